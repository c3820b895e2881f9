"""Reduction by evaluation.

A lambda becomes a Python closure, so no substitution takes place and no variable can be captured.
A box gets new referents each time that it is evaluated, so a copied noun phrase has its own.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from toolchain.drs import Span
from toolchain.semantics.lambda_drt.terms import (
    Application,
    Box,
    Condition,
    Constant,
    Lambda,
    Name,
    Term,
)
from toolchain.semantics.lambda_drt.types import BOX, ENTITY, PROPERTY, Function, Type

MOST_STEPS = 60_000
"""The work that one sentence may take. An expert's own term can grow exponentially."""

_LETTERS: dict[Type, str] = {ENTITY: "y", PROPERTY: "P"}
"""How a bound variable of each type is named when a value is read back. Others are V."""

Value = Any
"""By type: a `str` for an entity, a list of items for a box, a closure for a function."""


class Declared(NamedTuple):
    """A referent that a box introduces, with the span of the word behind it."""

    referent: str
    span: Span | None


class Stated(NamedTuple):
    """A condition. An argument is an entity or a box."""

    operator: str
    arguments: tuple[Value, ...]
    span: Span | None


class Stuck(NamedTuple):
    """An unknown function's result, which only a partial meaning has."""

    term: Term


class TooManyStepsError(Exception):
    """A sentence's reduction has taken more than `MOST_STEPS`."""


class Reducer:
    """Evaluates the terms of one sentence, giving out fresh names and counting the steps."""

    def __init__(self) -> None:
        self._names: Counter[str] = Counter()
        self._steps = 0

    def fresh(self, letter: str) -> str:
        """A name that has not been used yet: x1, then x2, and so on for each letter."""
        self._names[letter] += 1
        return f"{letter}{self._names[letter]}"

    def evaluate(self, term: Term, scope: Mapping[str, Value], span: Span | None) -> Value:
        """The value of a term, given those of its free names in `scope`.

        `span` is that of the word whose term this is, and goes on each referent and condition.
        """
        if isinstance(term, Name):
            return scope[term.name]
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise TooManyStepsError
        if isinstance(term, Application):
            value = self.evaluate(term.function, scope, span)
            for argument in term.arguments:
                value = value(self.evaluate(argument, scope, span))
            return value
        if isinstance(term, Lambda):
            return lambda argument: self.evaluate(
                term.body, {**scope, term.variable: argument}, span
            )
        if isinstance(term, Condition):
            arguments = tuple([self.evaluate(each, scope, span) for each in term.arguments])
            return [Stated(term.operator, arguments, span)]
        if isinstance(term, Constant):
            return term.quoted
        items: list[Any] = []
        if term.referents:
            # Events, states and times keep their letters. Any other referent becomes an x.
            fresh = {
                name: self.fresh(name[0] if name[0] in "est" else "x") for name in term.referents
            }
            items += [Declared(referent, span) for referent in fresh.values()]
            scope = {**scope, **fresh}
        for condition in term.conditions:
            items += self.evaluate(condition, scope, span)
        return items

    def read_back(self, value: Value, kind: Type) -> Term:
        """Turn a value of the given type back into a term, in normal form."""
        if isinstance(kind, Function):
            variable = self.fresh(_LETTERS.get(kind.argument, "V"))
            return Lambda(
                variable,
                self.read_back(value(self.unknown(Name(variable), kind.argument)), kind.result),
            )
        if kind == ENTITY:
            return Constant(value) if value.startswith('"') else Name(value)
        referents = tuple(item.referent for item in value if isinstance(item, Declared))
        conditions = tuple(
            self._condition(item) for item in value if not isinstance(item, Declared)
        )
        only_stuck = len(value) == 1 and isinstance(value[0], Stuck)
        return conditions[0] if only_stuck else Box(referents, conditions)

    def _condition(self, item: Stated | Stuck) -> Term:
        if isinstance(item, Stuck):
            return item.term
        arguments = (
            self.read_back(a, ENTITY if isinstance(a, str) else BOX) for a in item.arguments
        )
        return Condition(item.operator, tuple(arguments))

    def unknown(self, term: Term, kind: Type) -> Value:
        """A value that stands for a term, and remembers what it is applied to."""
        if not isinstance(kind, Function):
            return str(term) if kind == ENTITY else [Stuck(term)]
        function, earlier = (
            (term.function, term.arguments) if isinstance(term, Application) else (term, ())
        )

        def applied(argument: Value) -> Value:
            given = _without_eta(self.read_back(argument, kind.argument))
            return self.unknown(Application(function, (*earlier, given)), kind.result)

        return applied


def _without_eta(term: Term) -> Term:
    r"""`\y.P(y)` is just `P`."""
    match term:
        case Lambda(variable, Application(Name() as function, (Name(only),))) if only == variable:
            return function
    return term
