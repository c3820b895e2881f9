"""The senses that an editor offers for a word."""

from collections.abc import Sequence

from toolchain.lexicon import wordnet
from toolchain.semantics.senses.candidates import NAME_TAGS, Tagged, candidates, wordnet_spelling

_KINDS_OF_NAMED = (
    "male.n.02 female.n.02 person.n.01 country.n.02 city.n.01 state.n.01 island.n.01 river.n.01 "
    "mountain.n.01 company.n.01 organization.n.01 book.n.01 entity.n.01"
).split()


def choosable_senses(words: Sequence[Tagged], index: int, lemma: str | None = None) -> list[str]:
    """The model's candidates, then the word's senses in every class; or another lemma's."""
    word = words[index]
    spellings = [wordnet_spelling(lemma)] if lemma else word.spellings
    spelled = [
        sense
        for spelling in spellings
        for word_class in "nvar"
        for sense in wordnet.senses(spelling, word_class)
    ]
    if lemma:
        return spelled
    named = word.semtag in NAME_TAGS or word.pos.startswith("PRP")
    return list(
        dict.fromkeys([*(_KINDS_OF_NAMED if named else candidates(words, index)), *spelled])
    )
