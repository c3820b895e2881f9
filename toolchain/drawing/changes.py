"""What a DRS gains and loses by an edit, in words."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from toolchain.analysis import Analysis
from toolchain.drawing.frames import clause_name
from toolchain.drawing.wording import Wording
from toolchain.drs import Clause, Span, Unit
from toolchain.semantics.nesting import contents_of
from toolchain.semantics.targets import added_referents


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
    """With each gained role that stands in another box than the lost one that it replaces."""
    elsewhere: int
    """How many other sentences have another DRS too."""


_Key = tuple[tuple[Hashable, ...], Hashable]
_Stated = dict[_Key, Clause]
"""Conditions, by what they say and by the box in which they say it."""


def changes(before: Analysis, after: Analysis, within: Span) -> Changes:
    """Compare two meanings of a text, in detail for the sentences that overlap a span."""
    was, now = _wording(before), _wording(after)

    def is_within(unit: Unit) -> bool:
        return unit.start < within[1] and within[0] < unit.end

    old = _stated(filter(is_within, before.discourse.units), was)
    new = _stated(filter(is_within, after.discourse.units), now)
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

    earlier = {unit.start: [unit] for unit in before.discourse.units}
    elsewhere = sum(
        _stated(earlier.get(unit.start, []), was).keys() != _stated([unit], now).keys()
        for unit in after.discourse.units
        if not is_within(unit) and earlier.get(unit.start) != [unit]
    )
    carried = [
        Change(now.condition(clause), now.box(clause.box), clause_name(former))
        for key, clause in come.items()
        if key[0] not in moved and (former := _carried_from(key, clause, gone))
    ]
    moves = [*told(come, now, True), *carried]
    return Changes(told(come, now, False), told(gone, was, False), moves, elsewhere)


def _wording(analysis: Analysis) -> Wording:
    units = analysis.discourse.units
    meanings = {each.start: each.drs for each in analysis.sentences if each.drs}
    return Wording(analysis.text, units, added_referents(units, meanings))


def _carried_from(key: _Key, role: Clause, gone: _Stated) -> Clause | None:
    """The role that this one was before an end of it was re-pointed, if that was in another box."""
    (operator, *ends), box = key
    formers = {
        place: clause
        for ((label, *others), place), clause in gone.items()
        if (label, clause.spans) == (operator, role.spans) and len(ends) == len(others) == 2
        if ends[0] == others[0] or ends[1] == others[1]
    }
    return None if box in formers else next(iter(formers.values()), None)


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
