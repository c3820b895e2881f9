"""EWT and GUM, with the limits that their gold annotation sets to a CCG derivation."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from toolchain.ccg.attachment import Dependencies, Span, SpanTable
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.propositions.propbank import Propositions, propbank
from toolchain.corpora.treebanks import ewt, gum, sentences_of
from toolchain.corpora.words import Words
from toolchain.training.derivations.category_limits import category_limit
from toolchain.training.derivations.gold_brackets import crossing, shared_brackets
from toolchain.training.derivations.gold_syntax import linked

_SHORTEST, _LONGEST = 2, 70
_DISFLUENT = ("reparandum", "goeswith", "list", "orphan", "dep")
_EITHER_WAY = ("ARGM-DIR", "ARGM-GOL", "ARGM-PRR")
"""PropBank's modifiers that the PMB often takes as arguments, as in "ran into the house"."""


@dataclass(frozen=True)
class Limited:
    """A sentence, with its hyphenated words whole."""

    words: Words
    categories: list[frozenset[str]]
    """Those that each word may have; an empty set is no limit."""
    ruled_out: SpanTable
    """The spans that may not be constituents."""
    as_in_ud: Words
    starts: list[int]
    """Where each word begins among those of `as_in_ud`, and where the last one ends."""


def limited_treebanks(data: Path) -> Iterator[Limited]:
    """The training sentences of EWT and GUM that are fluent, and neither tiny nor huge."""
    annotated = {
        tuple(word.form for word in each.words): each for each in propbank(data, "train").values()
    }
    seen = set()
    for words in sentences_of(ewt(data, "train") + gum(data, "train")):
        forms = tuple(word.form for word in words)
        fluent = all(word.relation not in _DISFLUENT for word in words)
        if fluent and _SHORTEST <= len(words) <= _LONGEST and forms not in seen:
            seen.add(forms)
            yield limited(words, annotated.get(forms))


def limited(words: Words, propositions: Propositions | None) -> Limited:
    """The limits for a UD sentence. PropBank's brackets, if there are any, stand for its own."""
    joined = join_hyphenated(words)
    starts = _starts(joined, words)
    place = _places(starts)
    arguments = _arguments(words, propositions) if propositions else {}
    nodes = linked(joined, {place[index]: status for index, status in arguments.items()})
    if propositions:
        brackets: list[Span] = [
            (place[first], place[end - 1] + 1) for first, end in shared_brackets(propositions)
        ]
        ruled_out = crossing(joined, brackets)
    else:
        tree = Dependencies(
            [node.head.index if node.head else -1 for node in nodes], [n.relation for n in nodes]
        )
        ruled_out = tree.brackets(tree.phrase_heads()).ruled_out()
    return Limited(joined, list(map(category_limit, nodes)), ruled_out, words, starts)


def _places(starts: list[int]) -> list[int]:
    """For each of UD's words, the whole word that it is part of."""
    return [i for i in range(len(starts) - 1) for _ in range(starts[i], starts[i + 1])]


def _starts(joined: Words, words: Words) -> list[int]:
    """Where each whole word begins among UD's words, and where the last one ends."""
    at_offset = {offset: index for index, offset in enumerate(_offsets(words))}
    return [at_offset[offset] for offset in _offsets(joined)]


def _offsets(words: Words) -> list[int]:
    return [0, *accumulate(len(word.form) for word in words)]


def _arguments(words: Words, propositions: Propositions) -> dict[int, bool]:
    """For each dependent of a predicate, whether it heads a numbered argument."""
    found: dict[int, bool] = {}
    for predicate in propositions.predicates:
        dependents = [i for i, word in enumerate(words) if word.head == predicate.index]
        for label, first, end in predicate.arguments:
            if label not in _EITHER_WAY:
                found |= {i: "ARGM" not in label for i in dependents if first <= i < end}
    return found
