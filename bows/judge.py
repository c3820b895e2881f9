"""Decides which of the BOWs on one question counts.

Experts outrank the game, which outranks tools, and a person has one vote. A judge decides among
the voters of one source. Each is a pure function, and gives its reason.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from bows.bundles import bundle_of
from bows.reliability import USUAL_ACCURACY, weight_of
from toolchain.constraints import Constraint
from toolchain.layers.declarations import Question, question
from toolchain.semantics.amendments.notation import AMENDING, ATTACHMENT

QUORUM = 3
"""How many players must agree, unless a site says otherwise."""

DEFAULT_JUDGE = "latest"


class Source(StrEnum):
    """Whom a BOW comes from, in rising order of authority."""

    TOOL = "tool"
    GAME = "game"
    EXPERT = "expert"


_AUTHORITY = {source: rank for rank, source in enumerate(Source)}
_EARLIER_HOLDS = AMENDING - {ATTACHMENT}


class Vote(NamedTuple):
    """A BOW as the judge sees it, whether it has a row of its own or is part of a bundle."""

    id: int
    author: int
    source: Source
    constraint: Constraint
    revision: int = 0
    created_at: datetime | None = None
    batch: int | None = None
    settles: bool = False

    @property
    def question(self) -> Question:
        """What it is about. Votes on the same question are rivals."""
        claim = self.constraint
        return question(claim.layer, claim.start, claim.end, claim.value)

    @property
    def value(self) -> str:
        """The answer that it gives."""
        return self.constraint.value

    @property
    def is_pin(self) -> bool:
        """Whether it is part of an approval."""
        return self.settles and bundle_of(self.id) is not None


class Verdict(NamedTuple):
    """The vote that counts on a question, if any does, and why."""

    winner: Vote | None
    reason: str


Accuracies = Mapping[int, float]
"""How often each voter is right, by the id of their account."""
Judge = Callable[[Sequence[Vote], Accuracies], Verdict]

_VOTERS = {Source.TOOL: "tools", Source.GAME: "players", Source.EXPERT: "experts"}


def latest(votes: Sequence[Vote], accuracies: Accuracies) -> Verdict:
    """Choose the latest vote, as in the GMB paper. Among players the majority decides."""
    if votes[0].source is Source.GAME:
        return majority(votes, accuracies)
    return Verdict(votes[-1], f"The latest {votes[0].source} BOW counts.")


def majority(votes: Sequence[Vote], accuracies: Accuracies) -> Verdict:
    """Choose the answer that most voters give."""
    winner = _heaviest(votes, lambda vote: 1)
    if winner is None:
        return Verdict(None, "The players are evenly divided.")
    backers = sum(vote.value == winner.value for vote in votes)
    return Verdict(
        winner, f"{backers} of {len(votes)} {_VOTERS[winner.source]} say {winner.value}."
    )


def weighted(votes: Sequence[Vote], accuracies: Accuracies) -> Verdict:
    """Choose the likeliest answer, given how often each voter is right (Dawid and Skene)."""

    def weight(vote: Vote) -> float:
        reliability = weight_of(accuracies.get(vote.author, USUAL_ACCURACY))
        if vote.source is Source.TOOL and vote.constraint.confidence is not None:
            return reliability * vote.constraint.confidence
        return reliability

    winner = _heaviest(votes, weight)
    if winner is None:
        return Verdict(None, "The players are evenly divided.")
    backing = sum(weight(vote) for vote in votes if vote.value == winner.value)
    share = backing / (sum(map(weight, votes)) or 1)
    voters = _VOTERS[winner.source]
    return Verdict(
        winner, f"By reliability, {winner.value} has {share:.0%} of the {voters}’ weight."
    )


def _heaviest(votes: Sequence[Vote], weight: Callable[[Vote], float]) -> Vote | None:
    """The latest vote for the answer with most weight.

    In a tie the latest answer wins, but among players none does.
    """
    totals: defaultdict[str, float] = defaultdict(float)
    for vote in votes:
        totals[vote.value] += weight(vote)
    best = [value for value, total in totals.items() if math.isclose(total, max(totals.values()))]
    if len(best) > 1 and votes[0].source is Source.GAME:
        return None
    return next(vote for vote in reversed(votes) if vote.value in best)


JUDGES: dict[str, Judge] = {"latest": latest, "majority": majority, "weighted": weighted}


@dataclass(frozen=True)
class Panel:
    """How a site judges."""

    judges: Mapping[str, str] = field(default_factory=dict)
    """The name of each layer's judge, where it is not the default."""
    quorum: int = QUORUM
    accuracies: Mapping[str, Accuracies] = field(default_factory=dict)
    """The voters' accuracies, by layer."""


