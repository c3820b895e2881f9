"""The readings of determiners, pronouns, numbers, compounds and coordinated nouns.

A reading such as `XCL-ALONE` refines the semantic tag before its hyphen, and names table entries.
"""

from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import Lexis
from toolchain.semantics.composition.readings.noun_phrases import (
    amounts,
    bounds,
    compounds,
    conjunctions,
    exclusives,
    hyphenated,
    numbers,
    pronouns,
    quantifiers,
    relational,
)
from toolchain.semantics.composition.readings.noun_phrases.phrases import Phrases

# A number is whole before it is bounded, and bounded before its unit or its noun takes it in.
_SUBJECTS = (
    numbers,
    bounds,
    amounts,
    pronouns,
    quantifiers,
    exclusives,
    relational,
    conjunctions,
    hyphenated,
    compounds,
)


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Give the words of a sentence's noun phrases their readings."""
    phrases = Phrases(lexis, trees)
    for subject in _SUBJECTS:
        subject.mark(phrases)
