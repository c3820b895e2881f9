"""Negation inside words."""

from functools import lru_cache

from toolchain.lexicon import wordnet

_NEGATIVE_PREFIXES = ("un", "in", "im", "il", "ir", "dis", "non-", "non")


@lru_cache(20_000)
def positive_of(sense: str) -> str | None:
    """The sense that an affix negates, where WordNet has the two as antonyms.

    >>> positive_of("unhappy.a.01"), positive_of("careless.a.01"), positive_of("intense.a.01")
    ('happy.a.01', 'careful.a.01', None)
    """
    lemma = sense[:-5]
    stems = [lemma[len(prefix) :] for prefix in _NEGATIVE_PREFIXES if lemma.startswith(prefix)]
    stems += [f"{lemma[:-4]}ful"] * lemma.endswith("less")
    synset = wordnet.synset_of(sense) if stems and sense[-4:-3] in ("a", "r") else None
    for antonym in synset.related("!") if synset else ():
        for stem in (stem for stem in stems if stem in antonym.lemmas):
            return antonym.sense_of(stem)
    return None
