"""Reads the log: the votes that stand, and what became of each BOW."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import NamedTuple

from bows.judge import Source, Vote, verdicts
from bows.models import Bow
from toolchain.constraints import Constraint


class State(StrEnum):
    PENDING = "pending"
    APPLIED = "applied"
    OUTVOTED = "outvoted"
    UNMATCHED = "unmatched"
    UNSATISFIABLE = "unsatisfiable"
    RETRACTED = "retracted"


class Fate(NamedTuple):
    state: State
    reason: str = ""


def votes_at(document: int, revision: int) -> list[Vote]:
    """The BOWs that stood at a revision, oldest first."""
    rows = (
        Bow.objects.filter(document=document, revision__lte=revision)
        .exclude(retraction__revision__lte=revision)
        .values_list("id", "author", "source", "layer", "start", "end", "value")
    )
    return [
        Vote(number, author, Source(source), Constraint(layer, start, end, value, number))
        for number, author, source, layer, start, end, value in rows
    ]


def fates(
    votes: Iterable[Vote], analysed: Iterable[Vote], unmet: Mapping[int, Fate]
) -> dict[int, Fate]:
    """The fate of each standing BOW.

    `analysed` are the votes behind the stored analysis, and `unmet` those that it could not hold.
    """
    tried = {verdict.winner.id for _, verdict in verdicts(analysed) if verdict.winner}
    result = {}
    for rivals, verdict in verdicts(votes):
        for vote in rivals:
            if verdict.winner is None or not _shares_win(vote, verdict.winner, rivals):
                result[vote.id] = Fate(State.OUTVOTED, verdict.reason)
            elif verdict.winner.id in tried:
                result[vote.id] = unmet.get(verdict.winner.id, Fate(State.APPLIED))
            else:
                result[vote.id] = Fate(State.PENDING, "It waits for the next analysis.")
    return result


def _shares_win(vote: Vote, winner: Vote, rivals: list[Vote]) -> bool:
    """Players win together, each with their latest answer."""
    if not vote.source == winner.source == Source.GAME:
        return vote == winner
    replaced = any(rival.author == vote.author and rival.id > vote.id for rival in rivals)
    return vote.constraint.value == winner.constraint.value and not replaced
