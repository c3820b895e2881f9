"""A sentence's DRS under a set of amendments, whose order does not matter."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from toolchain.drs import Clause, SentenceDrs, Span, is_referent
from toolchain.semantics.amendments.anchors import added_name, anchors_of, parts_of
from toolchain.semantics.amendments.notation import (
    ATTRIBUTION,
    BOX,
    CONCEPT,
    PLACE,
    REMOVED,
    ROLE,
    Amendment,
    Anchor,
    Slot,
    parsed,
)
from toolchain.semantics.amendments.placing import Nesting, Parts
from toolchain.semantics.composition.flattening import MAIN_BOX, merged
from toolchain.semantics.signature import DISJUNCTION, PRESUPPOSITION, PROPOSITION, REFERENT


class IllFormedError(Exception):
    """Amendments that cannot hold together. Each `{}` of the reason stands for one of `things`."""

    def __init__(self, reason: str, *things: Anchor) -> None:
        super().__init__(reason)
        self.reason, self.things = reason, things


class Composed:
    """A sentence's DRS as its words gave it."""

    def __init__(self, clauses: Sequence[Clause], otherwise: Span) -> None:
        """What no word introduced is anchored to `otherwise`."""
        self.anchors = anchors_of(clauses, otherwise)
        self.parts: Parts = dict(parts_of(clauses, self.anchors))
        nesting = Nesting(self.parts)
        nesting.raise_presuppositions()
        self.free = {(self.parts[slot], referent) for slot, referent in nesting.free()}
        """What it leaves for resolution to make accessible, for which no amendment is blamed."""


def amended_again(drs: SentenceDrs) -> "Amended":
    """The parts of a sentence's DRS, with the amendments that hold in it."""
    return Amended(Composed(drs.composed or drs.clauses, drs.anchor), map(parsed, drs.amendments))


