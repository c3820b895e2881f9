"""Simple types. A term that has one always reduces, and a category says which it must have."""

from collections.abc import Mapping
from functools import cache
from itertools import count
from typing import NamedTuple

from toolchain.ccg.category import Atom, Category
from toolchain.errors import InputError
from toolchain.semantics.lambda_drt.terms import (
    Application,
    Box,
    Condition,
    Constant,
    Lambda,
    Name,
    Term,
    kinds_of,
    parse,
)


class Function(NamedTuple):
    """The type of a function, written `<argument,result>`."""

    argument: "Type"
    result: "Type"

    def __str__(self) -> str:
        return f"<{self.argument},{self.result}>"


Type = str | int | Function
"""`e` for an entity, `t` for a box, or a number for a type that is not yet known."""

ENTITY, BOX = "e", "t"
PROPERTY = Function(ENTITY, BOX)
QUANTIFIER = Function(PROPERTY, BOX)
OPERATOR = Function(BOX, BOX)
_RELATION = Function(ENTITY, PROPERTY)

PLACEHOLDERS: dict[str, Type] = {
    "SENSE": PROPERTY,
    "SYMBOL": ENTITY,
    "ROLE1": _RELATION,
    "ROLE2": _RELATION,
    "ROLE3": _RELATION,
    "ROLE4": _RELATION,
    "BEARER": _RELATION,
    "TENSE": PROPERTY,
    "DEGREE": PROPERTY,
    "AFFIX": OPERATOR,
    "RELATION": OPERATOR,
    "NOTHING": ENTITY,
}
"""The names that each word fills for itself, with their types."""

_MOST_STEPS = 100_000
_LONGEST_QUOTED = 60

# A sentence is a quantifier over its event, so that a modifier can still reach the event.
_ATOMS: dict[str, Type] = {"n": PROPERTY, "pp": PROPERTY, "np": QUANTIFIER, "s": QUANTIFIER}


@cache
def type_of_category(category: Category) -> Type:
    """The type that the meaning of a word or phrase of this category must have."""
    if isinstance(category, Atom):
        return _ATOMS.get(category.base, BOX)
    return Function(type_of_category(category.argument), type_of_category(category.result))


def fits(term: Term, wanted: Type) -> bool:
    """Whether the term can have this type. Raises `InputError` if it can have none."""
    inference = _Inference()
    return inference.unify(inference.infer(term, PLACEHOLDERS), wanted)


def spelled_term(text: str) -> str:
    """Check that a text is a closed term with a type, and give its standard spelling."""
    term = parse(text)
    _Inference().infer(term, PLACEHOLDERS)
    return str(term)


def _quoted(term: Term) -> str:
    """As much of a term as an error repeats."""
    return str(term)[:_LONGEST_QUOTED]


class _Inference:
    """Infers one term's type by unification, remembering what each unknown type has become."""

    def __init__(self) -> None:
        self._known: dict[int, Type] = {}
        self._unknowns = count()
        self._steps = count()

    def infer(self, term: Term, scope: Mapping[str, Type]) -> Type:
        """A term's type, given those of its free names. Raises `InputError` if it has none."""
        match term:
            case Name(name):
                if name not in scope:
                    raise InputError(f"{name} is not bound here, nor an operator or a placeholder.")
                return scope[name]
            case Constant():
                return ENTITY
            case Lambda(variable, body):
                unknown = next(self._unknowns)
                return Function(unknown, self.infer(body, {**scope, variable: unknown}))
            case Application(function, arguments):
                result = self.infer(function, scope)
                for argument in arguments:
                    before, result = result, next(self._unknowns)
                    if not self.unify(before, Function(self.infer(argument, scope), result)):
                        raise InputError(
                            f"{_quoted(function)} cannot be applied to {_quoted(argument)}."
                        )
                return result
            case Condition(operator, arguments):
                for kind, argument in zip(kinds_of(operator) or "", arguments, strict=True):
                    self._require(argument, BOX if kind == "b" else ENTITY, scope)
                return BOX
            case Box(referents, conditions):
                for condition in conditions:
                    self._require(condition, BOX, {**scope, **dict.fromkeys(referents, ENTITY)})
                return BOX

    def _require(self, term: Term, wanted: str, scope: Mapping[str, Type]) -> None:
        if not self.unify(self.infer(term, scope), wanted):
            kind = "a box or a condition" if wanted == BOX else "a referent or a constant"
            raise InputError(f"{_quoted(term)} stands where {kind} should.")

    def _resolved(self, given: Type) -> Type:
        """What an unknown type has become so far; any other type as it is."""
        # Types can double in size with each application, so a short term could take for ever.
        if next(self._steps) > _MOST_STEPS:
            raise InputError("This term's type is too large to check.")
        while isinstance(given, int) and given in self._known:
            given = self._known[given]
        return given

    def unify(self, one: Type, other: Type) -> bool:
        """Make two types the same by settling their unknowns. Gives whether that is possible."""
        one, other = self._resolved(one), self._resolved(other)
        if isinstance(one, Function) and isinstance(other, Function):
            return self.unify(one.argument, other.argument) and self.unify(one.result, other.result)
        for unknown, value in ((one, other), (other, one)):
            if isinstance(unknown, int) and unknown != value and not self._occurs(unknown, value):
                self._known[unknown] = value
                return True
        return one == other

    def _occurs(self, unknown: int, within: Type) -> bool:
        """Whether an unknown is part of a type, which it then cannot stand for."""
        within = self._resolved(within)
        if isinstance(within, Function):
            return self._occurs(unknown, within.argument) or self._occurs(unknown, within.result)
        return within == unknown
