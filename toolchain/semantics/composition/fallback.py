"""The terms of words that no table and no frame covers. None of them drops an argument."""

from functools import cache

from toolchain.ccg.category import Atom, Category, arguments, shape, target
from toolchain.semantics.composition import nouns
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lifting import (
    as_quantifier,
    from_quantifier,
    unspoken,
    with_property,
)

_NOMINAL = ("NN", "CD")


def with_concept(word: LexicalUnit) -> str:
    """The term of a content word: its concept, tied to what it modifies and to its arguments."""
    modified = _modified(word.category)
    if word.pos.startswith(_NOMINAL):  # It keeps its name or its number too.
        noun = nouns.as_noun(word._replace(category=Atom("n")), has_content=True)
        own, concept, tie = "y", f"({noun})(y)", "ROLE1(x, y)"
    elif word.pos.startswith("VB"):
        own, concept, tie = "e", "SENSE(e)", "Participant(e, x)"
    else:
        is_adverbial = modified is not None and target(modified[1]).base not in ("n", "np")
        own, concept, tie = "s", "SENSE(s)", "Manner(x, s)" if is_adverbial else "AttributeOf(s, x)"
    if modified is None:
        return rf"({from_quantifier(word.category)})(\F.[{own} | {concept}, F({own})])"
    conditions = ", ".join([concept, tie, *_ties(word.category, modified[0], f"Theme({own}, z)")])
    return _modifier(*modified, f"[{own} | {conditions}]")


@cache
def without_concept(category: Category) -> str:
    """The term of a function word, which passes on one argument and ties the others to it."""
    stages = arguments(category)
    if modified := _modified(category):
        ties = _ties(category, modified[0], "ROLE1(x, z)")
        return _modifier(*modified, f"[| {', '.join(ties)}]") if ties else r"\H.H"
    if len(stages) == 1:
        result, argument = from_quantifier(stages[0].result), as_quantifier(stages[0].argument)
        return rf"\A.({result})(({argument})(A))"
    return (
        rf"({from_quantifier(category)})({unspoken(Atom('np'))})" if stages else unspoken(category)
    )


def _modified(category: Category) -> tuple[int, Category] | None:
    """How many arguments a word takes before it is a modifier, and the category it modifies."""
    stages = enumerate(arguments(category))
    return next(((n, s.result) for n, s in stages if shape(s.argument) == shape(s.result)), None)


def _ties(category: Category, count: int, role: str) -> list[str]:
    """For each of a word's first arguments, a condition that gives its referent `z` the role."""
    stages = enumerate(arguments(category)[:count])
    return [rf"({as_quantifier(stage.argument)})(A{n}, \z.{role})" for n, stage in stages]


def _modifier(count: int, modified: Category, box: str) -> str:
    """The term that takes so many arguments, and then says the box of a phrase's referent `x`."""
    binders = "".join(rf"\A{n}." for n in range(count))
    return rf"{binders}({with_property(modified)})(\x.{box})"
