"""How amendments are written as the values of BOWs, and read back."""

from collections.abc import Mapping
from typing import NamedTuple

import regex

from toolchain.constraints import Constraint, subject_and_answer
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.semantics.signature import (
    COMPARISONS,
    DISJUNCTION,
    PRESUPPOSITION,
    PROPOSITION,
    RELATIONS,
    ROLES,
    spelled_sense,
)

ROLE, CONCEPT, BOX, PLACE = "drs_role", "drs_concept", "drs_box", "drs_place"
ATTACHMENT = "drs_attachment"
AMENDING = frozenset([ROLE, CONCEPT, BOX, PLACE, ATTACHMENT])
"""The names of the layers whose BOWs are amendments."""

REMOVED = "O"
ATTRIBUTION = "ATTRIBUTION"

ROLE_LABELS = {
    **ROLES,
    **{name: f"the comparison “{sign}”" for name, sign in COMPARISONS.items()},
    PROPOSITION: "is the box of what is said or thought",
}
BOX_LABELS = {
    "NEGATION": "is not so",
    "POSSIBILITY": "may be so",
    "NECESSITY": "must be so",
    ATTRIBUTION: "is said or thought",
    "CONDITION": "is supposed, as after if",
    "CONSEQUENCE": "follows from the condition around it",
    DISJUNCTION: "is one of two alternatives",
    PRESUPPOSITION: "is taken for granted",
    **RELATIONS,
}


class Anchor(NamedTuple):
    """A referent or a box, by the word that introduced it."""

    word: Span
    tag: str
    """Its sort, then its number among the word's (`x2`) or among those added there (`x+1`)."""

    def __str__(self) -> str:
        return self.tag if self == MAIN else f"{self.word[0]}:{self.word[1]}/{self.tag}"

    @property
    def is_added(self) -> bool:
        """Whether an amendment brought it."""
        return "+" in self.tag

    @property
    def is_box(self) -> bool:
        return self.tag[0] == "b" or self.tag == MAIN.tag


MAIN = Anchor((0, 0), "main")
"""The main box of the sentence at hand, which no word introduces."""

Argument = Anchor | str
"""A string is a constant, with its quotation marks."""


class Slot(NamedTuple):
    """A part of a DRS, by a name that amendments leave alone: what one of them can be about."""

    anchor: Anchor
    other: Anchor | str = ""
    """For a role: its other end, or its first label if that end is a constant."""
    number: int = 0
    """Counts a referent's concepts, or the roles with the same ends. A referent or a box has 0."""

    @property
    def is_concept(self) -> bool:
        return bool(self.number) and not self.other


class Amendment(NamedTuple):
    """What a BOW on one of the amending layers says."""

    layer: str
    slot: Slot
    label: str = ""
    """A role, a sense, a box's operator, or `REMOVED`."""
    arguments: tuple[Argument, ...] = ()
    """A role's two ends, unless they are its slot's. On the other layers, at most a box."""

    @property
    def creates(self) -> bool:
        """Whether it brings the referent or the box that it is about."""
        return self.layer in (CONCEPT, BOX) and bool(self.arguments)

    @property
    def ends(self) -> tuple[Argument, ...]:
        """The two arguments of the role that it states."""
        return self.arguments or (self.slot.anchor, self.slot.other)

    def constraint(self) -> Constraint:
        """The amendment as a value on the word of its slot."""
        anchor, other, number = self.slot
        answer = " ".join(filter(None, [self.label, *map(str, self.arguments)]))
        if self.layer == ATTACHMENT:
            return Constraint(self.layer, *anchor.word, answer)
        is_numbered = number > 1 or (self.layer == PLACE and self.slot.is_concept)
        subject = [anchor.tag, str(other), f"#{number}" if is_numbered else ""]
        value = f"{' '.join(filter(None, subject))} = {answer}"
        return Constraint(self.layer, *anchor.word, value)


def _grammar(pattern: str) -> "regex.Pattern[str]":
    """Compile a pattern in which each name in angle brackets stands for its own pattern."""
    parts = {
        "end": r'<word><referent>|"\S+"',
        "place": r"main|<word><box>",
        "other": r"<word><referent>|<word><box>|[A-Z][\w-]*",
        "referent": r"[estx](?:<later>|\+<number>)?",
        "box": r"b(?:<later>|\+<number>)?",
        "word": r"(?:0|<number>):<number>/",
        "later": r"(?!1\b)<number>",
        "number": r"[1-9][0-9]{0,8}",
    }
    for name, part in parts.items():
        pattern = pattern.replace(f"<{name}>", f"(?:{part})")
    return regex.compile(pattern)


