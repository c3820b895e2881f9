"""A sentence's word-aligned graph, laid out as a dependency tree is.

Words stand in their order, each node above the word that introduces it, and roles arc over them.
A condition on one referent is written inside its node, which keeps the picture small.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.drawing.svg import LINE, Drawing, width
from toolchain.drg.builder import aligned_graph
from toolchain.drg.realisation import Realiser
from toolchain.drg.tuples import Edge
from toolchain.drs import Clause, Discourse, Unit, is_box, is_constant
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT

_SMALL, _ROW, _GAP, _PADDING, _STOREY, _DROP = 11, 15, 14, 7, 22, 40


@dataclass
class _Node:
    name: str
    word: int
    """The index of the token that it stands above."""
    home: str = ""
    conditions: list[str] = field(default_factory=list)
    x: float = 0

    @property
    def width(self) -> float:
        lines = [f"{self.name}  {self.home}", *self.conditions]
        return max(width(line, _SMALL) for line in lines) + 2 * _PADDING

    @property
    def height(self) -> float:
        return (1 + len(self.conditions)) * _ROW + _PADDING


class _Arc(NamedTuple):
    source: _Node
    label: str
    target: _Node


def as_svg(sentence: Sentence, unit: Unit, discourse: Discourse) -> str:
    # What an anaphor says of its referent stands with the antecedent, in an earlier unit.
    resumed = (
        clause
        for earlier in discourse.units
        for clause in earlier.clauses
        if earlier.start < unit.start and any(unit.start <= s < unit.end for s, _ in clause.spans)
    )
    unit = replace(unit, clauses=(*unit.clauses, *resumed))
    edges = aligned_graph(unit.clauses, [(sentence, unit.box)])
    nodes, arcs = _nodes_and_arcs(sentence, unit, edges)
    word_places, across = _place(sentence, list(nodes.values()))
    storeys = _storeys(arcs)
    top = max(storeys.values(), default=0) * _STOREY + _SMALL
    baseline = top + max(node.height for node in nodes.values()) + _DROP

    drawing, realiser = Drawing(), Realiser(edges)
    for edge, index in _alignments(sentence, edges):
        name, x = _referent(edge.target), word_places[index]
        tuple_ = f"{edge.source} {edge.label} {edge.target} {edge.order}"
        group = drawing.group("word", tuple_, start=str(sentence.tokens[index].start), of=name)
        if node := nodes.get(name):
            start, middle = top + node.height, baseline - _DROP / 2
            curve = f"M{node.x:.1f} {start:.1f}C{node.x:.1f} {middle} {x:.1f} {middle} {x:.1f}"
            group.path(f"{curve} {baseline - 4}", colour="silver")
        group.text(x, baseline + LINE - 6, sentence.tokens[index].form, weight="bold")
        group.text(x, baseline + LINE + 8, str(edge.order), size=_SMALL - 2)
    _draw_arcs(drawing, arcs, storeys, top)
    presupposed = {clause.box for clause in unit.clauses if clause.operator == PRESUPPOSITION}
    for node in nodes.values():
        words = " ".join(str(word.span[0]) for word in realiser.words(node.name) if word.span)
        phrase = realiser.phrase(node.name)
        group = drawing.group("node", phrase, node=node.name, words=words)
        _draw_node(group, node, top, dashed=node.home in presupposed)
    return drawing.svg(across, baseline + LINE + 10)


def _alignments(sentence: Sentence, edges: list[Edge]) -> list[tuple[Edge, int]]:
    """Each tuple that has a word, with that word's index."""
    spoken = ((edge, word.span) for edge in edges for word in edge.words if word.span)
    return [(edge, sentence.token_range(*span)[0]) for edge, span in spoken]


def _referent(node: str) -> str:
    """A later mention is drawn as the referent itself."""
    return node.partition(".")[0]


def _nodes_and_arcs(
    sentence: Sentence, unit: Unit, edges: list[Edge]
) -> tuple[dict[str, _Node], list[_Arc]]:
    heads: dict[str, int] = {}
    for edge, index in _alignments(sentence, sorted(edges, key=lambda e: e.label != "instance")):
        heads.setdefault(_referent(edge.target), index)
    opening = [unit.clauses[0].box] if unit.relation else []
    nodes = {box: _Node(box, 0) for box in (*opening, unit.box)}

    def node(name: str, clause: Clause) -> _Node:
        own = [span for span in clause.spans if span[0] >= sentence.start]
        word = sentence.token_range(*own[0])[0] if own else 0
        word = min(word if is_box(name) else heads.get(name, word), len(sentence.tokens) - 1)
        return nodes.setdefault(name, _Node(name, word))

    arcs = []
    for clause in (clause for clause in unit.clauses if clause.operator != PRESUPPOSITION):
        first, *rest = clause.arguments
        if clause.operator == REFERENT:
            node(first, clause).home = clause.box
        elif is_box(first):
            arcs += [
                _Arc(node(clause.box, clause), clause.operator, node(box, clause))
                for box in clause.arguments
            ]
        elif variables := [a for a in clause.arguments if not is_constant(a)]:
            if len(variables) == 2:
                arcs.append(_Arc(node(first, clause), clause.operator, node(rest[0], clause)))
            else:
                constants = filter(is_constant, clause.arguments)
                node(variables[0], clause).conditions.append(
                    " ".join([clause.operator, *constants])
                )
    return nodes, arcs


