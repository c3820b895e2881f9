"""BOWs on pairs of spans, one in each text of a translation: what is valid, and what counts."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bows.judge import Panel, Source, Verdict, Vote, judge
from bows.log import Fate, State
from bows.models import PairBow
from bows.validation import InvalidBowError, check_span
from toolchain.align.types import LINK, PAIR_LAYERS, Failure, PairConstraint
from toolchain.constraints import Constraint


class Quote(NamedTuple):
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class PairDraft:
    layer: str
    first: Quote | None
    second: Quote | None
    value: str

    def checked(self, texts: Sequence[str]) -> PairConstraint:
        if self.layer not in PAIR_LAYERS:
            raise InvalidBowError(
                "layer", f"It is {' or '.join(PAIR_LAYERS)}, not {self.layer[:40]!r}."
            )
        if self.value not in (values := PAIR_LAYERS[self.layer]):
            raise InvalidBowError("value", f"It is {' or '.join(values)}, not {self.value[:40]!r}.")
        sides = {"first": self.first, "second": self.second}
        for (name, quote), text in zip(sides.items(), texts, strict=True):
            if quote is None and (self.layer == LINK or not any(sides.values())):
                raise InvalidBowError(name, "A link has two sides, and a pair at least one.")
            try:
                if quote:
                    check_span(text, *quote)
            except InvalidBowError as error:
                raise InvalidBowError(name, f"{error.field}: {error}") from None
        first, second = (quote and (quote.start, quote.end) for quote in sides.values())
        return PairConstraint(self.layer, first, second, self.value)


def _judged(bows: Iterable[PairBow], panel: Panel) -> list[tuple[list[PairBow], Verdict]]:
    questions = defaultdict(list)
    for bow in bows:
        questions[bow.layer, bow.claim.first, bow.claim.second].append(bow)
    return [(rivals, judge(list(map(_as_vote, rivals)), panel)) for rivals in questions.values()]


def _as_vote(bow: PairBow) -> Vote:
    claim = Constraint(bow.layer, bow.first_start, bow.first_end, bow.value)
    return Vote(bow.pk, bow.author_id, Source(bow.source), claim, bow.revision)


def winning_bows(standing: Iterable[PairBow], panel: Panel) -> list[PairBow]:
    """Weakest first, since for the aligner a later one wins a clash."""
    winners = (
        b for rivals, (won, _) in _judged(standing, panel) for b in rivals if won and b.pk == won.id
    )
    return sorted(winners, key=lambda bow: (list(Source).index(Source(bow.source)), bow.pk))


def pair_fates(
    standing: Iterable[PairBow], failures: Iterable[Failure], processed: int, panel: Panel
) -> dict[int, Fate]:
    unmet = {number: Fate(State(state), reason) for number, state, reason in failures}
    fates = {}
    for rivals, (winner, reason) in _judged(standing, panel):
        for bow in rivals:
            if winner is None or bow.value != winner.value:
                fates[bow.pk] = Fate(State.OUTVOTED, reason)
            elif winner.revision > processed:
                fates[bow.pk] = Fate(State.PENDING, "It waits for the next alignment.")
            else:
                fates[bow.pk] = unmet.get(winner.id, Fate(State.APPLIED))
    return fates
