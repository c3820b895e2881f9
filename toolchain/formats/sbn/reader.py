"""Reads SBN as a graph of boxes and concepts, and refuses what the PMB's tools refuse."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import networkx as nx
import regex

from toolchain.errors import InputError
from toolchain.formats.sbn.vocabulary import OPERATORS, RELATIONS, ROLES

BOX, MEMBER = "box", "member"

_PIECE = regex.compile(r'"[^"]*"(?!\S)|\S+')
_CONCEPT = regex.compile(r'[^"].*\.[nvar]\.\d+')
_BACK_TO_BOX = regex.compile(r"<\d+")
_DISTANCE = regex.compile(r"[-+<>]\d")
_COMMENT = regex.compile(r"^%%%.*| % .*", regex.MULTILINE)


@dataclass
class Graph:
    """Boxes are b0, b1, ... and concepts s0, s1, ..., in the order of the text."""

    labels: dict[str, str] = field(default_factory=lambda: {"b0": BOX})
    edges: list[tuple[str, str, str]] = field(default_factory=list)
    """Each a source, a label and a target."""
    constants: list[tuple[str, str, str]] = field(default_factory=list)
    """Each a concept, a label and a value without its quotation marks."""

    def links(self) -> "nx.DiGraph[str]":
        """Which node leads to which."""
        links: nx.DiGraph[str] = nx.DiGraph((source, target) for source, _, target in self.edges)
        links.add_nodes_from(self.labels)
        return links


def read(content: str) -> Graph:
    """The graph of one text, which may be on one line or on many."""
    graph = Graph()
    box, concept = 0, -1
    pieces = iter(_PIECE.findall(_COMMENT.sub("", content)))
    for piece in pieces:
        if _CONCEPT.fullmatch(piece):
            concept += 1
            graph.labels[f"s{concept}"] = piece
            graph.edges.append((f"b{box}", MEMBER, f"s{concept}"))
        elif piece in RELATIONS:
            box += 1
            graph.labels[f"b{box}"] = BOX
            if not _BACK_TO_BOX.fullmatch(goal := _goal(piece, pieces)):
                raise InputError(f"{piece} must point back to a box, as <1 does, not to {goal}.")
            if distance := int(goal[1:]):
                graph.edges.append((f"b{max(box - distance, 0)}", piece, f"b{box}"))
        elif piece not in ROLES and piece not in OPERATORS:
            raise InputError(f"{piece} is not a concept, a role, an operator or a relation of SBN.")
        elif _DISTANCE.match(goal := _goal(piece, pieces)):
            graph.edges.append((f"s{concept}", piece, _node_at(goal, box, concept)))
        else:
            graph.constants.append((f"s{concept}", piece, goal.strip("\"'")))
    _check(graph)
    return graph


def _goal(label: str, pieces: Iterator[str]) -> str:
    if (goal := next(pieces, None)) is None:
        raise InputError(f"{label} leads nowhere.")
    return goal


def _node_at(distance: str, box: int, concept: int) -> str:
    """The node that is so far from the current concept, or with < and >, from the current box."""
    if not distance[1:].isdecimal():
        raise InputError(f"{distance} is not a distance.")
    steps = int(distance[1:]) * (1 if distance[0] in "+>" else -1)
    return f"b{box + steps}" if distance[0] in "<>" else f"s{concept + steps}"


def _check(graph: Graph) -> None:
    for source, label, target in graph.edges:
        if source not in graph.labels or target not in graph.labels:
            raise InputError(f"{label} points outside the text.")
    if any(concept not in graph.labels for concept, _, _ in graph.constants):
        raise InputError("A role comes before the first concept.")
    if not nx.is_directed_acyclic_graph(graph.links()):
        raise InputError("The graph has a cycle, so it has no form in Penman notation.")
