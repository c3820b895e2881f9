"""The PMB's Simplified Box Notation: a concept a line, with roles that point by distance.

SBN has no boxes for presuppositions, so those join the main box of their sentence.
"""

from dataclasses import dataclass, field

from toolchain.analysis import Analysis
from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.formats.clf import LONGEST_QUOTATION, one_line
from toolchain.formats.source import Source
from toolchain.semantics.nesting import Contents, contents_of
from toolchain.semantics.signature import COMPARISONS, DISJUNCTION, PROPOSITION

_BARE_CONSTANTS = {'"now"', '"speaker"', '"hearer"', '"here"', '"?"', '"+"', '"-"'}
_CONVERSES = {
    "TPR": "TSU",
    "TIN": "TCT",
    "LES": "MOR",
    "LEQ": "TOP",
    "EQU": "EQU",
    "NEQ": "NEQ",
    "APX": "APX",
}
_CONTEXT_RELATIONS = {DISJUNCTION: "ALTERNATION", PROPOSITION: "CONTINUATION"}
_ANYTHING = "entity.n.01"
"""The concept of a referent that has none, since SBN can only point to concepts."""
_CONCEPT_WIDTH = 48
_CONTEXT_INDENT = " " * 12


@dataclass
class _Concept:
    """One line: a sense, the context that it is in, and its edges as labels with their goals."""

    sense: str
    spans: tuple[Span, ...]
    context: int
    edges: list[tuple[str, str]] = field(default_factory=list)


class _Sequence:
    """The lines of a document in order: concepts, and the relations that open contexts.

    `positions` has the number of each referent's first concept, and `contexts` that of each box's
    context.
    """

    def __init__(self) -> None:
        self.lines: list[_Concept | str] = []
        self.concepts: list[_Concept] = []
        self.positions: dict[str, int] = {}
        self.contexts: dict[str, int] = {}
        self._context = 0

    def open(self, relation: str, parent: str | None) -> None:
        """Start a context. One without a parent hangs from a `Proposition`."""
        self._context += 1
        self.lines.append(f"{relation} <{self._context - self.contexts[parent] if parent else 0}")

    def add(self, labels: list[str], boxes: dict[str, Contents]) -> None:
        """Add boxes to the current context: their concepts, their edges, then their inner boxes."""
        self.contexts |= dict.fromkeys(labels, self._context)
        conditions = [clause for label in labels for clause in boxes[label].conditions]
        senses = [
            clause
            for clause in conditions
            if len(clause.arguments) == 1 and not is_box(clause.arguments[0])
        ]
        described = {clause.arguments[0] for clause in senses}
        bare = (
            c for label in labels for c in boxes[label].referents if c.arguments[0] not in described
        )
        for clause in sorted(
            [*senses, *(c._replace(operator=_ANYTHING) for c in bare)],
            key=lambda c: c.spans[:1],
        ):
            self._concept(clause.arguments[0], clause.operator, clause.spans)
        for clause in conditions:
            if len(clause.arguments) == 2 and clause.operator != DISJUNCTION:
                self._edge(clause)
        for clause in conditions:
            for inner in filter(is_box, clause.arguments):
                relation = _CONTEXT_RELATIONS.get(clause.operator, clause.operator)
                self.open(relation, None if clause.operator == PROPOSITION else clause.box)
                self.add([inner], boxes)

    def _concept(self, referent: str, sense: str, spans: tuple[Span, ...]) -> _Concept:
        """Add a concept's line. A referent's further concepts are marked equal to its first."""
        concept = _Concept(sense, spans, self._context)
        if self.positions.setdefault(referent, len(self.concepts)) != len(self.concepts):
            concept.edges.append(("EQU", referent))
        self.concepts.append(concept)
        self.lines.append(concept)
        return concept

    def _edge(self, clause: Clause) -> None:
        """Add a role or a comparison to a concept of the current context.

        An edge belongs to the context of the line that it starts from. So it is turned round if
        only its other end is here, and gets a new line if neither is.
        """
        operator, (one, other) = clause.operator, clause.arguments
        for source, label, goal in ((one, operator, other), (other, _converse(operator), one)):
            if label and source in self.positions:
                concept = self.concepts[self.positions[source]]
                if concept.context == self._context:
                    concept.edges.append((label, goal))
                    return
        concept = self._concept(one, _ANYTHING, clause.spans)
        if is_constant(one):
            concept.edges.append(("EQU", one))
        concept.edges.append((operator, other))


def _converse(operator: str) -> str | None:
    """The operator that says the same with its arguments swapped, if there is one."""
    if operator in COMPARISONS:
        return _CONVERSES.get(operator)
    if operator.endswith("Of") and operator != "Of":
        return operator.removesuffix("Of")
    return None


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text on a `%%%` line, and then its concepts, each with the words it is from."""
    sequence = _Sequence()
    for unit in analysis.discourse.units:
        boxes, presupposed = contents_of(unit)
        if unit.relation:
            sequence.open(unit.relation, unit.clauses[0].box)
        sequence.add([*presupposed, unit.box], boxes)

    lines, position = [f"%%% {one_line(analysis.text, ' ')}"], 0
    for line in sequence.lines:
        if isinstance(line, str):
            lines.append(_CONTEXT_INDENT + line)
            continue
        edges = (
            f"{label} {_target(goal, label, position, line.context, sequence)}"
            for label, goal in line.edges
        )
        words = " ".join(
            f"{one_line(analysis.text[start:end])[:LONGEST_QUOTATION]} [{start}-{end}]"
            for start, end in line.spans[:1]
        )
        concept = " ".join([line.sense, *edges])
        lines.append(f"{concept:<{_CONCEPT_WIDTH}} % {words}".rstrip())
        position += 1
    return "\n".join(lines) + "\n"


def _target(goal: str, label: str, position: int, context: int, sequence: _Sequence) -> str:
    """Spell where an edge leads: a distance in contexts or in concepts, or a constant."""
    if is_box(goal):
        return f">{sequence.contexts[goal] - context}"
    if not is_constant(goal):
        return f"{sequence.positions[goal] - position:+}"
    bare = goal in _BARE_CONSTANTS or (label != "Name" and goal[1].isdigit())
    return goal[1:-1] if bare else goal.replace("~", " ").replace("%", "percent")
