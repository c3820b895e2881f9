"""Scores derivations of long sentences against PropBank's gold brackets for EWT dev."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from toolchain.ccg.attachment import Span
from toolchain.ccg.tree import trees_of
from toolchain.corpora.propositions.propbank import Propositions, propbank
from toolchain.evaluation.measures import Score, percentage
from toolchain.pipeline import analyze_words
from toolchain.training.derivations.gold_brackets import crossing, shared_brackets

_LONG = 20
"""The fewest tokens in a long sentence."""

Derivation = set[Span] | None
"""A whole derivation's brackets, or `None` for fragments."""


def uncrossed(data: Path) -> Iterator[Score]:
    """Score how many sentences get a whole derivation that crosses no gold bracket."""
    return uncrossed_scores("propbank", list(propbank(data, "dev").values()))


def uncrossed_scores(corpus: str, sentences: Sequence[Propositions]) -> Iterator[Score]:
    """Punctuation is ignored. The control is a tree that always branches to the right."""
    runs: dict[str, list[Derivation]] = {
        "": list(map(_derivation, sentences)),
        ", right-branching": [_right_branching(len(each.words)) for each in sentences],
    }
    for run, derivations in runs.items():
        pairs = list(zip(sentences, derivations, strict=True))
        shared = [_fits(each, derivation, shared_brackets(each)) for each, derivation in pairs]
        long = [
            fits for fits, each in zip(shared, sentences, strict=True) if len(each.words) >= _LONG
        ]
        every = (
            _fits(each, derivation, [(first, end) for _, first, end in each.phrases])
            for each, derivation in pairs
        )
        yield Score(corpus, f"derivations that cross no gold bracket{run}", percentage(shared))
        if long:
            yield Score(corpus, f"the same, of {_LONG} tokens or more{run}", percentage(long))
        yield Score(corpus, f"the same, with the brackets that CCG lacks{run}", percentage(every))


def _derivation(sentence: Propositions) -> Derivation:
    parsed = analyze_words([word.form for word in sentence.words], layers=["category"])
    return trees_of(parsed)[0].brackets() if parsed.complete else None


def _right_branching(length: int) -> set[Span]:
    return {(first, length) for first in range(length - 1)}


def _fits(sentence: Propositions, derivation: Derivation, gold: list[Span]) -> bool:
    crosses = crossing(sentence.words, gold)
    return derivation is not None and not any(crosses[span] for span in derivation)
