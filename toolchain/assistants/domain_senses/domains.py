"""The subject domains of synsets, and the terms of a text's domain."""

import statistics
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import TypeVar

import regex

from toolchain.errors import InputError
from toolchain.lexicon.wordnet import Synset

Domains = Callable[[Synset], tuple[str, ...]]
Lemma = TypeVar("Lemma")

_GENERAL = ("factotum",)
_ENTRY = regex.compile(r"(?m)^(\d{8})-([nvars])[ \t,;]+(?:\S+#\S+[ \t,;]+)?(\S.*)")
_FEWEST_USES = 3
"""It takes two gaps between a lemma's uses to tell how they vary."""


def wordnet_topics(synset: Synset) -> tuple[str, ...]:
    """A synset's own topics in WordNet, which stand in for its domains. Most have none."""
    return tuple(topic.name for topic in synset.related(";c")) or _GENERAL


def read_domains(content: str) -> Domains:
    """Read WordNet Domains for WordNet 3.0, in lines such as `00006484-n biology`.

    The name of the sense may stand between the two.
    """
    table = {
        f"{offset}-{word_class.replace('s', 'a')}": tuple(names.split())
        for offset, word_class, names in _ENTRY.findall(content)
    }
    if not table:
        raise InputError("No line is a synset with its domains, such as `00006484-n biology`.")
    return lambda synset: table.get(synset.id, _GENERAL)


def term_scores(lemmas: Iterable[Lemma]) -> dict[Lemma, float]:
    """Score how unevenly each lemma is spread, highest first. A domain's terms come in bursts.

    >>> scores = term_scores("a b b b a c c a c c a b".split())
    >>> scores["b"] > 1 > scores["a"]
    True
    """
    places = defaultdict(list)
    for place, lemma in enumerate(lemmas):
        places[lemma].append(place)
    gaps = {
        lemma: [b - a for a, b in pairwise(own)]
        for lemma, own in places.items()
        if len(own) >= _FEWEST_USES
    }
    scores = {lemma: statistics.stdev(own) / statistics.fmean(own) for lemma, own in gaps.items()}
    return dict(sorted(scores.items(), key=lambda item: -item[1]))
