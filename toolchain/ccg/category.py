r"""Categories, spelled as the PMB does: `(s:dcl\np)/np`.

An `s` without a feature, or with `X`, is a variable, the same one throughout its category.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from toolchain.errors import InputError

PUNCTUATION = frozenset([".", ",", ";", ":", "lrb", "rrb"])
BASES = frozenset(["s", "np", "n", "pp", "pr", "conj"]) | PUNCTUATION
FORWARD, BACKWARD = "/", "\\"
VARIABLE = "X"
_LONGEST = 200

_PIECE = regex.compile(
    r"(?P<base>[A-Za-z]+)(?::(?P<feature>\w+)|\[(?P<feature>\w+)\])?|\S", regex.ASCII
)


class Atom(NamedTuple):
    """A category that seeks nothing, such as `np` or `s:dcl`."""

    base: str
    feature: str = ""

    def __str__(self) -> str:
        return f"{self.base}:{self.feature}" if self.feature else self.base


class Functor(NamedTuple):
    """A category that seeks its argument on the side of its slash, and then is its result."""

    result: "Category"
    slash: str
    argument: "Category"

    def __str__(self) -> str:
        return _spelled(self)


@lru_cache(4096)
def _spelled(functor: Functor) -> str:
    sides = functor.result, functor.argument
    result, argument = (f"({c})" if isinstance(c, Functor) else c for c in sides)
    return f"{result}{functor.slash}{argument}"


Category = Atom | Functor


@lru_cache(4096)
def parse(text: str) -> Category:
    r"""Read the PMB's spelling or CCGbank's. Slashes group to the left.

    >>> print(parse(r"S[dcl]\NP/NP"))
    (s:dcl\np)/np
    """
    if len(text) > _LONGEST:
        raise InputError(f"A category has {_LONGEST} characters at most.")
    pieces = list(_PIECE.finditer(text))[::-1]

    def fail(expected: str) -> InputError:
        found = f"{pieces[-1][0]!r} at character {pieces[-1].start() + 1}" if pieces else "the end"
        return InputError(f"{text[:60]!r} is not a category: expected {expected}, found {found}.")

    def operand() -> Category:
        if pieces and pieces[-1][0] == "(":
            pieces.pop()
            inner = chain()
            if not pieces or pieces[-1][0] != ")":
                raise fail("a slash or ')'")
            pieces.pop()
            return inner
        base = (pieces[-1]["base"] or pieces[-1][0]).lower() if pieces else ""
        if base not in BASES:
            raise fail("s, np, n, pp, pr, conj or a punctuation category")
        feature = pieces.pop()["feature"] or ""
        return Atom(base, feature if feature == VARIABLE else feature.lower())

    def chain() -> Category:
        category = operand()
        while pieces and pieces[-1][0] in (FORWARD, BACKWARD):
            category = Functor(category, pieces.pop()[0], operand())
        return category

    category = chain()
    if pieces:
        raise fail("a slash")
    return category


def canonical(text: str) -> str:
    """A category in the PMB's spelling."""
    return str(parse(text))


@cache
def shape(category: Category) -> Category:
    """The category without its features."""
    if isinstance(category, Atom):
        return Atom(category.base)
    return Functor(shape(category.result), category.slash, shape(category.argument))


def parts(category: Category) -> Iterator[Category]:
    """The category and every category within it."""
    yield category
    if isinstance(category, Functor):
        yield from parts(category.result)
        yield from parts(category.argument)


def target(category: Category) -> Atom:
    """What is left when all arguments are found."""
    return category if isinstance(category, Atom) else target(category.result)


def arguments(category: Category) -> list[Functor]:
    """Each stage at which the category still seeks an argument, the first to be found first."""
    return [category, *arguments(category.result)] if isinstance(category, Functor) else []


def is_modifier(category: Category) -> bool:
    """Whether a category gives back what it takes, as `n/n` does."""
    return isinstance(category, Functor) and category.result == category.argument


def is_punctuation(category: Category) -> bool:
    return isinstance(category, Atom) and category.base in PUNCTUATION
