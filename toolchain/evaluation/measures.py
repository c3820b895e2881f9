"""The measures that scores are given in."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Score:
    corpus: str
    measure: str
    value: float


def f1(found: set[Hashable], gold: set[Hashable]) -> float:
    return 200 * len(found & gold) / (len(found) + len(gold))


def percentage(outcomes: Iterable[bool]) -> float:
    results = list(outcomes)
    return 100 * sum(results) / len(results)
