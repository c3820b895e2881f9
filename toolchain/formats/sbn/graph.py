"""A text's concepts and the edges between them, kept free of cycles."""

from collections import defaultdict
from dataclasses import dataclass, field

from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.formats.sbn.boxes import Box
from toolchain.formats.sbn.concepts import ANYTHING
from toolchain.formats.sbn.vocabulary import CONVERSES
from toolchain.semantics.signature import REFERENT, word_class_of

_EQUAL = "EQU"
_QUANTITY = "quantity.n.01"


@dataclass(eq=False)
class Concept:
    """One line of SBN. An edge's goal is a concept, a box or a constant."""

    sense: str
    span: Span
    box: Box
    edges: list[tuple[str, "Concept | Box | str"]] = field(default_factory=list)
    referent: str = ""
    """Its name in the sentence's DRS. A concept that only stands in for another has none."""


class Graph:
    """The concepts of each box of a text."""

    def __init__(self) -> None:
        self.concepts: dict[Box, list[Concept]] = {}
        self.words: dict[Span, Concept] = {}
        """The first concept of each word."""
        self._attached: defaultdict[Box, list[Box]] = defaultdict(list)

    def attach(self, main: Box, box: Box) -> None:
        """Note that a sentence hangs from a box, to which an earlier concept may lead."""
        self._attached[box].append(main)

    def add(self, main: Box) -> None:
        """Add a sentence's concepts, and then its edges."""
        boxes = list(main.within())
        self.concepts |= {box: [] for box in boxes}
        placed = [(box, clause) for box in boxes for clause in box.clauses]
        nodes: dict[str, Concept] = {}
        for box, (_, operator, (referent, *_), spans) in placed:
            if word_class_of(operator):
                concept = self._concept(operator, spans, box)
                concept.referent = referent
                self.words.setdefault(concept.span, concept)
                if nodes.setdefault(referent, concept) is not concept:
                    concept.edges.append((_EQUAL, nodes[referent]))
        for box, (_, operator, (referent, *_), spans) in placed:
            if operator == REFERENT and referent not in nodes:
                nodes[referent] = self._concept(ANYTHING, spans, box)
                nodes[referent].referent = referent
        named = {box.name: box for box in boxes}
        edges = [(box, clause) for box, clause in placed if len(clause.arguments) == 2]
        # An edge to a box cannot be turned round, so it goes first.
        displaced = []
        for box, (_, label, (referent, goal), spans) in edges:
            if is_box(goal):
                source = nodes[referent]
                if self._leads_to(named[goal], source):  # Its concept was moved into that box.
                    source = self._concept(ANYTHING, spans, box)
                    displaced.append((source, nodes[referent]))
                source.edges.insert(0, (label, named[goal]))
        for stand_in, concept in displaced:
            self.link(stand_in, _EQUAL, concept)
        for box, clause in edges:
            if not is_box(clause.arguments[1]):
                self._add_edge(clause, box, nodes)

    def in_order(self) -> dict[Box, list[Concept]]:
        """Each box's concepts in the order of their words."""
        return {box: sorted(own, key=lambda c: c.span) for box, own in self.concepts.items()}

    def _concept(self, sense: str, spans: tuple[Span, ...], box: Box) -> Concept:
        concept = Concept(sense, spans[0] if spans else box.span, box)
        self.concepts[box].append(concept)
        return concept

    def _add_edge(self, clause: Clause, box: Box, nodes: dict[str, Concept]) -> None:
        """Add a role or a comparison, which belongs to the box of the concept that it starts from.

        So it is turned round if only its other end is in the box, and starts from a new concept if
        neither is.
        """
        label = clause.operator
        source, goal = (each if is_constant(each) else nodes[each] for each in clause.arguments)
        here = [isinstance(end, Concept) and end.box is box for end in (source, goal)]
        if label in CONVERSES and here[1] and (not here[0] or _is_bound(source, goal)):
            source, label, goal = goal, CONVERSES[label], source
        elif not here[0]:
            stand_in = self._concept(ANYTHING, clause.spans, box)
            self.link(stand_in, _EQUAL, source)
            source = stand_in
        assert isinstance(source, Concept)
        self.link(source, "TOP" if label == "LEQ" and _is_bound(goal, source) else label, goal)

    def link(self, source: Concept, label: str, goal: Concept | str) -> None:
        """Add an edge, in another way if it would close a cycle or run beside an earlier edge.

        The PMB's tools refuse the first and drop the second. The edge is then turned round, or
        leads to a new concept that is marked equal to its goal.
        """
        if (label, goal) in source.edges:
            return
        if isinstance(goal, str) or self._is_free(source, goal):
            source.edges.append((label, goal))
        elif label in CONVERSES and goal.box is source.box and self._is_free(goal, source):
            goal.edges.append((CONVERSES[label], source))
        else:
            stand_in = self._concept(ANYTHING, (source.span,), source.box)
            source.edges.append((label, stand_in))
            if not self._leads_to(goal, source):
                stand_in.edges.append((_EQUAL, goal))
            elif goal is not source:
                goal.edges.append((_EQUAL, stand_in))
            else:
                both = self._concept(ANYTHING, (source.span,), source.box)
                both.edges += [(_EQUAL, source), (_EQUAL, stand_in)]

    def _is_free(self, source: Concept, goal: Concept) -> bool:
        return all(end is not goal for _, end in source.edges) and not self._leads_to(goal, source)

    def _leads_to(self, start: Concept | Box, end: Concept) -> bool:
        """Whether there is a path to a concept, through boxes too."""
        waiting: list[Concept | Box | str] = [start]
        seen = set(waiting)
        while waiting:
            node = waiting.pop()
            following: set[Concept | Box | str] = set()
            if isinstance(node, Concept):
                following.update(goal for _, goal in node.edges)
            elif isinstance(node, Box):
                following.update(self.concepts[node], node.inner, self._attached.get(node, ()))
            waiting += following - seen
            seen |= following
        return end in seen


def _is_bound(number: Concept | str, quantity: Concept | str) -> bool:
    """Whether the first is a given number that the second is compared with."""
    if isinstance(number, str) or isinstance(quantity, str):
        return False
    given = any(label == _EQUAL and isinstance(goal, str) for label, goal in number.edges)
    return given and number.sense == quantity.sense == _QUANTITY
