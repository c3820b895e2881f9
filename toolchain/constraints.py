"""What the toolchain is told to hold true while it decodes."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Constraint:
    """A layer's value for the code points from `start` up to `end`.

    Constraints come in a list. Where two cannot both hold, the later one wins.
    """

    layer: str
    start: int
    end: int
    value: str
    id: int | None = None
    """The caller's own name for it, handed back if it cannot be met."""
    confidence: float | None = None
    """How sure its maker was, to be shown with the value. It binds all the same."""
    only_pins: bool = False
    """Whether it holds in place a value that the models chose, as an approval does."""


@dataclass(frozen=True, slots=True)
class Unmet:
    """A constraint that an analysis does not honour, and why."""

    constraint: Constraint
    state: Literal["unmatched", "unsatisfiable", "outvoted"]
    reason: str


def subject_and_answer(value: str) -> tuple[str, str]:
    """Split a value of a layer on which one span has several, such as one for each of its links.

    >>> subject_and_answer("4:9 = Cause"), subject_and_answer("NN")
    (('4:9', 'Cause'), ('', 'NN'))
    """
    subject, _, answer = value.rpartition(" = ")
    return subject, answer