class Amended:
    """The `parts` and the `clauses` of a DRS with its amendments.

    Making one raises `IllFormedError` if they would not be a DRS.
    """

    def __init__(self, composed: Composed, amendments: Iterable[Amendment]) -> None:
        told: defaultdict[str, list[Amendment]] = defaultdict(list)
        for amendment in sorted(amendments, key=lambda each: (each.slot.anchor, repr(each))):
            told[amendment.layer].append(amendment)
        added = [each.slot.anchor for each in (*told[CONCEPT], *told[BOX]) if each.creates]
        self.anchors = composed.anchors | {added_name(anchor): anchor for anchor in added}
        self._names = {anchor: name for name, anchor in self.anchors.items()}
        self.parts = dict(composed.parts)
        self._new: set[Slot] = set()
        """The conditions that have no box of their own yet."""
        self._repointed: set[Slot] = set()
        self._places = {each.slot: self._name(each.arguments[0]) for each in told[PLACE]}

        for amendment in told[BOX]:
            self._state_box(amendment)
        for amendment in told[CONCEPT]:
            self._state_concept(amendment)
        for amendment in told[ROLE]:
            self._state_role(amendment)
        self._remove_referents(
            {each.slot.anchor for each in told[CONCEPT] if each.label == REMOVED}
        )
        self._check_propositions(told[ROLE])
        former_homes = self._move()
        former_homes = self._dissolve_boxes(former_homes)
        self._settle_conditions(former_homes)
        self._check_access(composed)
        self.clauses = merged(clause for _, clause in self.written())
        if not self.clauses:
            raise IllFormedError("A sentence must keep at least one referent.")

    def _name(self, argument: Anchor | str) -> str:
        """The variable that an anchor stands for. A constant stands for itself."""
        if isinstance(argument, str):
            return argument
        if argument not in self._names:
            raise IllFormedError("It needs {}, which an amendment could not add.", argument)
        return self._names[argument]

    def _state_box(self, amendment: Amendment) -> None:
        """Add or relabel a box. One that is to go has the label `REMOVED` until it is dissolved."""
        slot = amendment.slot
        if amendment.creates:
            parent, name = self._name(amendment.arguments[0]), self._name(slot.anchor)
            self.parts[slot] = Clause(parent, amendment.label, (name,), (slot.anchor.word,))
        else:
            self.parts[slot] = self.parts[slot]._replace(operator=amendment.label)

    def _state_concept(self, amendment: Amendment) -> None:
        anchor = amendment.slot.anchor
        referent = (self._name(anchor),)
        if amendment.creates:
            home = self._name(amendment.arguments[0])
            self.parts[Slot(anchor)] = Clause(home, REFERENT, referent, (anchor.word,))
        self._state(amendment.slot, amendment.label, referent)

    def _state_role(self, amendment: Amendment) -> None:
        ends = () if amendment.label == REMOVED else tuple(map(self._name, amendment.ends))
        if amendment.slot in self.parts and ends != self.parts[amendment.slot].arguments:
            self._repointed.add(amendment.slot)
        self._state(amendment.slot, amendment.label, ends)

    def _state(self, slot: Slot, operator: str, arguments: tuple[str, ...]) -> None:
        """Put a condition in a slot, whatever was there."""
        if operator == REMOVED:
            self.parts.pop(slot, None)
        elif slot in self.parts:
            self.parts[slot] = self.parts[slot]._replace(operator=operator, arguments=arguments)
        else:
            self.parts[slot] = Clause(MAIN_BOX, operator, arguments, (slot.anchor.word,))
            self._new.add(slot)

    def _remove_referents(self, bereft: set[Anchor]) -> None:
        """Remove each of these referents that has no concept left, with all about it."""
        gone = {
            self._name(each) for each in bereft - {s.anchor for s in self.parts if s.is_concept}
        }
        self.parts = {slot: c for slot, c in self.parts.items() if gone.isdisjoint(c.arguments)}

    def _check_propositions(self, roles: Sequence[Amendment]) -> None:
        """Drop each `Proposition` whose box is no attribution now, unless it was asked for."""
        asked = {role.slot for role in roles}
        for slot, clause in list(self.parts.items()):
            if clause.operator == PROPOSITION:
                box = self.anchors[clause.arguments[1]]
                label = self.parts[Slot(box)].operator
                if slot in asked and label not in (ATTRIBUTION, REMOVED):
                    raise IllFormedError(f"A {PROPOSITION} needs {{}} to be an {ATTRIBUTION}.", box)
                if label != ATTRIBUTION:
                    del self.parts[slot]

    def _move(self) -> dict[str, str]:
        """Put each part where it is told to be, and give the homes that the referents had."""
        former_homes = Nesting(self.parts).homes
        for slot in self._places.keys() & self.parts.keys():
            self.parts[slot] = self.parts[slot]._replace(box=self._places[slot])
        # What is said goes along with the saying.
        for clause in [each for each in self.parts.values() if each.operator == PROPOSITION]:
            event, said = (Slot(self.anchors[name]) for name in clause.arguments)
            is_beside = self.parts[said].box == former_homes[clause.arguments[0]]
            if is_beside and event in self._places and said not in self._places:
                self.parts[said] = self.parts[said]._replace(box=self._places[event])
        if box := Nesting(self.parts).looping():
            raise IllFormedError("It would put {} within itself.", self.anchors[box])
        return former_homes

    def _dissolve_boxes(self, former_homes: dict[str, str]) -> dict[str, str]:
        """Give the contents of each removed box to the one around it, in `former_homes` too.

        An alternative with no other is removed as well.
        """
        gone = {c.arguments[0]: c.box for c in self.parts.values() if c.operator == REMOVED}
        paired = {name for pair in self._disjunctions().values() for name in pair}
        for box, operator, (name, *_), _ in self.parts.values():
            if operator == DISJUNCTION and name not in paired:
                gone[name] = box

        def heir(box: str) -> str:
            return heir(gone[box]) if box in gone else box

        self.parts = {
            slot: clause._replace(box=heir(clause.box))
            for slot, clause in self.parts.items()
            if clause.arguments[0] not in gone
        }
        return {referent: heir(home) for referent, home in former_homes.items()}

    def _disjunctions(self) -> dict[str, tuple[str, str]]:
        """For each alternative, its pair: two with the same word, in the same box."""
        alike = defaultdict(list)
        for slot, clause in self.parts.items():
            if clause.operator == DISJUNCTION:
                alike[clause.box, slot.anchor.word, slot.anchor.is_added].append(
                    clause.arguments[0]
                )
        pairs = (pair for own in alike.values() for pair in zip(own[::2], own[1::2], strict=False))
        return {name: pair for pair in pairs for name in pair}

    def _settle_conditions(self, former_homes: dict[str, str]) -> None:
        """Let each condition that has not been told its box follow its referents."""
        nesting = Nesting(self.parts)
        for slot, clause in self.parts.items():
            owner = next(filter(is_referent, clause.arguments), None)
            if not slot.number or slot in self._places or owner is None:
                continue
            home = nesting.homes[owner]
            if slot in self._new:
                box = nesting.settled(clause, (), anywhere=True)
            elif clause.box == former_homes[owner] != home:
                box = nesting.settled(clause, (home, clause.box), anywhere=True)
            else:
                box = nesting.settled(clause, (clause.box,), anywhere=slot in self._repointed)
            self.parts[slot] = clause._replace(box=box)
        self.parts = nesting.beside_their_boxes()

    def _check_access(self, composed: Composed) -> None:
        """Raise the presuppositions that are needed higher up, and refuse a free referent."""
        nesting = Nesting(self.parts)
        nesting.raise_presuppositions()
        for slot, referent in nesting.free():
            if (self.parts[slot], referent) not in composed.free:
                operator, box = self.parts[slot].operator, self.parts[slot].box
                reason = f"It would leave {{}} out of reach of its {operator} in {{}}."
                raise IllFormedError(reason, self.anchors[referent], self.anchors[box])
        self.parts = nesting.beside_their_boxes()

    def written(self) -> Iterator[tuple[Slot, Clause]]:
        """Each part's slot, with its clause as a DRS has it."""
        pairs = self._disjunctions()
        for slot, clause in self.parts.items():
            box, operator, arguments, spans = clause
            if operator == PRESUPPOSITION:
                yield slot, Clause(arguments[0], operator, (box,), spans)
            elif operator == DISJUNCTION:
                yield slot, clause._replace(arguments=pairs[arguments[0]])
            else:
                yield slot, clause
