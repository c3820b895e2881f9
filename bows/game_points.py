"""The game's points. A player stakes confidence, and it pays to stake what one believes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bows.judge import Source, Vote


class Stake(NamedTuple):
    """How sure a player says they are, and the points for being right or wrong."""

    title: str
    confidence: float
    gain: int
    loss: int


STAKES = (
    Stake("A guess", 0.3, 10, 0),
    Stake("Fairly sure", 0.65, 16, 6),
    Stake("Certain", 0.9, 20, 20),
)


def stake_of(confidence: float | None) -> Stake:
    """The stake that is nearest to a BOW's confidence. Without one it is the lowest."""
    return min(STAKES, key=lambda stake: abs(stake.confidence - (confidence or 0)))


class Outcome(NamedTuple):
    """What one answer earned, and how many of the other answers agree with it."""

    player: int
    points: float
    agreeing: int
    others: int
    gold: bool
    """Whether it was scored against an expert's answer, and not against other players."""


def outcomes(votes: Sequence[Vote], winner: Vote | None) -> Iterator[Outcome]:
    """Score each player on one question, against an expert's answer or else the other players'.

    Only a player's first answer scores, as later ones have seen more.
    """
    players = {vote.author: vote for vote in reversed(votes) if vote.source is Source.GAME}
    gold = winner if winner and winner.source is Source.EXPERT else None
    for player, vote in players.items():
        compared = [gold] if gold else list(players.values())
        others = [each for each in compared if each.author != player]
        agreeing = sum(each.value == vote.value for each in others)
        stake = stake_of(vote.constraint.confidence)
        won = agreeing * stake.gain - (len(others) - agreeing) * stake.loss
        yield Outcome(player, won / max(1, len(others)), agreeing, len(others), gold is not None)
