"""Finds negation inside words, as in "unhappy" and "careless"."""

from functools import lru_cache

from toolchain.lexicon import wordnet

_NEGATIVE_PREFIXES = ("un", "in", "im", "il", "ir", "dis", "non-", "non")


@lru_cache(20_000)
def positive_of(sense: str) -> str | None:
    """The sense that an affix negates, where WordNet has the two as antonyms.

    >>> positive_of("unhappy.a.01"), positive_of("careless.a.01"), positive_of("intense.a.01")
    ('happy.a.01', 'careful.a.01', None)
    """
    lemma, word_class = sense[: -len(".a.01")], sense[-len("a.01") : -len(".01")]
    stems = [lemma[len(prefix) :] for prefix in _NEGATIVE_PREFIXES if lemma.startswith(prefix)]
    if lemma.endswith("less"):
        stems.append(lemma.removesuffix("less") + "ful")
    if not stems or word_class not in ("a", "r") or not (synset := wordnet.synset_of(sense)):
        return None
    for antonym in synset.related("!"):
        for stem in stems:
            if stem in antonym.lemmas:
                return antonym.sense_of(stem)
    return None
