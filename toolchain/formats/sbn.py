"""The PMB's Simplified Box Notation: a concept a line, with roles that point by distance.

SBN has no boxes for presuppositions, so those join the main box of their sentence.
"""

from dataclasses import dataclass, field

from toolchain.analysis import Analysis
from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.formats.clf import one_line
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


@dataclass
class _Concept:
    sense: str
    spans: tuple[Span, ...]
    context: int
    edges: list[tuple[str, str]] = field(default_factory=list)


class _Sequence:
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
            [*senses, *(c._replace(operator="entity.n.01") for c in bare)],
            key=lambda c: c.spans[:1],
        ):
            self._concept(clause.arguments[0], clause.operator, clause.spans)
        for clause in conditions:
            if len(clause.arguments) == 2 and clause.operator != DISJUNCTION:
                self._edge(clause)
        for clause in conditions:
            for inner in filter(is_box, clause.arguments):
                relation = {DISJUNCTION: "ALTERNATION", PROPOSITION: "CONTINUATION"}.get(
                    clause.operator
                )
                self.open(
                    relation or clause.operator,
                    None if clause.operator == PROPOSITION else clause.box,
                )
                self.add([inner], boxes)

    def _concept(self, referent: str, sense: str, spans: tuple[Span, ...]) -> _Concept:
        """A referent's further concepts get lines of their own, equal to the first."""
        concept = _Concept(sense, spans, self._context)
        if self.positions.setdefault(referent, len(self.concepts)) != len(self.concepts):
            concept.edges.append(("EQU", referent))
        self.concepts.append(concept)
        self.lines.append(concept)
        return concept

    def _edge(self, clause: Clause) -> None:
        """An edge belongs to the context of the line that it starts from."""
        operator, (one, other) = clause.operator, clause.arguments
        converse = (
            _CONVERSES.get(operator)
            if operator in COMPARISONS
            else operator[:-2]
            if operator.endswith("Of") and operator != "Of"
            else None
        )
        for source, label, goal in ((one, operator, other), (other, converse, one)):
            if (
                label
                and source in self.positions
                and self.concepts[self.positions[source]].context == self._context
            ):
                self.concepts[self.positions[source]].edges.append((label, goal))
                return
        self._concept(one, "entity.n.01", clause.spans).edges += [("EQU", one)] * is_constant(
            one
        ) + [(operator, other)]


def write(analysis: Analysis, source: Source | None = None) -> str:
    sequence = _Sequence()
    for unit in analysis.discourse.units:
        boxes, presupposed = contents_of(unit)
        if unit.relation:
            sequence.open(unit.relation, unit.clauses[0].box)
        sequence.add([*presupposed, unit.box], boxes)

    lines, position = [f"%%% {one_line(analysis.text, ' ')}"], 0
    for line in sequence.lines:
        if isinstance(line, str):
            lines.append(f"{'':<12}{line}")
            continue
        edges = (
            f"{label} {_target(goal, label, position, line.context, sequence)}"
            for label, goal in line.edges
        )
        words = " ".join(
            f"{one_line(analysis.text[start:end])[:60]} [{start}-{end}]"
            for start, end in line.spans[:1]
        )
        lines.append(f"{' '.join([line.sense, *edges]):<48} % {words}".rstrip())
        position += 1
    return "\n".join(lines) + "\n"


def _target(goal: str, label: str, position: int, context: int, sequence: _Sequence) -> str:
    if is_box(goal):
        return f">{sequence.contexts[goal] - context}"
    if not is_constant(goal):
        return f"{sequence.positions[goal] - position:+}"
    bare = goal in _BARE_CONSTANTS or (label != "Name" and goal[1].isdigit())
    return goal[1:-1] if bare else goal.replace("~", " ").replace("%", "percent")