_GRAMMARS = {
    ROLE: _grammar(r"<referent> <other>( #<later>)? = \S+( <end> (<end>|<word><box>))?"),
    CONCEPT: _grammar(
        r"[estx]\+<number> = \S+ <place>|[estx]<later>? = \S+|<referent> #<later> = \S+"
    ),
    BOX: _grammar(r"b\+<number> = \S+ <place>|b<later>? = \S+"),
    PLACE: _grammar(r"(<box>|<referent>( #<number>| <other>( #<later>)?)?) = <place>"),
    ATTACHMENT: _grammar(r"<word>(main|<box>)"),
}
_EXAMPLES = {
    ROLE: '“e 0:4/x = Agent” or “x Quantity = Quantity 6:10/x "3"”',
    CONCEPT: "“x = dog.n.01” or “x+1 = dog.n.01 main”",
    BOX: "“b = NEGATION” or “b+1 = NEGATION main”",
    PLACE: "“x = 9:12/b” or “e 0:4/x = main”",
    ATTACHMENT: "“0:3/main” or “9:12/b”",
}
_LONGEST_QUOTED = 40


def parsed(constraint: Constraint) -> Amendment:
    """Read a constraint whose value has been checked."""
    layer, word = constraint.layer, (constraint.start, constraint.end)
    subject, answer = (part.split() for part in subject_and_answer(constraint.value))
    label = "" if layer in (PLACE, ATTACHMENT) else answer.pop(0)
    tag, *rest = subject or [MAIN.tag]
    if rest and rest[-1].startswith("#"):
        number = int(rest.pop()[1:])
    else:
        number = 1 if rest or layer == CONCEPT else 0
    slot = Slot(Anchor(word, tag), _argument(rest[0]) if rest else "", number)
    return Amendment(layer, slot, label, tuple(map(_argument, answer)))


def _argument(written: str) -> Argument:
    """An anchor, or else the constant or the label as it is written."""
    if match := regex.fullmatch(r"([0-9]+):([0-9]+)/(.+)", written):
        return Anchor((int(match[1]), int(match[2])), match[3])
    return MAIN if written == MAIN.tag else written


def spelled_amendment(layer: str, value: str) -> str:
    """Check a value of one of the amending layers. The notation has only one spelling."""
    if not _GRAMMARS[layer].fullmatch(value):
        raise InputError(f"A {layer} is written like {_EXAMPLES[layer]}.")
    amendment = parsed(Constraint(layer, 0, 1, value))
    for each in (amendment.slot.other, *amendment.arguments):
        if isinstance(each, Anchor) and each != MAIN and each.word[0] >= each.word[1]:
            raise InputError(f"The word of {each} must end after it starts.")
    if layer == CONCEPT:
        spelled_sense(amendment.label)
    elif layer == BOX:
        _check_label(amendment.label, BOX_LABELS, "the label of a box")
    elif layer == ROLE:
        _check_role(amendment)
    return value


def _check_label(label: str, labels: Mapping[str, str], kind: str) -> None:
    if label not in labels and label != REMOVED:
        quoted = label[:_LONGEST_QUOTED]
        raise InputError(f"{quoted!r} is not {kind}. Use {REMOVED} or one of: {' '.join(labels)}")


def _check_role(role: Amendment) -> None:
    """Refuse a role whose ends are not of the sorts that its label takes."""
    _check_label(role.label, ROLE_LABELS, "a role")
    if isinstance(role.slot.other, str):
        _check_label(role.slot.other, ROLE_LABELS, "a role")
    if role.label == REMOVED:
        if role.arguments:
            raise InputError("A role that is removed has no ends.")
        return
    if not role.arguments and isinstance(role.slot.other, str):
        raise InputError(f"A role with a constant names both its ends, as in {_EXAMPLES[ROLE]}.")
    first, second = role.ends
    if isinstance(first, str) and (isinstance(second, str) or second.is_box):
        raise InputError("One end of a role must be a referent.")
    if (role.label == PROPOSITION) != (isinstance(second, Anchor) and second.is_box):
        raise InputError(f"A {PROPOSITION} leads to a box, and no other role does.")
    if role.label == "Name" and not isinstance(second, str):
        raise InputError("A Name is a constant.")
