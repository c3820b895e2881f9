"""How a construction builds a node from other parts than its children."""

from typing import NamedTuple

from toolchain.ccg.tree import Tree


class Regrouping(NamedTuple):
    """A term that gives a node's meaning from those of some parts, which are not its children."""

    term: str
    parts: tuple[Tree, ...]
    source: Tree | None = None
    """The word from which the term's own conditions come, if that is not the node's head."""


def bare(node: Tree) -> Tree:
    """A node without the punctuation around it."""
    while node.rule in ("rp", "lp"):
        node = node.children[node.rule == "lp"]
    return node
