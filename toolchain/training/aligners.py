"""Trains the shipped lexicons, the word aligners' tunings and LEXACC's weights. No torch."""

import random
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sklearn.linear_model import LogisticRegression

from toolchain.align.lexicon.estimation import learned
from toolchain.align.lexicon.stems import Pair
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining.lexacc import candidates
from toolchain.align.shipped import shipped_lexicon
from toolchain.align.words.aligner import tagged
from toolchain.align.words.chunks import guessed_tag
from toolchain.align.words.link_features import Evidence, Side
from toolchain.align.words.tuning import Example, tuned
from toolchain.corpora.bitexts import MAY_SHIP, Gold, bitext, gold_links
from toolchain.inference.store import LEXICON, write_tables
from toolchain.text.languages import WITH_GOLD_LINKS
from toolchain.training.run import Run

WITH_GOLD = WITH_GOLD_LINKS
_FEWEST_LINKS_SHIPPED = 0.15
"""A pair of stems with fewer expected links is left out, unless it is an equivalent."""
_UNTAGGED_ONE_IN = 3
_MINER_LANGUAGES = ("en-ro", "en-it", "en-nl")
_MINER_DRAWS = 5
_OTHERS_A_PLANTED_PAIR = 10


def lexicon(run: Run) -> None:
    """Learn the lexicon that the run's folder names, and prune and round it to ship."""
    pairs = bitext(run.data, run.folder.name.removesuffix("-lexicon"), MAY_SHIP)
    whole = learned(Lexicon(), pairs)
    kept = (whole.links > _FEWEST_LINKS_SHIPPED) | (whole.association > 0)
    small = replace(
        whole,
        keys=whole.keys[kept],
        links=whole.links[kept].round(1),
        association=whole.association[kept].round(),
        unlinked=whole.unlinked.round(1),
    )
    write_tables(run.folder, {"sentence pairs": len(pairs)})
    (run.folder / LEXICON).write_bytes(small.to_bytes())


def tuning(run: Run) -> None:
    """Tune the word aligners on a language's gold links.

    `any-aligner` serves all other pairs. It takes every second example of all the gold, and sees a
    third of them as if the language had no tagger.
    """
    language = run.folder.name.split("-")[1]
    pooled = language not in WITH_GOLD
    chosen = [
        example
        for each in (WITH_GOLD if pooled else [language])
        for example in examples(
            gold_links(run.data, each), each, shipped_lexicon(("en", each)), untagged=pooled
        )
    ]
    write_tables(run.folder, tuned(chosen[::2] if pooled else chosen).to_tables())


def examples(
    gold: Sequence[Gold], language: str, known: Lexicon, *, untagged: bool = False
) -> list[Example]:
    """Turn gold pairs into the aligners' evidence, each with a table of its right links.

    With `untagged`, some pairs have guessed tags on their second side.
    """
    known = learned(known, [pair for pair, _ in gold])
    found = []
    for number, ((first, second), links) in enumerate(gold):
        right = np.zeros((len(first), len(second)), bool)
        right[tuple(np.array(sorted(links)).T)] = True
        other = tagged(second, language)
        if untagged and number % _UNTAGGED_ONE_IN == 0:
            other = Side(second, [guessed_tag(word) for word in second], language)
        found.append((Evidence(tagged(first, "en"), other, known, {}), right))
    return found


def miner(run: Run) -> None:
    """Fit LEXACC's weights on FLORES pairs that are planted among its other sentences.

    The lexicons that it uses for this have not seen FLORES.
    """
    rng, rows, answers = random.Random(run.seed), [], []
    for languages in _MINER_LANGUAGES:
        flores, rest = (bitext(run.data, languages, own) for own in (MAY_SHIP[:1], MAY_SHIP[1:]))
        known = learned(Lexicon(), rest)
        for _ in range(_MINER_DRAWS):
            first, second, count = planted(flores, rng)
            for (i, j), features in candidates(first, second, known).items():
                rows.append(features)
                answers.append(i == j < count)
    fitted = LogisticRegression(C=30, max_iter=1000).fit(rows, answers)
    write_tables(
        run.folder, {"weights": np.append(fitted.coef_, fitted.intercept_).round(3).tolist()}
    )


def planted(
    pairs: Sequence[Pair], rng: random.Random
) -> tuple[list[Sequence[str]], list[Sequence[str]], int]:
    """Make two comparable texts, and say how many parallel sentences they open with.

    Each side goes on with ten times as many sentences that the other does not translate.
    """
    count = len(pairs) // (1 + 2 * _OTHERS_A_PLANTED_PAIR)
    others = _OTHERS_A_PLANTED_PAIR * count
    drawn = rng.sample(pairs, count + 2 * others)
    first = [sentence for sentence, _ in drawn[: count + others]]
    second = [sentence for _, sentence in drawn[:count] + drawn[count + others :]]
    return first, second, count
