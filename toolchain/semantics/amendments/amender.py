"""Makes the constraints for an expert's changes to one sentence's own DRS."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from toolchain.constraints import Constraint, subject_and_answer
from toolchain.drs import Clause, SentenceDrs, Span, is_box, is_constant
from toolchain.errors import InputError
from toolchain.semantics.amendments import notation
from toolchain.semantics.amendments.amended import Amended, Composed
from toolchain.semantics.amendments.anchors import added_name, first_slot, introduced_by
from toolchain.semantics.amendments.applying import Outcome, applied
from toolchain.semantics.amendments.notation import (
    BOX,
    CONCEPT,
    MAIN,
    PLACE,
    REMOVED,
    ROLE,
    Amendment,
    Anchor,
    Argument,
    Slot,
)
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.signature import (
    DISJUNCTION,
    PROPOSITION,
    REFERENT,
    RELATIONS,
    spelled_sense,
    word_class_of,
)

Thing = Clause | str
"""A clause, or the name of a referent or a box."""

_SORTS = {"n": "x", "v": "e", "a": "s", "r": "s"}
_TIME = "time.n.08"


class SentenceAmender:
    """Gives the constraints for a change, which is put in the names of a sentence's present DRS.

    A change that cannot be written raises `InputError`. Whether it holds is for `refusal` to say.
    """

    def __init__(self, drs: SentenceDrs) -> None:
        self.drs = drs
        self._composed = Composed(drs.composed or drs.clauses, drs.anchor)
        self._told = {
            (each.layer, each.slot): each for each in map(notation.parsed, drs.amendments)
        }
        self._amended = Amended(self._composed, self._told.values())

    @property
    def clauses(self) -> tuple[Clause, ...]:
        """The DRS with its amendments so far."""
        return self.drs.clauses

    def anchor(self, name: str) -> Anchor:
        """The anchor of a referent or a box. The main box has its relation's word."""
        return Anchor(self.drs.anchor, MAIN.tag) if name == MAIN_BOX else self._anchor(name)

    def amendments_behind(self, clause: Clause) -> list[Constraint]:
        """The amendments that made, changed or moved a clause itself."""
        slots = {slot for slot, own in self._amended.written() if own[:3] == clause[:3]}
        told = ((each, notation.parsed(each)) for each in self.drs.amendments)
        return [
            constraint
            for constraint, each in told
            if each.slot in slots or (each.creates and Slot(each.slot.anchor) in slots)
        ]

    def add_role(self, label: str, first: str, second: str) -> list[Constraint]:
        """Add a role or a comparison."""
        ends = self._ends(first, second)
        slot = first_slot(label, (first, second), self._amended.anchors)
        return [_role(self._vacant(slot), label, ends)]

    def change_role(
        self,
        clause: Clause,
        label: str | None = None,
        first: str | None = None,
        second: str | None = None,
    ) -> list[Constraint]:
        """Give a role another label, or another referent or constant at one of its ends."""
        slots = self._slots(clause)
        if not slots[0].other:
            raise InputError(f"{clause.operator} is not a role.")
        ends = self._ends(first or clause.arguments[0], second or clause.arguments[1])
        return [_role(slot, label or clause.operator, ends) for slot in slots]

    def add_referent(self, sense: str, word: Span, box: str) -> list[Constraint]:
        """Add a referent with its concept to a box, on behalf of a word."""
        sort = "t" if sense == _TIME else _SORTS[word_class_of(_checked_sense(sense))]
        slot = Slot(self._fresh(word, sort)[0], "", 1)
        return [_checked(Amendment(CONCEPT, slot, sense, (self._box(box),)))]

    def add_concept(self, sense: str, referent: str) -> list[Constraint]:
        """Give a referent one more concept."""
        slot = self._vacant(Slot(self._anchor(referent), "", 1))
        return [self._relabelled(CONCEPT, slot, _checked_sense(sense))]

    def change_concept(self, clause: Clause, sense: str) -> list[Constraint]:
        """Put another concept in the place of one."""
        slots = self._slots(clause)
        if not slots[0].is_concept:
            raise InputError(f"{clause.operator} is not a concept.")
        return [self._relabelled(CONCEPT, slot, _checked_sense(sense)) for slot in slots]

    def remove(self, clause: Clause) -> list[Constraint]:
        """Remove any clause. A referent takes its conditions along, and a box leaves its own."""
        slots = self._slots(clause)
        if clause.operator == REFERENT:
            anchor = slots[0].anchor
            concepts = [s for s in self._amended.parts if s.is_concept and s.anchor == anchor]
            slots = concepts or [Slot(anchor, "", 1)]
        layer = ROLE if slots[0].other else CONCEPT if slots[0].is_concept else BOX
        return [self._relabelled(layer, slot, REMOVED) for slot in slots]

    def move(self, thing: Thing, box: str) -> list[Constraint]:
        """Move a condition, a box, or a referent with its conditions, into a box."""
        return self._moved([thing], self._box(box))

    def add_box(
        self, label: str, word: Span, parent: str, contents: Iterable[Thing] = ()
    ) -> list[Constraint]:
        """Open a box within another, on behalf of a word, and move some things into it.

        A disjunction has two boxes, of which the first gets the contents.
        """
        anchors = self._fresh(word, "b", 2 if label == DISJUNCTION else 1)
        boxes = (Amendment(BOX, Slot(each), label, (self._box(parent),)) for each in anchors)
        return [*map(_checked, boxes), *self._moved(contents, anchors[0])]

    def relabel_box(self, box: str, label: str) -> list[Constraint]:
        """Give a box another operator. That of the main box is the sentence's relation."""
        if box == MAIN_BOX:
            if label not in RELATIONS:
                raise InputError(f"A sentence's relation is one of: {' '.join(RELATIONS)}")
            return [Constraint("relation", *self.drs.anchor, label)]
        if label == DISJUNCTION:
            raise InputError("A disjunction has two boxes. Add one, and move this box's contents.")
        return [self._relabelled(BOX, Slot(self._box(box)), label)]

    def remove_box(self, box: str) -> list[Constraint]:
        """Give a box's contents to the box around it."""
        if box == MAIN_BOX:
            raise InputError("A sentence's main box cannot be removed.")
        return [self._relabelled(BOX, Slot(self._box(box)), REMOVED)]

    def refusal(self, constraints: Sequence[Constraint], text: str = "") -> str | None:
        """Why these, or earlier amendments with them, would not hold. `text` gives it the words."""
        return next((each.reason for each in self._with(constraints, text).unmet), None)

    def after(self, constraints: Sequence[Constraint]) -> "SentenceAmender":
        """The amender of the DRS that these give. Its mentions are not found again."""
        drs, held, _ = self._with(constraints, "")
        composed = self.drs.composed or self.drs.clauses
        return SentenceAmender(
            replace(self.drs, clauses=tuple(drs.clauses), composed=composed, amendments=held)
        )

    def _with(self, constraints: Sequence[Constraint], text: str) -> Outcome:
        latest: dict[object, Constraint] = {}
        for each in (*self.drs.amendments, *constraints):
            if each.layer in notation.AMENDING:
                question = each.layer, each.start, each.end, subject_and_answer(each.value)[0]
                latest.pop(question, None)
                latest[question] = each
        return applied(self._composed, list(latest.values()), lambda span: text[slice(*span)])

    def _anchor(self, name: str) -> Anchor:
        anchor = self._amended.anchors.get(name)
        if anchor is None or (anchor != MAIN and Slot(anchor) not in self._amended.parts):
            raise InputError(f"This sentence has no {name[:20]} now.")
        return anchor

    def _box(self, name: str) -> Anchor:
        if not (anchor := self._anchor(name)).is_box:
            raise InputError(f"{name} is not a box.")
        return anchor

    def _ends(self, *ends: str) -> tuple[Argument, ...]:
        if not all(ends) or all(map(is_constant, ends)) or is_box(ends[0]):
            raise InputError("A role leads from a referent, or from a constant to a referent.")
        if ends[1] == MAIN_BOX:
            raise InputError("No role can lead to a sentence's main box.")
        return tuple(
            "~".join(end.split()) if is_constant(end) else self._anchor(end) for end in ends
        )

    def _slots(self, clause: Clause) -> list[Slot]:
        """The slots that hold a clause. There are several if the DRS says it twice."""
        written = list(self._amended.written())
        slots = [slot for slot, own in written if own[:3] == clause[:3]]
        # The box of an unamended presupposition may have been raised, which changes its clause.
        opened = [Slot(self._anchor(name)) for name in introduced_by(clause) if is_box(name)]
        if not (slots := slots or opened) or slots[0].anchor == MAIN:
            raise InputError(f"No word of this sentence gives that {clause.operator[:40]} now.")
        return slots

    def _vacant(self, slot: Slot) -> Slot:
        """The first slot like this one that holds nothing, and that no move was meant for."""
        taken = {*self._amended.parts, *(slot for told, slot in self._told if told == PLACE)}
        return next(each for n in count(1) if (each := slot._replace(number=n)) not in taken)

    def _fresh(self, word: Span, sort: str, wanted: int = 1) -> list[Anchor]:
        """Anchors at a word that no amendment has added yet."""
        anchors = (Anchor(word, f"{sort}+{number}") for number in count(1))
        unused = (each for each in anchors if added_name(each) not in self._amended.anchors)
        return [next(unused) for _ in range(wanted)]

    def _relabelled(self, layer: str, slot: Slot, label: str) -> Constraint:
        """Another label for a slot. What an amendment added keeps the box that it was added to."""
        earlier = self._told.get((layer, slot))
        place = earlier.arguments if earlier and earlier.creates else ()
        return _checked(Amendment(layer, slot, label, place))

    def _moved(self, things: Iterable[Thing], box: Anchor) -> list[Constraint]:
        slots = dict.fromkeys(slot for thing in things for slot in self._movable(thing))
        return [_checked(Amendment(PLACE, slot, "", (box,))) for slot in slots]

    def _movable(self, thing: Thing) -> list[Slot]:
        """The slots that a move of something is about.

        A `Proposition` goes with its box, and an alternative with the other one.
        """
        if isinstance(thing, Clause):
            if thing.operator != PROPOSITION:
                return self._slots(thing)
            thing = thing.arguments[1]
        if thing == MAIN_BOX:
            raise InputError("A sentence's main box can only be attached to an earlier sentence.")
        pairs = (c.arguments for c in self.clauses if c.operator == DISJUNCTION)
        together = next((pair for pair in pairs if thing in pair), (thing,))
        return [Slot(self._anchor(name)) for name in together]


def _role(slot: Slot, label: str, ends: tuple[Argument, ...]) -> Constraint:
    return _checked(Amendment(ROLE, slot, label, () if ends == slot[:2] else ends))


def _checked_sense(sense: str) -> str:
    if spelled_sense(sense) == REMOVED:
        raise InputError("A concept is a sense in WordNet 3.0, such as dog.n.01.")
    return sense


def _checked(amendment: Amendment) -> Constraint:
    constraint = amendment.constraint()
    notation.spelled_amendment(constraint.layer, constraint.value)
    return constraint
