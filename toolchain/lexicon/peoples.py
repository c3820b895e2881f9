"""Words for the people of a place, as against those of a faith or a party."""

from functools import lru_cache

from toolchain.lexicon import wordnet

_PLACE_FILES = (15, 17)
"""WordNet's lexicographer files of locations and of natural objects."""
_BELIEVERS = ("religious_person.n.01", "politician.n.02", "disciple.n.01", "advocate.n.01")


def homeland(word: str) -> str | None:
    """The place that an adjective pertains to, if any.

    >>> homeland("french"), homeland("italian")
    ('france', 'italy')
    """
    for adjective in wordnet.synsets(word, "a"):
        for place in adjective.related("\\"):
            if place.lexicographer_file in _PLACE_FILES:
                return place.lemmas[0].lower().replace("_", "~")
    return None


@lru_cache(1000)
def is_creed(word: str) -> bool:
    """Whether a word names people by what they believe, and not by where they come from.

    >>> is_creed("protestant"), is_creed("republican"), is_creed("dane")
    (True, True, False)
    """
    first_senses = wordnet.senses(word, "n")[:1]
    believer = any(wordnet.is_a(sense, kind) for sense in first_senses for kind in _BELIEVERS)
    return believer and not homeland(word)