def _place(sentence: Sentence, nodes: list[_Node]) -> tuple[list[float], float]:
    """Set each node's place. Returns each word's, and the whole width."""
    above = defaultdict(list)
    for node in sorted(nodes, key=lambda node: (not is_box(node.name), node.name[0] != "t")):
        above[node.word].append(node)
    places, left = [], 0.0
    for index, token in enumerate(sentence.tokens):
        needed = width(token.form)
        for node in above[index]:
            slot = max(node.width, needed if node is above[index][-1] else 0)
            node.x, left = left + slot / 2, left + slot + _GAP
        if above[index]:
            places.append(above[index][-1].x)
        else:
            places.append(left + needed / 2)
            left += needed + _GAP
    return places, left - _GAP


def _extent(arc: _Arc) -> tuple[float, float]:
    """What the arc and its label cover."""
    low, high = sorted((arc.source.x, arc.target.x))
    spill = max(0, width(arc.label, _SMALL) - (high - low)) / 2
    return low - spill, high + spill


def _storeys(arcs: list[_Arc]) -> dict[int, int]:
    """By index: each arc goes just above the shorter ones that it overlaps."""
    extents = [_extent(arc) for arc in arcs]
    storeys: dict[int, int] = {}
    for index in sorted(range(len(arcs)), key=lambda i: extents[i][1] - extents[i][0]):
        low, high = extents[index]
        under = (s for i, s in storeys.items() if extents[i][0] < high and low < extents[i][1])
        storeys[index] = max(under, default=0) + 1
    return storeys


def _feet(arcs: list[_Arc], storeys: dict[int, int]) -> Iterator[tuple[tuple[int, int], float]]:
    """Spread the ends of arcs over each node's top, so that those at one node do not cross."""
    ends = defaultdict(list)
    for index, (source, _, target) in enumerate(arcs):
        for side, (node, other) in enumerate(((source, target), (target, source))):
            order = (1, -storeys[index]) if other.x > node.x else (0, storeys[index])
            ends[node.name].append((order, index, side, node))
    for meeting in ends.values():
        for rank, (_, index, side, node) in enumerate(sorted(meeting, key=lambda end: end[:3])):
            step = min(9, (node.width - _PADDING) / len(meeting))
            yield (index, side), node.x + (rank - (len(meeting) - 1) / 2) * step


def _draw_arcs(drawing: Drawing, arcs: list[_Arc], storeys: dict[int, int], top: float) -> None:
    feet = dict(_feet(arcs, storeys))
    for index, (source, _, target) in enumerate(arcs):
        start, end, y = feet[index, 0], feet[index, 1], top - storeys[index] * _STOREY + 4
        bend = 6 if end > start else -6
        group = drawing.group("arc", ends=f"{source.name} {target.name}")
        group.path(
            f"M{start:.1f} {top}V{y + 6}q0 -6 {bend} -6H{end - bend:.1f}q{bend} 0 {bend} 6V{top}",
            dashed=is_box(target.name),
        )
        group.path(f"M{end - 3:.1f} {top - 6}l3 6l3 -6")
    # Labels go last, so that their haloes cover the arcs that cross them.
    for index, (source, label, target) in enumerate(arcs):
        middle, y = (feet[index, 0] + feet[index, 1]) / 2, top - storeys[index] * _STOREY + 1
        drawing.group("arc", ends=f"{source.name} {target.name}").label(middle, y, label, _SMALL)


def _draw_node(drawing: Drawing, node: _Node, top: float, *, dashed: bool) -> None:
    left = node.x - node.width / 2
    drawing.plate(left, top, node.width, node.height, 0 if is_box(node.name) else 8, dashed=dashed)
    drawing.text(left + _PADDING, top + _ROW, node.name, "start", _SMALL, "bold")
    if node.home:
        drawing.text(left + node.width - _PADDING, top + _ROW, node.home, "end", _SMALL - 2)
    for number, condition in enumerate(node.conditions, start=2):
        drawing.text(left + _PADDING, top + number * _ROW, condition, "start", _SMALL)
