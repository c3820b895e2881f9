"""The readings of adverbs, prepositions and dates that their neighbours decide."""

from itertools import pairwise

from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis

_OUTSCOPING_MODALS = ("must", "should", "may", "might", "ought")
"""The modals that take scope over a "not" that follows them, as "can" does not."""
_DIGITS_OF_A_DAY = 2


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Retag the words of "must not" and of "May 4"."""
    words = lexis.words
    for index, (word, following) in enumerate(pairwise(words)):
        if following.semtag == "NOT" and word.lemma in _OUTSCOPING_MODALS and not following.term:
            words[index] = word._replace(semtag=f"{word.semtag}-NOT")
            words[index + 1] = following._replace(semtag=PART)
        elif word.semtag == "MOY" and following.pos == "CD" and _may_be_a_day(following):
            words[index + 1] = following._replace(semtag="DOM")
        elif following.semtag == "MOY" and _may_be_a_day(word):
            words[index] = word._replace(semtag="DOM")


def _may_be_a_day(word: LexicalUnit) -> bool:
    return word.symbol.isdigit() and len(word.symbol) <= _DIGITS_OF_A_DAY
