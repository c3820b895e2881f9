"""Tags that WordNet or grammar speaks against, whatever the network has made of its data."""

from functools import lru_cache

from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, irregular_forms

SUSPECT_TAGS = ("VBG", "NNP")
_IMPOSSIBLE, _UNUSUAL = 15.0, 4.0
_PLACE_FILES = (15, 17)
_VERBS = ("VB", "VBP", "VBZ", "VBD", "MD")


def sequence_cost(tag: str, following: str) -> float:
    """A possessive needs a noun, so in "saw her duck" a verb makes "her" an object."""
    return _IMPOSSIBLE * (tag == "PRP$" and following in _VERBS)


@lru_cache(20_000)
def suspect_tag_costs(word: str, capitals_in_use: bool) -> tuple[float, float]:
    """
    >>> suspect_tag_costs("sing", False), suspect_tag_costs("fox", True)
    ((15.0, 0.0), (0.0, 4.0))
    """
    if not word.islower() or not any(word in base_forms(word_class) for word_class in "nv"):
        return 0, 0
    stem = word.removesuffix("ing")
    has_stem = len(stem) > 1 and not base_forms("v").isdisjoint([stem, f"{stem}e"])
    no_participle = stem != word and not has_stem and word not in irregular_forms("v")
    return _IMPOSSIBLE * no_participle, _UNUSUAL * capitals_in_use


@lru_cache(20_000)
def is_common_noun(word: str) -> bool:
    return word.islower() and word in base_forms("n")


@lru_cache(20_000)
def is_place(word: str) -> bool:
    """Whether all that WordNet has under this spelling is a country, a town or the like.

    >>> is_place("Senegal"), is_place("Washington"), is_place("Turkey")
    (True, False, True)
    """
    if not (word.istitle() and word.isalpha() and word.lower() in base_forms("n")):
        return False
    named = [synset for synset in wordnet.synsets(word.lower(), "n") if word in synset.lemmas]
    return bool(named) and all(synset.lexicographer_file in _PLACE_FILES for synset in named)
