"""COWAL (Tufiș et al. 2006, section 5): an SVM filters the union of YAWA's and MEBA's links."""

from collections.abc import Sequence

import numpy as np

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.words import meba
from toolchain.align.words.context_features import shifted
from toolchain.align.words.link_features import LOG_SCALE, Evidence, Side

_TAG_GROUPS = (
    ("NOUN", "PROPN"),
    ("VERB",),
    ("AUX",),
    ("DET",),
    ("ADP",),
    ("PRON",),
    ("PART", "SCONJ"),
    ("PUNCT",),
)
_NEIGHBOURS = ((-1, 0), (1, 0), (0, -1), (0, 1))
_TAG_WEIGHT = 0.5
"""The value of a tag's feature. It is under one, so that tags do not dominate the kernel."""


def reified(
    evidence: Evidence, affinities: Array, by_yawa: Sequence[Array], by_meba: Sequence[Array]
) -> tuple[Array, Array]:
    """The union of both aligners' links, and a row of features for each link in it."""
    union, both = by_yawa[-1] | by_meba[-1], by_yawa[-1] & by_meba[-1]
    posterior = evidence.posterior
    columns = [
        np.mean(by_yawa, axis=0),
        np.mean(by_meba, axis=0),
        *evidence.posteriors,
        np.log1p(evidence.association) / LOG_SCALE,
        posterior.max(axis=1, keepdims=True) - posterior,
        posterior.max(axis=0, keepdims=True) - posterior,
        *(shifted(posterior, *step) for step in _NEIGHBOURS),
    ]
    rows, others = np.nonzero(union)
    parts = [
        np.stack(columns, axis=-1)[union],
        meba.features(evidence, affinities, both | by_meba[-2])[union],
        _of_words(evidence.first, evidence.familiarity[0])[rows],
        _of_words(evidence.second, evidence.familiarity[1])[others],
    ]
    return union, np.hstack(parts)


def _of_words(side: Side, familiarity: Array) -> Array:
    """A row for each word of a side: its group of tags, and how well the lexicon knows it."""
    groups = [[_TAG_WEIGHT if tag in group else 0 for group in _TAG_GROUPS] for tag in side.tags]
    return np.column_stack([groups, familiarity])
