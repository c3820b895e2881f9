"""Turns what an expert does to a drawn DRS into the constraints that amend it."""

import re
from dataclasses import dataclass

from toolchain.analysis import Analysis, link_target
from toolchain.constraints import Constraint
from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.errors import InputError
from toolchain.semantics.amendments.tracing import TextAmender
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, SUBORDINATING, word_class_of

GESTURES = {
    "add_role": ("a referent", "label", "second"),
    "change_role": ("a role",),
    "add_concept": ("a referent", "label"),
    "change_concept": ("a concept", "label"),
    "add_referent": ("a box", "label", "word"),
    "add_box": ("", "label", "word"),
    "relabel_box": ("a box", "label"),
    "attach": ("a box", "box"),
    "move": ("", "box"),
    "remove": ("",),
}
"""What the subject of each gesture must be, if not just any part, and the fields that it needs."""

_CONSTANT = re.compile(r'"[^"]+"')
_LONGEST_QUOTED = 60


@dataclass(frozen=True)
class Gesture:
    """A change to one part of a resolved DRS."""

    gesture: str
    subject: str
    """A referent, a box, or a condition such as `b1 Agent e1 x1`."""
    label: str = ""
    first: str = ""
    second: str = ""
    box: str = ""
    word: str = ""


def constraints_for(asked: Gesture, analysis: Analysis) -> list[Constraint]:
    """The constraints that make a change. Raises `InputError` if it cannot be written."""
    amender, subject = TextAmender(analysis), asked.subject
    clause = _clause_of(subject, analysis)
    thing = clause if clause and " " in subject else subject
    _check(asked, _kind(thing))
    match asked.gesture:
        case "add_role":
            return amender.add_role(asked.label, subject, asked.second)
        case "add_concept":
            return amender.add_concept(asked.label, subject)
        case "add_referent":
            return amender.add_referent(asked.label, _word(asked), subject)
        case "relabel_box":
            return amender.relabel_box(subject, asked.label)
        case "attach":
            return amender.attach(subject, asked.box)
        case "move":
            return amender.move(thing, asked.box)
        case "remove" if _kind(thing) == "a box":
            return amender.remove_box(subject)
    if clause is None:
        raise InputError("Nothing leads to this box, so it stands in no other.")
    match asked.gesture:
        case "change_role":
            changed = (asked.label or None, asked.first or None, asked.second or None)
            return amender.change_role(clause, *changed)
        case "change_concept":
            return amender.change_concept(clause, asked.label)
        case "add_box":
            around = clause.arguments[0] if clause.operator == PRESUPPOSITION else clause.box
            return amender.add_box(asked.label, _word(asked), around, [thing])
    return amender.remove(clause)


def _clause_of(subject: str, analysis: Analysis) -> Clause | None:
    """The condition with this name, or the clause that introduces this referent or box."""
    for clause in analysis.discourse.clauses:
        box, operator, arguments, _ = clause
        introduces = operator == REFERENT or operator in SUBORDINATING
        if (
            subject.split(" ") == [box, operator, *arguments]
            or (introduces and subject in arguments)
            or (operator, box) == (PRESUPPOSITION, subject)
        ):
            return clause
    if all(unit.box != subject for unit in analysis.discourse.units):
        raise InputError(f"The DRS of that revision has no {subject[:_LONGEST_QUOTED]!r}.")
    return None


def _kind(thing: Clause | str) -> str:
    if isinstance(thing, str):
        return "a box" if is_box(thing) else "a referent"
    if word_class_of(thing.operator):
        return "a concept"
    return "a role" if len(thing.arguments) > 1 and not is_box(thing.arguments[0]) else "another"


def _check(asked: Gesture, kind: str) -> None:
    """Refuse a gesture that lacks a field, or has a bad constant or the wrong kind of subject."""
    wanted, *fields = GESTURES[asked.gesture]
    if wanted not in ("", kind):
        raise InputError(f"The subject of {asked.gesture} is {wanted}.")
    if missing := [name for name in fields if not getattr(asked, name)]:
        raise InputError(f"The gesture {asked.gesture} needs a {' and a '.join(missing)}.")
    for end in (asked.first, asked.second):
        if end and is_constant(end) and not _CONSTANT.fullmatch(end):
            raise InputError('A constant stands in double quotes and holds none, as "3" does.')


def _word(asked: Gesture) -> Span:
    if span := link_target(asked.word):
        return span
    raise InputError("A word is given by its offsets, such as 4:9.")
