"""Decides which of the statements on one question counts.

The latest expert wins. Without one, enough players who agree win; after them, the latest tool.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from toolchain.constraints import Constraint
from toolchain.layers import question

QUORUM = 3


class Source(StrEnum):
    """In rising order of authority."""

    TOOL = "tool"
    GAME = "game"
    EXPERT = "expert"


class Vote(NamedTuple):
    """A BOW, however it is stored."""

    id: int
    author: int
    source: Source
    constraint: Constraint
    revision: int = 0
    created_at: datetime | None = None
    batch: int | None = None
    settles: bool = False

    @property
    def question(self) -> tuple[str, int, int]:
        return question(self.constraint.layer, self.constraint.start, self.constraint.end)


@dataclass(frozen=True, slots=True)
class Verdict:
    winner: Vote | None
    reason: str


def judge(votes: Sequence[Vote]) -> Verdict:
    """The verdict on one question, whose votes come oldest first."""
    by_source = {source: [vote for vote in votes if vote.source == source] for source in Source}
    if experts := by_source[Source.EXPERT]:
        return Verdict(experts[-1], "The latest expert BOW counts.")
    if agreed := _agreed(by_source[Source.GAME]):
        return Verdict(agreed, "The answer of most players counts.")
    if tools := by_source[Source.TOOL]:
        return Verdict(tools[-1], f"The latest tool BOW counts, until {QUORUM} players agree.")
    return Verdict(
        None, f"An answer counts once {QUORUM} players, and more than for any other, give it."
    )


def _agreed(votes: Sequence[Vote]) -> Vote | None:
    standing = {vote.author: vote for vote in votes}.values()
    tally = Counter(vote.constraint.value for vote in standing).most_common(2)
    if not tally or tally[0][1] < QUORUM or (len(tally) == 2 and tally[0][1] == tally[1][1]):
        return None
    return max((v for v in standing if v.constraint.value == tally[0][0]), key=votes.index)


def verdicts(votes: Iterable[Vote]) -> list[tuple[list[Vote], Verdict]]:
    """Each question's votes with their verdict."""
    questions = defaultdict(list)
    for vote in votes:
        questions[vote.question].append(vote)
    return [(rivals, judge(rivals)) for rivals in questions.values()]


def winning_constraints(votes: Iterable[Vote]) -> list[Constraint]:
    """What the toolchain must hold true, weakest first, since there a later one wins a clash."""
    winners = [verdict.winner for _, verdict in verdicts(votes) if verdict.winner]
    authority = list(Source).index
    return [
        vote.constraint
        for vote in sorted(winners, key=lambda v: (authority(v.source), v.revision, v.id))
    ]
