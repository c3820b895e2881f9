"""Carries entities, senses and semantic tags over confident links."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from toolchain.align.mining.lexacc import Match, one_to_one
from toolchain.align.types import AlignedPair
from toolchain.analysis import Analysis, Token
from toolchain.constraints import Constraint
from toolchain.layers.declarations import LAYERS

CONFIDENT = 0.75
"""The least confidence of a link that carries values."""
_OF_ONE_WORD = ("sense", "semtag")
_AROUND_NAMES = ("DET", "ADP", "PUNCT", "AUX", "PRON")
_LONGEST_GAP = 2
"""How many words within a projected entity may lack a link to it."""


def projected(
    pairs: Sequence[AlignedPair], source: Analysis, target: Analysis, *, backwards: bool = False
) -> Iterator[Constraint]:
    """Yield the source's values for the target's tokens, each as sure as its link.

    The source is the first text of the pairs, or with `backwards` the second.
    """
    sources, targets = (
        {token.start: token for sentence in text.sentences for token in sentence.tokens}
        for text in (source, target)
    )
    openings = {sentence.start for sentence in target.sentences}
    for pair in pairs:
        giving, taking = pair["first"], pair["second"]
        links = [
            Match(link["first"], link["second"], link["confidence"])
            for link in pair["links"]
            if link["confidence"] >= CONFIDENT
        ]
        if backwards:
            giving, taking = taking, giving
            links = [Match(j, i, sure) for i, j, sure in links]
        own = [sources[token["start"]] for token in giving["tokens"]]
        other = [targets[token["start"]] for token in taking["tokens"]]
        yield from _of_words(own, other, links)
        yield from _entities(own, other, links, openings)


def _of_words(own: list[Token], other: list[Token], links: list[Match]) -> Iterator[Constraint]:
    """Carry single words' values. Of several partners, one with the same tag takes them."""
    ranked = (
        Match(i, j, sure + 1 if own[i].value("upos") == other[j].value("upos") else sure)
        for i, j, sure in links
    )
    confidence = {(i, j): sure for i, j, sure in links}
    for i, j, _ in one_to_one(ranked):
        for layer in _OF_ONE_WORD:
            if (value := own[i].value(layer)) and value != LAYERS[layer].blank:
                yield Constraint(layer, other[j].start, other[j].end, value, None, confidence[i, j])


def _entities(
    own: list[Token], other: list[Token], links: list[Match], openings: set[int]
) -> Iterator[Constraint]:
    """Carry each entity to one stretch, without the articles and prepositions at its edges.

    A stretch may not run over the start of a sentence, which `openings` lists, or into another.
    """
    starts = [at for at, token in enumerate(own) if (token.value("entity") or "").startswith("B-")]
    taken: set[int] = set()
    for start in starts:
        kind, end = (own[start].value("entity") or "").removeprefix("B-"), start + 1
        while end < len(own) and own[end].value("entity") == f"I-{kind}":
            end += 1
        reached = {
            j: sure
            for i, j, sure in links
            if start <= i < end and other[j].value("upos") not in _AROUND_NAMES
        }
        stretch = range(min(reached), max(reached) + 1) if reached else range(0)
        broken = any(other[j].start in openings for j in stretch[1:])
        if (
            not stretch
            or broken
            or len(stretch) - len(reached) > _LONGEST_GAP
            or taken.intersection(stretch)
        ):
            continue
        taken.update(stretch)
        claim = Constraint("entity", 0, 0, f"I-{kind}", None, min(reached.values()))
        for j in stretch:
            value = claim.value if j > stretch.start else f"B-{kind}"
            yield replace(claim, start=other[j].start, end=other[j].end, value=value)
