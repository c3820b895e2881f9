"""The readings of adverbs, prepositions, times, auxiliaries and degree words.

These are closed classes, so the word itself and its place say more than a predicted tag does. A
reading such as `APX-ALMOST` refines the semantic tag before its hyphen, and names table entries.
"""

from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import Lexis
from toolchain.semantics.composition.readings.adverbials import (
    adverbs,
    degrees,
    denials,
    prepositions,
    times,
    verb_groups,
)
from toolchain.semantics.composition.readings.adverbials.context import Context


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Give the words their readings. A word keeps the first that it gets."""
    context = Context(lexis, trees)
    for subject in (times, denials, degrees, adverbs, prepositions, verb_groups):
        subject.mark(context)
