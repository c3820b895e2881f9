"""How alike two words are in WordNet: the best over their first few senses."""

import math
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from toolchain.lexicon import wordnet
from toolchain.lexicon.packages import package_folder
from toolchain.lexicon.wordnet import Synset

_SENSES = 3


class Likeness(NamedTuple):
    """Three measures from 0 to 1: by path length, by Wu and Palmer's depths, and by Lin's."""

    path: float
    wu_palmer: float
    lin: float


@cache
def _information() -> dict[str, float]:
    """The information content of each synset, by its id, from the British National Corpus."""
    path = package_folder("wn") / "data/wordnet_ic/ic-bnc-add1.dat"
    counts, totals = {}, {"n": 0.0, "v": 0.0}
    # A row is an offset with its word class, as in `1740n`, a count, and perhaps `ROOT`.
    for name, count, *root in map(str.split, path.read_text("utf-8").splitlines()[1:]):
        offset, word_class = name[:-1], name[-1]
        counts[offset, word_class] = float(count)
        if root:
            totals[word_class] += float(count)
    return {
        f"{offset:0>8}-{word_class}": math.log(totals[word_class] / count)
        for (offset, word_class), count in counts.items()
    }


@lru_cache(30_000)
def _above(lemma: str, word_class: str) -> list[dict[str, tuple[int, int]]]:
    """For each sense: itself and its hypernyms, each with the steps up to it and its depth."""
    return [_steps(synset) for synset in wordnet.synsets(lemma, word_class)[:_SENSES]]


def _steps(synset: Synset) -> dict[str, tuple[int, int]]:
    """A synset and its hypernyms by id, nearest first, each with its distance and its depth."""
    steps, queue = {synset: 0}, [synset]
    for each in queue:
        for parent in (parent for parent in each.related("@", "@i") if parent not in steps):
            steps[parent] = steps[each] + 1
            queue.append(parent)
    return {each.id: (count, len(each.ancestors()) + 1) for each, count in steps.items()}


@lru_cache(100_000)
def likeness(first: str, second: str, word_class: str) -> Likeness:
    """How alike two lemmas of a word class are. Each measure takes its best pair of senses.

    >>> likeness("dog", "cat", "n").lin > 0.7 > likeness("dog", "idea", "n").lin
    True
    """
    best, content = Likeness(0, 0, 0), _information()
    for a, b in product(_above(first, word_class), _above(second, word_class)):
        if shared := next((each for each in a if each in b), None):
            (up, depth), (down, _) = a[shared], b[shared]
            both = content.get(next(iter(a)), 0) + content.get(next(iter(b)), 0)
            lin = min(1, 2 * content.get(shared, 0) / both) if both else 0
            path, wu_palmer = 1 / (1 + up + down), 2 * depth / (2 * depth + up + down)
            best = Likeness(*map(max, best, (path, wu_palmer, lin)))
    return best
