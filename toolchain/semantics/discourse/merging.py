"""The identities that only a correction makes, once all presuppositions are settled.

An indefinite presupposes nothing, so resolution looks for no antecedent for it. And what an I, a we
or a you stands for is known only at the end, so a word that refers to one has to wait too.
"""

from collections.abc import Callable, Iterable

from toolchain.constraints import Constraint
from toolchain.drs import Clause, Link, is_constant
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.instructions import Instructions
from toolchain.semantics.discourse.table import MentionTable
from toolchain.semantics.signature import NO_ANTECEDENT, REFERENT


class Merges:
    """Meets the constraints on the mentions that resolution has given no link."""

    def __init__(
        self, table: MentionTable, boxes: Boxes, told: Instructions, links: Iterable[Link]
    ) -> None:
        self._table, self._boxes, self._told = table, boxes, told
        linked = {link.start for link in links}
        unlinked = (n for n in table.things if table.mentions[n].start not in linked)
        self._waiting = {n: own for n in unlinked if (own := told.on(table.mentions[n]))}

    def with_things(self) -> list[Link]:
        """Merge each mention that is said to be an earlier one in the third person."""
        links = []
        for number, told in self._waiting.items():
            if self._told.participant(told) is None:
                named = self._told.named(told, range(number))
                links += self._links(number, told, named, self._opened)
        return links

    def with_participants(self, opened: Callable[[int, str], str | None]) -> list[Link]:
        """Merge each mention that is said to be an I, a we or a you.

        `opened` gives what such a word stands for, if a box can reach it.
        """
        links = []
        for number, told in self._waiting.items():
            if (named := self._told.participant(told)) is not None:
                links += self._links(number, told, [named], opened)
        return links

    def _opened(self, number: int, box: str) -> str | None:
        entity = self._boxes.name(self._table.referents[number])
        return entity if self._boxes.open_to(entity, box) else None

    def _links(
        self,
        number: int,
        told: Constraint,
        named: list[int],
        opened: Callable[[int, str], str | None],
    ) -> list[Link]:
        """Merge a mention with the first of those named that it can reach, and give its link.

        An indefinite whose constraint is refused has no link, like any other indefinite.
        """
        table, span = self._table, self._table.span(number)
        if told.value == NO_ANTECEDENT:
            return [Link(*span, None, True)]
        for other in named:
            if entity := opened(other, self._boxes.home(table.referents[number])):
                self._merge(number, entity)
                return [Link(*span, table.span(other), True)]
        self._told.refuse_antecedent(told, named)
        return [] if table.mentions[number].kind == "indefinite" else [Link(*span, None)]

    def _merge(self, number: int, entity: str) -> None:
        """Let a mention's referent be an entity. What is said of it stays where it was said."""
        boxes = self._boxes
        referent = boxes.name(self._table.referents[number])
        home = boxes.home(referent)
        if is_constant(entity):
            equation = Clause(home, "EQU", (referent, entity), (self._table.span(number),))
            boxes.contents[home].append(equation)
        elif entity != referent:
            contents = boxes.contents[home]
            declarations = [
                c
                for c in contents
                if c.operator == REFERENT and boxes.name(c.arguments[0]) == referent
            ]
            boxes.contents[home] = [c for c in contents if c not in declarations]
            for declaration in declarations:
                boxes.identify(referent, entity, declaration)
