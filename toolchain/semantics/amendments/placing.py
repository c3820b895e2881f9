"""Puts each condition of an amended DRS in a box from which its referents are accessible."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from toolchain.drs import Clause, is_box, is_referent
from toolchain.semantics.amendments.notation import Slot
from toolchain.semantics.signature import PRESUPPOSITION, PROPOSITION, REFERENT

Parts = dict[Slot, Clause]
"""A DRS as `parts_of` gives it."""


class Nesting:
    """The boxes of some parts, one within another, and the home of each referent.

    A presupposed referent can be used wherever its trigger's box can. To be used elsewhere, its
    box is raised.
    """

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        things = {clause.arguments[0]: clause for slot, clause in parts.items() if not slot.number}
        self.parents = {name: clause.box for name, clause in things.items() if is_box(name)}
        self.homes = {name: c.box for name, c in things.items() if c.operator == REFERENT}
        self.presupposed = {name for name, c in things.items() if c.operator == PRESUPPOSITION}

    def looping(self) -> str | None:
        """A box that lies within itself, if any does. Ask this before anything else."""
        for box in self.parents:
            seen = set()
            while box in self.parents:
                if box in seen:
                    return box
                seen.add(box)
                box = self.parents[box]
        return None

    def around(self, box: str) -> list[str]:
        """A box and those that enclose it, innermost first."""
        chain = [box]
        while chain[-1] in self.parents:
            chain.append(self.parents[chain[-1]])
        return chain

    def _level(self, box: str) -> str:
        """The box itself, or for a presupposition the nearest other kind of box around it."""
        return next(outer for outer in self.around(box) if outer not in self.presupposed)

    def _reaches(self, box: str, referent: str) -> bool:
        return self._level(self.homes[referent]) in self.around(box)

    def settled(self, condition: Clause, wanted: Collection[str], *, anywhere: bool) -> str:
        """The first of the `wanted` boxes that can hold a condition, or else a referent's home.

        Unless it may go `anywhere`, it only sinks, so that no move takes it out of a negation.
        """
        referents = list(filter(is_referent, condition.arguments))
        level = self._level(condition.box)
        homes = sorted((self.homes[each] for each in referents), key=self.presupposed.__contains__)
        for box in (*wanted, *(home for home in homes if anywhere or level in self.around(home))):
            if all(self.homes[x] in self.presupposed or self._reaches(box, x) for x in referents):
                return box
        return condition.box

    def raise_presuppositions(self) -> None:
        """Raise each presupposed box until all the conditions that use its referents reach it."""
        while raisable := [
            (self.homes[referent], self._parts[slot].box)
            for slot, referent in self._unreached()
            if self.homes[referent] in self.presupposed
        ]:
            home, user = raisable[0]
            above = self.around(user)
            self.parents[home] = next(each for each in self.around(home) if each in above)

    def _uses(self) -> Iterator[tuple[Slot, str]]:
        for slot, clause in self._parts.items():
            if slot.number:
                yield from ((slot, each) for each in clause.arguments if is_referent(each))

    def _unreached(self) -> Iterator[tuple[Slot, str]]:
        """Each condition with a referent that is not accessible from its box."""
        return ((s, x) for s, x in self._uses() if not self._reaches(self._parts[s].box, x))

    def free(self) -> list[tuple[Slot, str]]:
        """Each condition with a referent that is free in it, or would be once it is resolved."""
        return [*self._unreached(), *self._circular()]

    def _circular(self) -> Iterator[tuple[Slot, str]]:
        """The uses by which presuppositions need each other, so that none can be settled first."""
        uses = [
            (slot, referent, user, self.homes[referent])
            for slot, referent in self._uses()
            for user in self.presupposed.intersection(self.around(self._parts[slot].box))
            if self.homes[referent] in self.presupposed - {user}
        ]
        needs = defaultdict(set)
        for _, _, user, home in uses:
            needs[user].add(home)
        for box in self.presupposed:
            for outer in self.presupposed.intersection(self.around(box)[1:]):
                needs[outer].add(box)
        for slot, referent, user, home in uses:
            reached = [home]
            for box in reached:
                reached += needs[box].difference(reached)
            if user in reached:
                yield slot, referent

    def beside_their_boxes(self) -> Parts:
        """The parts as they are now nested, with each `Proposition` beside the box it leads to."""

        def box_of(slot: Slot, clause: Clause) -> str:
            is_opener = not slot.number and is_box(clause.arguments[0])
            if is_opener or clause.operator == PROPOSITION:
                return self.parents[clause.arguments[-1]]
            return clause.box

        return {slot: c._replace(box=box_of(slot, c)) for slot, c in self._parts.items()}
