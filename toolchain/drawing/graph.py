"""A sentence's word-aligned graph, laid out as a dependency tree is.

Words stand in their order, each node above the word that introduces it, and roles arc over them.
A condition on one referent is written inside its node, which keeps the drawing small.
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

_SMALL, _TINY = 11, 9
"""The font sizes of nodes and arcs, and of local orders and the names of home boxes."""
_ROW, _PADDING, _CORNER = 15, 7, 8
"""Within a node: the height of a line, the room around its text, and a referent's rounding."""
_GAP = 14
"""Between neighbouring nodes or words."""
_STOREY = 22
"""From one level of arcs up to the next."""
_ARC_DROP, _LABEL_DROP = 4, 1
"""How far below its storey's level an arc runs, and its label's baseline."""
_BEND = 6
"""The radius of an arc's corners."""
_ARROW_LENGTH, _ARROW_SPREAD = 6, 3
_FOOT_SPACING = 9
"""The most room between the ends of two arcs on one node."""
_DROP = 40
"""From the tallest node down to the words."""
# Measured down from the top of the words.
_CURVE_END, _WORD_BASELINE, _ORDER_BASELINE, _BOTTOM = -4, LINE - 6, LINE + 8, LINE + 10


@dataclass
class _Node:
    """A referent or a box as it is drawn, with its home box and the conditions on it alone."""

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
    """A role between two referents, or an operator between two boxes."""

    source: _Node
    label: str
    target: _Node


def as_svg(sentence: Sentence, unit: Unit, discourse: Discourse) -> str:
    """Draw the graph of one sentence, whose share of the discourse is `unit`, as SVG."""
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
    words_top = top + max(node.height for node in nodes.values()) + _DROP

    drawing, realiser = Drawing(), Realiser(edges)
    for edge, index in _alignments(sentence, edges):
        name, x = _referent(edge.target), word_places[index]
        tuple_ = f"{edge.source} {edge.label} {edge.target} {edge.order}"
        group = drawing.group("word", tuple_, start=str(sentence.tokens[index].start), of=name)
        if node := nodes.get(name):
            start, middle = top + node.height, words_top - _DROP / 2
            curve = f"M{node.x:.1f} {start:.1f}C{node.x:.1f} {middle} {x:.1f} {middle} {x:.1f}"
            group.path(f"{curve} {words_top + _CURVE_END}", colour="silver")
        group.text(x, words_top + _WORD_BASELINE, sentence.tokens[index].form, weight="bold")
        group.text(x, words_top + _ORDER_BASELINE, str(edge.order), size=_TINY)
    _draw_arcs(drawing, arcs, storeys, top)
    presupposed = {clause.box for clause in unit.clauses if clause.operator == PRESUPPOSITION}
    for node in nodes.values():
        words = " ".join(str(word.span[0]) for word in realiser.words(node.name) if word.span)
        phrase = realiser.phrase(node.name)
        group = drawing.group("node", phrase, node=node.name, words=words)
        _draw_node(group, node, top, dashed=node.home in presupposed)
    return drawing.svg(across, words_top + _BOTTOM)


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
    """The nodes by name, each above the word that introduces it, and the arcs between them."""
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
    """The level of each arc, by its index: just above the shorter ones that it overlaps."""
    extents = [_extent(arc) for arc in arcs]
    storeys: dict[int, int] = {}
    for index in sorted(range(len(arcs)), key=lambda i: extents[i][1] - extents[i][0]):
        low, high = extents[index]
        under = (s for i, s in storeys.items() if extents[i][0] < high and low < extents[i][1])
        storeys[index] = max(under, default=0) + 1
    return storeys


def _feet(arcs: list[_Arc], storeys: dict[int, int]) -> Iterator[tuple[tuple[int, int], float]]:
    """The x of each arc's ends, by its index and by 0 for the source or 1 for the target.

    The ends are spread over each node's top, so that those at one node do not cross.
    """
    ends = defaultdict(list)
    for index, (source, _, target) in enumerate(arcs):
        for side, (node, other) in enumerate(((source, target), (target, source))):
            order = (1, -storeys[index]) if other.x > node.x else (0, storeys[index])
            ends[node.name].append((order, index, side, node))
    for meeting in ends.values():
        for rank, (_, index, side, node) in enumerate(sorted(meeting, key=lambda end: end[:3])):
            step = min(_FOOT_SPACING, (node.width - _PADDING) / len(meeting))
            yield (index, side), node.x + (rank - (len(meeting) - 1) / 2) * step


def _draw_arcs(drawing: Drawing, arcs: list[_Arc], storeys: dict[int, int], top: float) -> None:
    """Draw each arc with its arrowhead and label. One that leads to a box is dashed."""
    feet = dict(_feet(arcs, storeys))
    for index, (source, _, target) in enumerate(arcs):
        start, end = feet[index, 0], feet[index, 1]
        y = top - storeys[index] * _STOREY + _ARC_DROP
        bend = _BEND if end > start else -_BEND
        rise = f"M{start:.1f} {top}V{y + _BEND}q0 -{_BEND} {bend} -{_BEND}"
        fall = f"H{end - bend:.1f}q{bend} 0 {bend} {_BEND}V{top}"
        group = drawing.group("arc", ends=f"{source.name} {target.name}")
        group.path(rise + fall, dashed=is_box(target.name))
        group.path(
            f"M{end - _ARROW_SPREAD:.1f} {top - _ARROW_LENGTH}"
            f"l{_ARROW_SPREAD} {_ARROW_LENGTH}l{_ARROW_SPREAD} -{_ARROW_LENGTH}"
        )
    # Labels go last, so that their haloes cover the arcs that cross them.
    for index, (source, label, target) in enumerate(arcs):
        middle = (feet[index, 0] + feet[index, 1]) / 2
        y = top - storeys[index] * _STOREY + _LABEL_DROP
        drawing.group("arc", ends=f"{source.name} {target.name}").label(middle, y, label, _SMALL)


def _draw_node(drawing: Drawing, node: _Node, top: float, *, dashed: bool) -> None:
    """Draw a node, square for a box and rounded for a referent."""
    left = node.x - node.width / 2
    corner = 0 if is_box(node.name) else _CORNER
    drawing.plate(left, top, node.width, node.height, corner, dashed=dashed)
    drawing.text(left + _PADDING, top + _ROW, node.name, "start", _SMALL, "bold")
    if node.home:
        drawing.text(left + node.width - _PADDING, top + _ROW, node.home, "end", _TINY)
    for number, condition in enumerate(node.conditions, start=2):
        drawing.text(left + _PADDING, top + number * _ROW, condition, "start", _SMALL)
