"""Gives a verb to the second conjunct of "Tom lives in Paris, and Mary in Rome".

The derivation has no rule for this, and makes a group of Paris and Mary. The dependency tree shows
the gap: Mary is a conjunct of the verb, and Rome is her `orphan`.
"""

from typing import NamedTuple

from toolchain.drs import Clause
from toolchain.semantics.composition.clausal.accessibility import BoxTree
from toolchain.semantics.signature import REFERENT, ROLES


class Parallels(NamedTuple):
    """The referents that the two conjuncts differ in: Tom, Paris, Mary and Rome."""

    subject: str
    correlate: str
    first: str
    second: str


def fill_gap(clauses: list[Clause], boxes: BoxTree, event: str, parallels: Parallels) -> None:
    """Dissolve the group, and repeat the event with the second conjunct's participants."""
    box, (subject, correlate, first, second) = boxes.homes[event], parallels
    own = [c for c in clauses if c.arguments[0] == event]
    borne = {c.arguments[1] for c in own if c.operator in ROLES}
    group = next((g for _, name, (g, *m), _ in clauses if name == "Sub" and m == [first]), None)
    members = [c.arguments[1] for c in clauses if c.operator == "Sub" and c.arguments[0] == group]
    if (
        group is None
        or group not in borne
        or len(members) != 2
        or not boxes.open((first, second), box)
    ):
        return
    (other,) = set(members) - {first}
    copy = f"e00{len(boxes.homes)}"  # No other name has two zeros after its letter.
    boxes.homes[copy] = box
    names = {event: copy, subject: first, correlate: second}
    repeated = [_renamed(c, names | {group: names.get(other, other)}) for c in own]
    kept = [
        _renamed(c, {group: other})
        for c in clauses
        if c.arguments[0] != group and set(c.arguments) != {first, second}
    ]
    clauses[:] = kept + [c for c in repeated if c.operator == REFERENT or c.box == box]


def _renamed(clause: Clause, names: dict[str, str]) -> Clause:
    return clause._replace(arguments=tuple(names.get(each, each) for each in clause.arguments))
