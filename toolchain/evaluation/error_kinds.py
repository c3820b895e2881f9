"""Where DRSs go wrong, by kind of clause, on the PMB's SBN training set.

That release has other conventions than ours for boxes, so only concepts and roles are compared.
The models were trained on most of these texts: what this finds is faults of the rules.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import regex

from toolchain.corpora.words import read_corpus_file
from toolchain.drs import Clause, is_box, is_constant
from toolchain.evaluation.measures import Score, f1_of_counts
from toolchain.lexicon.wordnet import SENSE
from toolchain.pipeline import analyze

Fact = tuple[str, ...]
"""A kind, and what it is said of. Concepts stand in the place of variables."""

_TEXTS = 3000
_KINDS = 20
"""How many of the commonest kinds are reported."""
_CONVERSES = {
    "AttributeOf": "Attribute",
    "ColourOf": "Colour",
    "SubOf": "Sub",
    "TSU": "TPR",
    "TCT": "TIN",
}


def sbn_texts(data: Path) -> list[tuple[str, Counter[Fact]]]:
    """Each text of the SBN training set, with its gold facts."""
    blocks = (
        block.splitlines()
        for block in read_corpus_file(data / "pmb/sbn/train.sbn.xz").strip().split("\n\n")
    )
    return [(lines[1].strip(), _sbn_facts(lines[2])) for lines in blocks]


def _fact(role: str, one: str, other: str) -> Fact:
    """A role's fact, turned around if the role is the converse of another."""
    return (_CONVERSES[role], other, one) if role in _CONVERSES else (role, one, other)


def _sbn_facts(sbn: str) -> Counter[Fact]:
    """The facts of a line of SBN. A concept is followed by its roles, each with a constant or with
    the distance to another concept, such as -1. An operator points to a box with < or >.
    """
    pieces = regex.findall(r'"[^"]*"|\S+', sbn)
    concepts = [piece for piece in pieces if SENSE.fullmatch(piece)]
    facts: list[Fact] = [("concept", concept) for concept in concepts]
    position, rest = -1, iter(pieces)
    for piece in rest:
        if SENSE.fullmatch(piece):
            position += 1
        elif (goal := next(rest, ""))[:1] in "<>":
            facts.append(("box", piece))
        elif piece != "ANA":
            other = goal.strip('"').lower()
            if regex.fullmatch(r"[+-]\d+", goal):
                other = next(iter(concepts[position + int(goal) :]), other)
            facts.append(_fact(piece, concepts[position], other))
    return Counter(facts)


def facts_of(clauses: Sequence[Clause]) -> Counter[Fact]:
    """The facts of our own clauses, in the form of those read from SBN."""
    concepts = [clause for clause in clauses if SENSE.fullmatch(clause.operator)]
    named = {clause.arguments[0]: clause.operator for clause in reversed(concepts)}
    facts: list[Fact] = [("concept", clause.operator) for clause in concepts]
    for _, operator, arguments, _ in clauses:
        if is_box(arguments[-1]):
            if operator not in ("PRESUPPOSITION", "ATTRIBUTION"):
                facts.append(("box", operator))
        elif len(arguments) == 2:
            ends = (
                a[1:-1].replace("~", " ") if is_constant(a) else named.get(a, "?")
                for a in arguments
            )
            facts.append(_fact(operator, *ends))
    return Counter(facts)


def by_kind(data: Path) -> Iterator[Score]:
    """F1 for concepts, for boxes and for each common role."""
    shared, both = Counter[str](), Counter[str]()
    for text, gold in sbn_texts(data)[:_TEXTS]:
        found = facts_of(analyze(text).discourse.clauses)
        shared.update(fact[0] for fact in (found & gold).elements())
        both.update(fact[0] for fact in (found + gold).elements())
    for kind, count in both.most_common(_KINDS):
        yield Score("pmb sbn train", f"{kind} F1", f1_of_counts(shared[kind], count))
