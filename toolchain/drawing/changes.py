"""What a DRS gains and loses by an edit, in words."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from toolchain.drawing.frames import clause_name
from toolchain.drawing.wording import Wording
from toolchain.drs import Clause, Discourse, Span, Unit
from toolchain.semantics.nesting import contents_of


@dataclass(frozen=True)
class Change:
    """A condition that comes, goes or moves to another box."""

    condition: str
    box: str
    """Where it is afterwards, or where it was if it goes."""
    name: str | None
    """Its `clause_name` beforehand, if it was there."""


@dataclass(frozen=True)
class Changes:
    """How the DRSs of some sentences differ between two analyses of a text."""

    gained: list[Change]
    lost: list[Change]
    moved: list[Change]
    elsewhere: int
    """How many other sentences have another DRS too."""


_Stated = dict[tuple[Hashable, Hashable], Clause]
"""Conditions, by what they say and by the box in which they say it."""


def changes(text: str, before: Discourse, after: Discourse, within: Span) -> Changes:
    """Compare two meanings of a text, in detail for the sentences that overlap a span."""
    was, now = Wording(text, before.units), Wording(text, after.units)

    def is_within(unit: Unit) -> bool:
        return unit.start < within[1] and within[0] < unit.end

    old = _stated(filter(is_within, before.units), was)
    new = _stated(filter(is_within, after.units), now)
    come = {key: clause for key, clause in new.items() if key not in old}
    gone = {key: clause for key, clause in old.items() if key not in new}
    names = {said: clause_name(clause) for (said, _), clause in gone.items()}
    moved = {said for said, _ in come if said in names}

    def told(stated: _Stated, wording: Wording, moves: bool) -> list[Change]:
        return [
            Change(wording.condition(clause), wording.box(clause.box), names.get(said))
            for (said, _), clause in stated.items()
            if (said in moved) == moves
        ]

    earlier = {unit.start: [unit] for unit in before.units}
    elsewhere = sum(
        _stated(earlier.get(unit.start, []), was).keys() != _stated([unit], now).keys()
        for unit in after.units
        if not is_within(unit) and earlier.get(unit.start) != [unit]
    )
    return Changes(told(come, now, False), told(gone, was, False), told(come, now, True), elsewhere)


def _stated(units: Iterable[Unit], wording: Wording) -> _Stated:
    """The conditions of units, with their relations, each under a key that has no variable."""
    conditions: list[Clause] = []
    for unit in units:
        conditions += unit.clauses[:1] if unit.relation else ()
        conditions += (c for contents in contents_of(unit)[0].values() for c in contents.conditions)
    return {
        ((c.operator, *map(wording.identity, c.arguments)), wording.identity(c.box)): c
        for c in conditions
    }
