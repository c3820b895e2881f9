"""The measures that scores are given in."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Score:
    """One figure: a measure's value on a corpus."""

    corpus: str
    measure: str
    value: float


def f1(found: set[Hashable], gold: set[Hashable]) -> float:
    """The harmonic mean of precision and recall, as a percentage."""
    return f1_of_counts(len(found & gold), len(found) + len(gold))


def f1_of_counts(shared: int, found_and_gold: int) -> float:
    """F1 from the number of shared items, and the number of found and gold items together."""
    return 100 * 2 * shared / found_and_gold if found_and_gold else 100


def percentage(outcomes: Iterable[bool]) -> float:
    """The percentage of outcomes that are true."""
    results = list(outcomes)
    return 100 * sum(results) / len(results)
