"""The graph of an analysed document, as tuples or for networkx."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from toolchain.analysis import Analysis
from toolchain.drg.builder import aligned_graph
from toolchain.drg.tuples import Edge, is_condition
from toolchain.drs import is_box, is_constant

if TYPE_CHECKING:
    import networkx


def document_graph(analysis: Analysis) -> list[Edge]:
    """The word-aligned DRG of the resolved DRS."""
    boxes = [unit.box for unit in analysis.discourse.units]
    return aligned_graph(
        analysis.discourse.clauses, list(zip(analysis.sentences, boxes, strict=False))
    )


def node_kind(node: str) -> str:
    """Whether a node is a "box", a "constant", a "condition" or a "referent"."""
    if is_box(node):
        return "box"
    if is_constant(node):
        return "constant"
    return "condition" if is_condition(node) else "referent"


def to_networkx(edges: Iterable[Edge]) -> "networkx.MultiDiGraph[str]":
    """Convert tuples to a networkx graph.

    Nodes have a `kind`; edges have a `label`, an `order` and `words`.
    """
    import networkx  # Slow to import, and seldom needed.

    graph: networkx.MultiDiGraph[str] = networkx.MultiDiGraph()
    for source, label, target, order, words in edges:
        graph.add_nodes_from((node, {"kind": node_kind(node)}) for node in (source, target))
        graph.add_edge(
            source, target, label=label, order=order, words=" ".join(word.form for word in words)
        )
    return graph
