"""Which kinds of category a part of speech can have."""

from enum import Enum, auto
from functools import cache

from toolchain.ccg.category import (
    BACKWARD,
    Category,
    Functor,
    arguments,
    is_modifier,
    is_punctuation,
    parse,
    shape,
    target,
)

_VERB_FORMS = ("dcl", "b", "ng", "pt", "pss", "q")
_NP, _CLAUSE_OPENER = parse("np"), parse("s/s")


class Kind(Enum):
    """The class of word that a category is typical of."""

    VERB = auto()
    NOUN = auto()
    ADJECTIVE = auto()
    """A predicative one. Before a noun, an adjective is a modifier like any other."""
    CLAUSE_LINK = auto()
    """It joins a noun phrase to a clause, as "in (Rome)" or "(he) said" does."""
    MARK = auto()
    OTHER = auto()


_ALL = frozenset(Kind)

# The kinds that each group of Penn tags can have. Other tags can have any.
_KINDS = {
    tag: kinds
    for tags, kinds in {
        "VB MD": {Kind.VERB},
        "VBD VBP VBZ": {Kind.VERB, Kind.CLAUSE_LINK},
        "VBG VBN": _ALL - {Kind.NOUN, Kind.MARK},  # "running water", "including Rome"
        "NN NNS NNP NNPS PRP": _ALL - {Kind.VERB, Kind.ADJECTIVE, Kind.MARK},
        "JJ JJR JJS CD DT PDT RB RBR RBS": _ALL - {Kind.VERB, Kind.MARK},  # "the rich"
        "IN CC RP PRP$": _ALL - {Kind.VERB, Kind.NOUN, Kind.MARK},
        ", : . `` '' -LRB- -RRB-": _ALL - {Kind.VERB, Kind.NOUN, Kind.ADJECTIVE},
    }.items()
    for tag in tags.split()
}


@cache
def kind_of(category: Category) -> Kind:
    r"""
    >>> [kind_of(parse(each)).name for each in ("n/pp", "n/n", r"(s:b\np)/(s:b\np)")]
    ['NOUN', 'OTHER', 'VERB']
    """
    result, stages = target(category), arguments(category)
    if is_punctuation(category):
        return Kind.MARK
    if result.base in ("n", "np"):
        seeks_noun = any(target(stage.argument).base in ("n", "np") for stage in stages)
        return Kind.OTHER if seeks_noun else Kind.NOUN
    if result.feature in _VERB_FORMS and _is_verb(stages):
        return Kind.VERB
    modifies = any(map(is_modifier, stages))
    if result.base == "s" and modifies and shape(stages[0].argument) == _NP:
        return Kind.CLAUSE_LINK
    if result.feature == "adj" and not modifies:
        return Kind.ADJECTIVE
    return Kind.OTHER


def _is_verb(stages: list[Functor]) -> bool:
    """Whether a category seeks a noun phrase, and neither opens a clause nor follows a verb."""
    seeks_phrase = any(shape(stage.argument) == _NP for stage in stages)
    return seeks_phrase and not any(
        (is_modifier(stage) and shape(stage) == _CLAUSE_OPENER)
        or (stage.slash == BACKWARD and _takes_verb(stage))
        for stage in stages
    )


def _takes_verb(stage: Functor) -> bool:
    return isinstance(stage.result, Functor) and isinstance(stage.argument, Functor)


def suits(tag: str | None, category: Category) -> bool:
    """Whether a word with this Penn tag can have this category."""
    return kind_of(category) in _KINDS.get(tag or "", _ALL)