DEFAULT_PANEL = Panel()


def ballots(votes: Sequence[Vote]) -> list[Vote]:
    """The votes on one question that are counted: each person's latest, from the last ruling on."""
    ruling = max((place for place, vote in enumerate(votes) if vote.settles), default=0)
    standing = {(vote.author, vote.source): vote for vote in votes[ruling:]}
    return sorted(standing.values(), key=lambda vote: (vote.revision, vote.id))


def judge(votes: Sequence[Vote], panel: Panel = DEFAULT_PANEL) -> Verdict:
    """The verdict on one question, whose votes come oldest first."""
    if len(votes) == 1 and votes[0].source is not Source.GAME:
        return Verdict(votes[0], "Nothing speaks against it.")
    layer, standing = votes[0].constraint.layer, ballots(votes)
    decide = JUDGES[panel.judges.get(layer, DEFAULT_JUDGE)]
    undecided = ""
    for source in reversed(Source):
        if not (peers := [vote for vote in standing if vote.source is source]):
            continue
        winner, reason = decide(peers, panel.accuracies.get(layer, {}))
        if winner is None:
            undecided = reason
        elif source is Source.GAME and sum(v.value == winner.value for v in peers) < panel.quorum:
            undecided = f"An answer counts once {panel.quorum} players agree on it."
        else:
            reason = "An expert’s ruling counts." if winner.settles else reason
            return Verdict(winner, f"{reason} {undecided}".strip())
    return Verdict(None, undecided)


def by_question(votes: Iterable[Vote]) -> list[list[Vote]]:
    """Group votes by what they are about, keeping their order."""
    questions = defaultdict(list)
    for vote in votes:
        questions[vote.question].append(vote)
    return list(questions.values())


Verdicts = list[tuple[list[Vote], Verdict]]


def verdicts(votes: Iterable[Vote], panel: Panel = DEFAULT_PANEL) -> Verdicts:
    """Each question's votes with their verdict."""
    return [(rivals, judge(rivals, panel)) for rivals in by_question(votes)]


def winning_constraints(judged: Verdicts) -> list[Constraint]:
    """What the toolchain must hold true, weakest first, since there a later one wins a clash."""
    won = [(winner, rivals) for rivals, (winner, _) in judged if winner]
    won.sort(key=lambda each: _rank(*each))
    return [_as_constraint(*each) for each in won]


def _rank(winner: Vote, rivals: Sequence[Vote]) -> tuple[int, int, int]:
    """A winner's place among the constraints.

    Amendments that clash are the exception: the earlier holds. So the strongest comes first, and
    one keeps its place when it is confirmed or approved.
    """
    if winner.constraint.layer not in _EARLIER_HOLDS:
        return _AUTHORITY[winner.source], winner.revision, winner.id
    first = next(vote for vote in rivals if vote.value == winner.value)
    return -_AUTHORITY[winner.source], first.revision, first.id


def _as_constraint(winner: Vote, rivals: Sequence[Vote]) -> Constraint:
    if winner.source is Source.GAME:  # A player's confidence is only a stake.
        return replace(winner.constraint, confidence=None)
    if winner.is_pin and all(vote.is_pin or vote.value != winner.value for vote in rivals):
        return replace(winner.constraint, only_pins=True)
    return winner.constraint


def is_contested(votes: Sequence[Vote]) -> bool:
    """Whether people differ and no ruling has ended it. Correcting an import is no dispute."""
    standing = ballots(votes) if len(votes) > 1 else []
    if any(vote.source is Source.EXPERT and not bundle_of(vote.id) for vote in standing):
        standing = [vote for vote in standing if vote.settles or not bundle_of(vote.id)]
    if standing and standing[0].settles:
        standing = [vote for vote in standing if vote.source is Source.EXPERT]
    return len({vote.value for vote in standing}) > 1
