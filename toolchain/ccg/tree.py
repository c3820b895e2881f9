"""Derivations as trees."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from toolchain.analysis import Constituent, Sentence
from toolchain.ccg.category import FORWARD, Category, is_modifier, parse, target
from toolchain.ccg.rules import COMBINATORS

LEXICAL = "lex"


class Tree(NamedTuple):
    """A constituent, with the rule that made it of its children."""

    category: Category
    first: int
    end: int
    """It covers the tokens from `first` up to `end`."""
    rule: str = LEXICAL
    children: tuple["Tree", ...] = ()

    def nodes(self) -> Iterator["Tree"]:
        """Children before their parent, from left to right."""
        found, waiting = [], [self]
        while waiting:
            found.append(waiting.pop())
            waiting += found[-1].children
        return reversed(found)

    def leaves(self) -> list["Tree"]:
        return [node for node in self.nodes() if not node.children]

    def brackets(self) -> set[tuple[int, int]]:
        """The spans of its constituents of two or more words."""
        return {(node.first, node.end) for node in self.nodes() if node.end - node.first > 1}


def flattened(trees: Iterable[Tree]) -> tuple[Constituent, ...]:
    """The steps of a derivation as an analysis stores them, children first."""
    nodes = (node for tree in trees for node in tree.nodes() if node.children)
    return tuple(Constituent(node.rule, str(node.category), node.first, node.end) for node in nodes)


def trees_of(sentence: Sentence) -> list[Tree]:
    """One tree if the derivation is complete, else its fragments; none if there is no parser."""
    if sentence.derivation is None:
        return []
    tops = {
        i: Tree(parse(t.choices["category"].value), i, i + 1) for i, t in enumerate(sentence.tokens)
    }
    for step in sentence.derivation:
        left = tops[step.first]
        children = (left,) if left.end == step.end else (left, tops.pop(left.end))
        tops[step.first] = Tree(parse(step.category), step.first, step.end, step.rule, children)
    return list(tops.values())


def head_child(node: Tree) -> Tree:
    """The child that a constituent is about: the functor, unless that modifies or determines."""
    left, right = node.children[0], node.children[-1]
    if node.rule in ("rp", "lp", "conj") or left is right:
        return left if node.rule == "rp" else right
    functor, argument = (left, right) if COMBINATORS[node.rule].slash == FORWARD else (right, left)
    determines = target(argument.category).base == "n" and target(functor.category).base in (
        "n",
        "np",
    )
    return argument if is_modifier(functor.category) or determines else functor


def head_word(node: Tree) -> int:
    """The index of the word that a constituent is about."""
    while node.children:
        node = head_child(node)
    return node.first
