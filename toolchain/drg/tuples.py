"""A DRS as a set of tuples, and back.

A condition is a node such as `c3:Agent`, or `c3:Agent:-1` when its role is inverted. A referent
that is mentioned more than once has a further node for each later mention, such as `x1.2`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from toolchain.drs import Clause, Span, is_box
from toolchain.lexicon.wordnet import SENSE
from toolchain.semantics.signature import COMPARISONS, REFERENT

SURFACE = "surface"
"""Labels a tuple that only places a word or a phrase, and says nothing of the meaning."""
EXPRESSION = "expression"
"""Labels a tuple that places a word of a condition whose own tuples cannot, such as "not"."""
MAIN = "main"
"""Labels a tuple that places a phrase in its box, or a sentence after the one before."""
MENTION = "mention"
"""Labels a tuple from a later mention to its referent."""
INTERNAL, EXTERNAL = "internal", "external"
"""Label the tuples from a role to its first and its second argument."""
INVERTED = ":-1"
"""Ends the name of a role whose two arguments have changed places."""

_CONCEPTS = {"n": "concept", "v": "event", "a": "attribute", "r": "attribute"}
_ARGUMENT_PLACES = {
    "instance": 0,
    "scope": 0,
    INTERNAL: 0,
    "antecedent": 0,
    EXTERNAL: 1,
    "consequence": 1,
}


class AlignedWord(NamedTuple):
    """A token as it stands on a tuple."""

    form: str
    glued: bool = False
    """Whether it follows the word before without a space."""
    span: Span | None = None
    """For pages and for negation. Realisation does not read it."""


class Edge(NamedTuple):
    """A tuple. `order` ranks it among those with the same target; 0 means that it is not spoken."""

    source: str
    label: str
    target: str
    order: int = 0
    words: tuple[AlignedWord, ...] = ()


def condition_type(clause: Clause) -> str:
    """The label of the tuple from a box to this condition, such as "event" or "role"."""
    if sense := SENSE.fullmatch(clause.operator):
        return _CONCEPTS[sense["word_class"]]
    if is_box(clause.arguments[0]):
        return "unary" if len(clause.arguments) == 1 else "binary"
    special = {"Name": "named", "Quantity": "cardinality"}
    return special.get(clause.operator, "relation" if clause.operator in COMPARISONS else "role")


def argument_labels(clause: Clause) -> tuple[str, ...]:
    """The labels of the tuples from this condition to each of its arguments."""
    if len(clause.arguments) == 1:
        return ("scope",) if is_box(clause.arguments[0]) else ("instance",)
    return ("antecedent", "consequence") if is_box(clause.arguments[0]) else (INTERNAL, EXTERNAL)


def is_condition(node: str) -> bool:
    """Whether a node is a condition, such as `c3:Agent`."""
    return node[0] == "c"


def operator_of(condition: str) -> str:
    """The operator in a condition's name: `Agent` for `c3:Agent:-1`."""
    return condition.partition(":")[2].removesuffix(INVERTED)


def clauses_of(edges: Iterable[Edge]) -> Iterator[Clause]:
    """The DRS that a graph stands for, without the alignment."""
    edges = list(edges)
    referents = {edge.source: edge.target for edge in edges if edge.label == MENTION}
    arguments: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for source, label, target, *_ in edges:
        if label in _ARGUMENT_PLACES:
            place = _ARGUMENT_PLACES[label]
            if source.endswith(INVERTED):
                place = 1 - place
            arguments[source][place] = referents.get(target, target)
    for source, label, target, *_ in edges:
        if label == "referent":
            yield Clause(source, REFERENT, (referents.get(target, target),))
        elif is_condition(target):
            ordered = tuple(argument for _, argument in sorted(arguments[target].items()))
            yield Clause(source, operator_of(target), ordered)
