"""Learns a lexicon from sentence pairs, on top of what another already knows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from toolchain.align.lexicon.association import collocations, equivalents
from toolchain.align.lexicon.ibm_hmm import Array, expected_counts, jumps_for, number_cells
from toolchain.align.lexicon.stems import Pair
from toolchain.align.lexicon.table import (
    Lexicon,
    key_of,
    link_totals,
    looked_up,
    null_probabilities,
    translation_probabilities,
)

LONGEST_LEARNED = 100
"""Tokens a side. Longer pairs teach little, and cost by the cube of their length."""
_IBM_ROUNDS, _HMM_ROUNDS = 4, 4
_WELL_KNOWN = 10
"""A lexicon that has seen so many times the new text needs only a short round on it."""
_RAREST_KEPT = 0.02
"""A pair of stems with fewer expected links is forgotten, unless it is an equivalent."""
_FIRST_NULL_DISCOUNT = 100
# What a person's link adds to a pair's links, and to its association.
_STATED_LINKS, _STATED_ASSOCIATION = 3, 30


def learned(known: Lexicon, pairs: Sequence[Pair]) -> Lexicon:
    """A lexicon with what `known` has, and what EM learns from the pairs on top of that.

    Rounds of IBM model 1 come first, and then rounds of the HMM.
    """
    known = known.knowing(word for pair in pairs for side in pair for word in side)
    pairs = [pair for pair in pairs if all(0 < len(side) <= LONGEST_LEARNED for side in pair)]
    if not pairs:
        return known
    first, second = (known.encoded(list(chain(*side))) for side in zip(*pairs, strict=True))
    ends = np.cumsum([(0, 0), *((len(a), len(b)) for a, b in pairs)], axis=0)
    keys, cells = number_cells(first, second, ends)
    size, earlier = len(known.stems), looked_up(known.keys, known.links, keys)
    frequency = np.array([np.bincount(side, minlength=size) for side in (first, second)], float)

    links, unlinked, jumps = np.zeros(len(keys)), frequency, known.jumps
    brief = known.frequency.sum() > _WELL_KNOWN * frequency.sum()
    ibm_rounds, hmm_rounds = (0, 1) if brief else (_IBM_ROUNDS, _HMM_ROUNDS)
    for number in range(ibm_rounds + hmm_rounds):
        totals = known.totals + link_totals(keys, links, size)
        nulls = null_probabilities(known.unlinked + unlinked)
        if not links.any() and not brief:
            # Or nothing would be linked, since no translation is likely yet.
            nulls /= _FIRST_NULL_DISCOUNT
        links, linked, jumped = expected_counts(
            cells,
            ends,
            translation_probabilities(keys, earlier + links, totals),
            (nulls[0, first], nulls[1, second]),
            jumps_for(jumps, hmm=number >= ibm_rounds),
        )
        spent = [
            np.bincount(side, own, size) for side, own in zip((first, second), linked, strict=True)
        ]
        unlinked, jumps = (frequency - spent).clip(0), known.jumps + jumped

    scores = equivalents(keys, cells, (first, second), ends)
    kept = (links > _RAREST_KEPT) | (scores > 0)
    return replace(
        _with_pairs(known, keys[kept], links[kept], scores[kept]),
        frequency=known.frequency + frequency,
        unlinked=known.unlinked + unlinked,
        collocations=np.unique(
            [*known.collocations, *collocations(first), *collocations(second)]
        ).astype(np.int64),
        jumps=jumps,
    )


def told(known: Lexicon, stated: Sequence[tuple[str, str, bool]]) -> Lexicon:
    """A lexicon that also counts the pairs of words that people have linked or taken apart."""
    if not stated:
        return known
    first, second, linked = zip(*stated, strict=True)
    known = known.knowing(first + second)
    keys, weights = key_of(known.encoded(first), known.encoded(second)), np.where(linked, 1.0, -1)
    return _with_pairs(known, keys, _STATED_LINKS * weights, _STATED_ASSOCIATION * weights)


def _with_pairs(known: Lexicon, keys: Array, links: Array, scores: Array) -> Lexicon:
    """Add links and association scores to pairs of stems. No total falls below zero."""
    merged, places = np.unique(np.concatenate([known.keys, keys]), return_inverse=True)
    links, scores = (
        np.bincount(places, np.concatenate(both), len(merged)).clip(0).astype(float)
        for both in ((known.links, links), (known.association, scores))
    )
    return replace(known, keys=merged, links=links, association=scores)
