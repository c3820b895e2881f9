"""The senses that an editor offers for a word."""

from collections.abc import Sequence

from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import WORD_CLASSES
from toolchain.semantics.senses.candidates import NAME_TAGS, Tagged, wordnet_spelling
from toolchain.semantics.senses.sentence_candidates import all_candidates

_COMMON_CLASSES = (
    "male.n.02 female.n.02 person.n.01 country.n.02 city.n.01 state.n.01 island.n.01 river.n.01 "
    "mountain.n.01 company.n.01 organization.n.01 book.n.01 entity.n.01"
).split()
"""Offered for every name and pronoun, in case its kind is wrong too."""


def choosable_senses(words: Sequence[Tagged], index: int, lemma: str | None = None) -> list[str]:
    """The model's candidates, then the word's senses in every class; or another lemma's."""
    word = words[index]
    spellings = [wordnet_spelling(lemma)] if lemma else word.spellings
    spelled = [
        sense
        for spelling in spellings
        for word_class in WORD_CLASSES
        for sense in wordnet.senses(spelling, word_class)
    ]
    if lemma:
        return spelled
    offered = [sense for group in all_candidates(words)[index] for sense in group.senses]
    if word.semtag in NAME_TAGS or word.pos.startswith("PRP"):
        offered += _COMMON_CLASSES
    return list(dict.fromkeys([*offered, *spelled]))
