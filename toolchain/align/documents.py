"""Aligns two analysed texts under constraints: first their sentences, then their words."""

import hashlib
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from toolchain.align.lexicon.table import Lexicon
from toolchain.align.sentences.aligner import Bead, align_sentences, sentence_pairs
from toolchain.align.types import (
    LINK,
    PAIR,
    AlignedPair,
    Alignment,
    Failure,
    Link,
    PairConstraint,
    Passage,
)
from toolchain.align.words.aligner import LONGEST_PAIR, TOO_LONG, Aligner
from toolchain.align.words.chunks import guessed_tag
from toolchain.align.words.link_features import Side
from toolchain.analysis import Analysis, Sentence, Token
from toolchain.drs import Span
from toolchain.steps import toolchain_version


def align_texts(
    first: Analysis,
    second: Analysis,
    constraints: Sequence[PairConstraint],
    lexicon: Lexicon,
    earlier: Iterable[AlignedPair] = (),
) -> Alignment:
    """Pair the sentences of two texts and link their words, honouring the constraints.

    The `earlier` pairs are used again where nothing that they depend on has changed.
    """
    texts, languages = (first.sentences, second.sentences), (first.language, second.language)
    words = [[[token.form for token in sentence.tokens] for sentence in text] for text in texts]
    fixed, failures = _fixed_beads(texts, [c for c in constraints if c.layer == PAIR])
    beads = align_sentences(words[0], words[1], lexicon, list(fixed))
    aligner = Aligner(languages, lexicon, sentence_pairs(words[0], words[1], beads))
    passages = [
        [[text[n] for n in own] for text, own in zip(texts, bead, strict=True)] for bead in beads
    ]
    stated, unmatched = _stated_links(passages, [c for c in constraints if c.layer == LINK])

    memo, pairs = {pair["digest"]: pair for pair in earlier}, []
    for number, (bead, both) in enumerate(zip(beads, passages, strict=True)):
        a, b = (side_of(sentences, code) for sentences, code in zip(both, languages, strict=True))
        shown, state = [_passage(sentences) for sentences in both], fixed.get(bead, "")
        inputs = toolchain_version(), aligner.lexicon.digest, a, b, shown, state, stated[number]
        digest = hashlib.blake2b(repr(inputs).encode(), digest_size=12).hexdigest()
        pairs.append(
            memo.get(digest) or _aligned(aligner, (a, b), shown, state, stated[number], digest)
        )
    return {"pairs": pairs, "failures": failures + unmatched}


def side_of(sentences: Sequence[Sentence], language: str) -> Side:
    """Join sentences into one side of a pair. A token without a tag gets a guessed one."""
    tokens = _tokens(sentences)
    tags = [token.value("upos") or guessed_tag(token.form) for token in tokens]
    return Side([token.form for token in tokens], tags, language)


def _tokens(sentences: Sequence[Sentence]) -> list[Token]:
    return [token for sentence in sentences for token in sentence.tokens]


def _passage(sentences: Sequence[Sentence]) -> Passage:
    """One side of a pair as it is stored and shown."""
    return {
        "sentences": [(sentence.start, sentence.end) for sentence in sentences],
        "tokens": [{"start": t.start, "end": t.end, "text": t.form} for t in _tokens(sentences)],
    }


def _aligned(
    aligner: Aligner,
    sides: tuple[Side, Side],
    shown: list[Passage],
    state: str,
    stated: dict[Link, bool],
    digest: str,
) -> AlignedPair:
    """Link the words of one sentence pair. An approved pair keeps only its stated links."""
    sure = {link: 1.0 for link, linked in stated.items() if linked}
    sizes = [len(side.words) for side in sides]
    found = aligner.align(*sides, stated) if min(sizes) and max(sizes) <= LONGEST_PAIR else None
    sureness = found.sureness() if found and state != "approved" else sure
    too_long = max(sizes) > LONGEST_PAIR and min(sizes) > 0
    return {
        "first": shown[0],
        "second": shown[1],
        "state": state,
        "links": [
            {"first": i, "second": j, "confidence": confidence, "corrected": (i, j) in sure}
            for (i, j), confidence in sorted(sureness.items())
        ],
        "yawa": found.links("yawa") if found else [],
        "meba": found.links("meba") if found else [],
        "unlinked": sorted(stated.keys() - sure.keys()),
        "warning": f"{TOO_LONG} A sentence break may be missing." if too_long else "",
        "digest": digest,
    }


