"""Carries entities, senses and semantic tags over confident links."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from toolchain.align.mining.lexacc import Match, one_to_one
from toolchain.align.types import AlignedPair
from toolchain.analysis import Analysis, Token
from toolchain.constraints import Constraint
from toolchain.layers.declarations import LAYERS

CONFIDENT = 0.75
_OF_ONE_WORD = ("sense", "semtag")
_AROUND_NAMES = ("DET", "ADP", "PUNCT", "AUX", "PRON")
_LONGEST_GAP = 2


def projected(
    pairs: Sequence[AlignedPair], source: Analysis, target: Analysis, *, backwards: bool = False
) -> Iterator[Constraint]:
    """For the second text from the first, or `backwards`. Each is as sure as its link."""
    tokens = [{t.start: t for s in text.sentences for t in s.tokens} for text in (source, target)]
    openings, order = {sentence.start for sentence in target.sentences}, -1 if backwards else 1
    for pair in pairs:
        own, other = (
            [by_start[word["start"]] for word in passage["tokens"]]
            for by_start, passage in zip(
                tokens, (pair["first"], pair["second"])[::order], strict=True
            )
        )
        links = [Match(link["first"], link["second"], link["confidence"]) for link in pair["links"]]
        links = [
            Match(j, i, sure) if backwards else Match(i, j, sure)
            for i, j, sure in links
            if sure >= CONFIDENT
        ]
        yield from _of_words(own, other, links)
        yield from _entities(own, other, links, openings)


def _of_words(own: list[Token], other: list[Token], links: list[Match]) -> Iterator[Constraint]:
    """Where a word has several partners, the one with its part of speech takes its values."""
    ranked = (
        Match(i, j, sure + (own[i].value("upos") == other[j].value("upos"))) for i, j, sure in links
    )
    confidence = {(i, j): sure for i, j, sure in links}
    for i, j, _ in one_to_one(ranked):
        for layer in _OF_ONE_WORD:
            if (value := own[i].value(layer)) and value != LAYERS[layer].blank:
                yield Constraint(layer, other[j].start, other[j].end, value, None, confidence[i, j])


def _entities(
    own: list[Token], other: list[Token], links: list[Match], openings: set[int]
) -> Iterator[Constraint]:
    """An entity becomes one stretch, without the articles and prepositions at its edges."""
    starts = [at for at, token in enumerate(own) if (token.value("entity") or "").startswith("B-")]
    taken: set[int] = set()
    for start in starts:
        kind, end = (own[start].value("entity") or "")[2:], start + 1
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
