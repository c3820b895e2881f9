"""Matching of categories that may leave features open."""

from functools import cache
from typing import NamedTuple

from toolchain.ccg.category import VARIABLE, Atom, Category, Functor, shape


class Bindings(NamedTuple):
    """The feature that each side's `s` variable takes; empty where it stays open."""

    first: str
    second: str


def _is_open(atom: Atom) -> bool:
    return atom.feature in ("", VARIABLE)


@cache
def _atoms(category: Category) -> tuple[Atom, ...]:
    if isinstance(category, Atom):
        return (category,)
    return _atoms(category.result) + _atoms(category.argument)


@cache
def unify(first: Category, second: Category) -> Bindings | None:
    r"""What each side's variable must be for two categories to match; `None` if they cannot.

    >>> from toolchain.ccg.category import parse
    >>> unify(parse(r"s\np"), parse(r"s:dcl\np:thr"))
    Bindings(first='dcl', second='')
    >>> unify(parse(r"s:b\np"), parse(r"s:dcl\np")) is None
    True
    """
    if shape(first) != shape(second):
        return None
    taken: tuple[set[str], set[str]] = (set(), set())
    for one, other in zip(_atoms(first), _atoms(second), strict=True):
        if not _is_open(one) and not _is_open(other):
            if one != other:
                return None
        elif one.base == "s" and _is_open(one) != _is_open(other):
            taken[_is_open(other)].add(other.feature if _is_open(one) else one.feature)
    if any(len(features) > 1 for features in taken):
        return None
    return Bindings("".join(taken[0]), "".join(taken[1]))


@cache
def bind(category: Category, feature: str) -> Category:
    """Fill the category's `s` variable."""
    if isinstance(category, Functor):
        return Functor(
            bind(category.result, feature), category.slash, bind(category.argument, feature)
        )
    return (
        Atom("s", feature) if feature and category.base == "s" and _is_open(category) else category
    )