def _fixed_beads(
    texts: tuple[Sequence[Sentence], Sequence[Sentence]], constraints: Sequence[PairConstraint]
) -> tuple[dict[Bead, str], list[Failure]]:
    """The beads that the constraints fix, each with its value, and the constraints that fail.

    Where two overlap or cross, the later one wins.
    """
    middles = [[(sentence.start + sentence.end) // 2 for sentence in text] for text in texts]
    fixed: dict[Bead, str] = {}
    taken: tuple[set[int], set[int]] = set(), set()
    starts: list[tuple[int, int]] = []
    failures = []
    for constraint in reversed(constraints):
        spans = constraint.first, constraint.second
        bead = Bead(*map(_covered, middles, spans))
        start, two_sided = (bead.first.start, bead.second.start), all(bead)
        if any(span and not own for span, own in zip(spans, bead, strict=True)):
            failures.append(Failure(constraint.id, "unmatched", "It covers no sentence now."))
            continue
        if any(map(set.intersection, taken, bead)) or (two_sided and _crosses(start, starts)):
            reason = "A later pair overlaps or crosses it."
            failures.append(Failure(constraint.id, "outvoted", reason))
            continue
        for used, own in zip(taken, bead, strict=True):
            used.update(own)
        if two_sided:
            insort(starts, start)
            fixed[bead] = constraint.value
        else:
            fixed |= dict.fromkeys(_one_by_one(bead), constraint.value)
    return fixed, failures


def _covered(middles: Sequence[int], span: Span | None) -> range:
    """The sentences whose middle a span covers. Going by the middle lets boundaries move."""
    start, end = span or (0, 0)
    return range(bisect_left(middles, start), bisect_left(middles, end))


def _crosses(start: tuple[int, int], starts: Sequence[tuple[int, int]]) -> bool:
    """Whether a bead is out of order, in the second text, among beads with these sorted starts."""
    place = bisect_left(starts, start)
    around = [*starts[max(0, place - 1) : place], start, *starts[place : place + 1]]
    seconds = [second for _, second in around]
    return seconds != sorted(seconds)


def _one_by_one(bead: Bead) -> list[Bead]:
    """A bead of its own for each sentence of one that has no translation."""
    return [
        *(Bead(range(n, n + 1), range(0)) for n in bead.first),
        *(Bead(range(0), range(n, n + 1)) for n in bead.second),
    ]


class _Place(NamedTuple):
    """A token's offsets, the number of its bead, and its own number within its side of that."""

    start: int
    end: int
    bead: int
    number: int


def _stated_links(
    passages: Sequence[Sequence[Sequence[Sentence]]], constraints: Sequence[PairConstraint]
) -> tuple[defaultdict[int, dict[Link, bool]], list[Failure]]:
    """For each bead, the links that are stated or ruled out; and the constraints that fail.

    A span stands for every token that it touches, so tokens may be cut anew.
    """
    sides = [
        [
            _Place(t.start, t.end, n, i)
            for n, both in enumerate(passages)
            for i, t in enumerate(_tokens(both[side]))
        ]
        for side in (0, 1)
    ]

    def touched(side: int, span: Span | None) -> list[_Place]:
        start, end = span or (0, 0)
        first = bisect_right(sides[side], start, key=lambda token: token.end)
        after = bisect_left(sides[side], end, key=lambda token: token.start)
        return sides[side][first:after][:LONGEST_PAIR]

    stated: defaultdict[int, dict[Link, bool]] = defaultdict(dict)
    failures = []
    for constraint in constraints:
        both = product(touched(0, constraint.first), touched(1, constraint.second))
        links = [(a.bead, (a.number, b.number)) for a, b in both if a.bead == b.bead]
        for bead, link in links:
            stated[bead][link] = constraint.value == "linked"
        if not links:
            reason = "These words are not in one sentence pair now. It applies again when they are."
            failures.append(Failure(constraint.id, "unmatched", reason))
    return stated, failures
