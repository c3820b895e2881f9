"""BOWs on pairs of spans, one in each text of a translation: what is valid, and what counts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bows.judge import Panel, Source, Verdicts, Vote, judge
from bows.log import Fate, State, fates_of
from bows.models import PairBow
from bows.validation import LONGEST_NAME, InvalidBowError, check_span
from toolchain.align.types import LINK, PAIR_LAYERS, Failure, PairConstraint
from toolchain.constraints import Constraint


class Quote(NamedTuple):
    """A span of one text, with the words that the submitter saw there."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class PairDraft:
    """A BOW on an alignment as someone submits it. An absent side pairs a sentence with nothing."""

    layer: str
    first: Quote | None
    second: Quote | None
    value: str

    def checked(self, texts: Sequence[str]) -> PairConstraint:
        """What the draft claims. Raises `InvalidBowError` if it cannot hold of these two texts."""
        _check_choice("layer", self.layer, PAIR_LAYERS)
        _check_choice("value", self.value, PAIR_LAYERS[self.layer])
        sides = {"first": self.first, "second": self.second}
        for (name, quote), text in zip(sides.items(), texts, strict=True):
            if quote is not None:
                try:
                    check_span(text, *quote)
                except InvalidBowError as error:
                    raise InvalidBowError(name, f"{error.field}: {error}") from None
            elif self.layer == LINK or not any(sides.values()):
                raise InvalidBowError(name, "A link has two sides, and a pair at least one.")
        first, second = ((quote.start, quote.end) if quote else None for quote in sides.values())
        return PairConstraint(self.layer, first, second, self.value)


def _check_choice(field: str, given: str, allowed: Collection[str]) -> None:
    if given not in allowed:
        cause = f"It is {' or '.join(allowed)}, not {given[:LONGEST_NAME]!r}."
        raise InvalidBowError(field, cause)


def _judged(bows: Iterable[PairBow], panel: Panel) -> Verdicts:
    """Group the BOWs by their layer and their two spans, and judge each group."""
    questions = defaultdict(list)
    for bow in bows:
        questions[bow.layer, bow.claim.first, bow.claim.second].append(_as_vote(bow))
    return [(rivals, judge(rivals, panel)) for rivals in questions.values()]


def _as_vote(bow: PairBow) -> Vote:
    claim = Constraint(bow.layer, bow.first_start, bow.first_end, bow.value)
    return Vote(bow.pk, bow.author_id, Source(bow.source), claim, bow.revision)


def winning_bows(standing: Iterable[PairBow], panel: Panel) -> list[PairBow]:
    """The BOWs that count, weakest first, since for the aligner a later one wins a clash."""
    bows = {bow.pk: bow for bow in standing}
    winners = [verdict.winner for _, verdict in _judged(bows.values(), panel) if verdict.winner]
    winners.sort(key=lambda vote: (list(Source).index(vote.source), vote.id))
    return [bows[vote.id] for vote in winners]


def pair_fates(
    standing: Iterable[PairBow], failures: Iterable[Failure], processed: int, panel: Panel
) -> dict[int, Fate]:
    """The fate of each standing BOW of a translation, by id.

    `processed` is the revision of the stored alignment, and `failures` what it could not hold.
    """
    unmet = {
        number: Fate(State(state), reason)
        for number, state, reason in failures
        if number is not None
    }
    return fates_of(
        _judged(standing, panel),
        lambda winner: winner.revision <= processed,
        unmet,
        "It waits for the next alignment.",
    )
