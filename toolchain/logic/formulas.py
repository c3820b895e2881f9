"""Formulas of first-order logic. A term is a variable, or a constant in double quotes."""

from collections.abc import Iterable
from typing import NamedTuple

ACTUAL = "actual"
"""The world in which a text is claimed to be true."""
EQUALS = "="


class Atom(NamedTuple):
    """A predicate of some terms."""

    predicate: str
    terms: tuple[str, ...]


class Compound(NamedTuple):
    """Formulas under `not`, `and`, `or` or `=>`. With no parts, `and` is true."""

    connective: str
    parts: tuple["Formula", ...]


class Quantified(NamedTuple):
    """A formula under `exists` or `forall`."""

    quantifier: str
    variables: tuple[str, ...]
    body: "Formula"


Formula = Atom | Compound | Quantified


class Axiom(NamedTuple):
    """Something that a proof may take for granted, with a sentence that says it to a reader."""

    statement: str
    formula: Formula


def atom(predicate: str, *terms: str) -> Atom:
    """A predicate of some terms."""
    return Atom(predicate, terms)


def negation(formula: Formula) -> Formula:
    """The formula that another is false."""
    return Compound("not", (formula,))


def conjunction(parts: Iterable[Formula]) -> Formula:
    """The formula that all of some formulas hold."""
    return Compound("and", tuple(parts))


def disjunction(parts: Iterable[Formula]) -> Formula:
    """The formula that at least one of some formulas holds."""
    return Compound("or", tuple(parts))


def implication(given: Formula, then: Formula) -> Formula:
    """The formula that one holds if another does."""
    return Compound("=>", (given, then))


def exists(variables: Iterable[str], body: Formula) -> Formula:
    """Bind variables existentially. With none, the body stands alone."""
    bound = tuple(dict.fromkeys(variables))
    return Quantified("exists", bound, body) if bound else body


def for_all(variables: Iterable[str], body: Formula) -> Formula:
    """Bind variables universally. With none, the body stands alone."""
    bound = tuple(dict.fromkeys(variables))
    return Quantified("forall", bound, body) if bound else body


def free_variables(formula: Formula) -> list[str]:
    """The variables that nothing binds, in the order in which they first occur.

    >>> free_variables(exists(["e"], atom("Agent", ACTUAL, "e", "x")))
    ['x']
    """
    match formula:
        case Atom(_, terms):
            found = [term for term in terms if term != ACTUAL and term[0] != '"']
        case Compound(_, parts):
            found = [variable for part in parts for variable in free_variables(part)]
        case Quantified(_, variables, body):
            bound = set(variables)
            found = [variable for variable in free_variables(body) if variable not in bound]
    return list(dict.fromkeys(found))


def predicates(formula: Formula) -> set[str]:
    """The predicates in a formula."""
    if isinstance(formula, Atom):
        return {formula.predicate}
    parts = formula.parts if isinstance(formula, Compound) else [formula.body]
    return {predicate for part in parts for predicate in predicates(part)}


def rule(given: Iterable[Formula], then: Formula) -> Formula:
    """The formula that whatever meets some conditions meets another."""
    body = implication(conjunction(given), then)
    return for_all(free_variables(body), body)
