"""Trains the LSA and LDA spaces, and the machines that compare texts. No torch."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import regex
from sklearn.decomposition import LatentDirichletAllocation, TruncatedSVD
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.svm import SVC, SVR

from toolchain.assistants.comparison.classifiers import Pair
from toolchain.assistants.comparison.texts import Text
from toolchain.corpora.pairs import LEVELS, Judged, cross_level, msrp, sick
from toolchain.inference.store import LEXICON, write_tables
from toolchain.inference.svm import Svm
from toolchain.lexicon.morphology import (
    WORD_CLASSES,
    base_forms,
    irregular_forms,
    singular,
    wordnet_file,
)
from toolchain.logic import LABELS
from toolchain.training.run import Run

_WORDS, _DIMENSIONS, _TOPICS = 14_000, 100, 50
_TOO_COMMON = 0.03
"""A word in a greater share of the glosses tells nothing of their topics."""
_INT8, _UINT8 = 127, 255
"""The largest values of the bytes in which the spaces are stored."""
_SYNSETS_ABOVE = 2
_SPREAD_FLOOR = 0.05
"""It is added to each feature's deviation, so that a nearly constant one is not blown up."""
# The machines' penalty, their kernel's gamma times the number of features, and the SVR's margin.
_PENALTY, _GAMMA, _TOLERATED_ERROR = 1.5, 0.6, 0.3


def topics(run: Run) -> None:
    """Fit the LSA and LDA spaces to WordNet's glosses."""
    documents = list(_glosses())
    counter = CountVectorizer(analyzer=list, max_features=_WORDS, binary=True)
    counts = counter.fit_transform(documents).astype(np.float32)
    spread = np.asarray(counts.sum(axis=0)).ravel() / counts.shape[0]
    rarity, telling = -np.log(spread), counts.multiply(spread < _TOO_COMMON).tocsr()
    weighted = telling.multiply(rarity).tocsr()
    lsa = TruncatedSVD(_DIMENSIONS, random_state=run.seed).fit(weighted).components_.T
    lda = LatentDirichletAllocation(
        _TOPICS, learning_method="online", batch_size=2000, max_iter=2, random_state=run.seed
    )
    shares = lda.fit(telling).components_.T
    largest = np.abs(lsa).max(axis=1, keepdims=True) + 1e-9
    arrays: dict[str, Any] = {
        "lsa": np.round(_INT8 * lsa / largest).astype(np.int8),
        "topics": np.round(_UINT8 * shares / shares.sum(axis=1, keepdims=True)).astype(np.uint8),
    }
    write_tables(run.folder, {"words": counter.get_feature_names_out().tolist()})
    # Row 0 is for unknown words: they are as rare as any, and lie nowhere in the spaces.
    np.savez_compressed(
        run.folder / LEXICON,
        allow_pickle=False,
        rarity=np.append(rarity.max(), rarity).astype(np.float16),
        **{name: np.pad(rows, ((1, 0), (0, 0))) for name, rows in arrays.items()},
    )


def _glosses() -> Iterator[list[str]]:
    """Yield a document for each synset: its words and gloss, and the words of those above it."""
    for name in WORD_CLASSES.values():
        content = wordnet_file(f"data.{name}").read_text("utf-8").lower()
        rows = regex.findall(r"(?m)^(\d{8}) \d\d \w \w\w (.+?) \d{3} (.*?)\| (.*)", content)
        lemmas = {offset: " ".join(own.split()[::2]) for offset, own, *_ in rows}
        for offset, _, pointers, gloss in rows:
            offsets = regex.findall(r"[@&] (\d{8})", pointers)
            above = [lemmas[each] for each in offsets[:_SYNSETS_ABOVE]]
            yield [
                _lemma(word)
                for word in regex.findall("[a-z]{2,}", " ".join([lemmas[offset], *above, gloss]))
            ]


@cache
def _lemma(word: str) -> str:
    """Guess a word's lemma without a tag: a verb's if there is one, and otherwise a noun's."""
    stem = regex.sub("(ing|ed)$", "", word)
    guesses = [
        *irregular_forms("v").get(word, ()),
        *((f"{stem}e", stem) if len(stem) > 2 and stem != word else ()),
    ]
    return next((guess for guess in guesses if guess in base_forms("v")), singular(word))


def compared(judged: Sequence[Judged]) -> list[Pair]:
    """Analyse and compare each pair of texts. A text that recurs is analysed once."""
    text = cache(Text.of)
    return [Pair(text(each.first), text(each.second)) for each in judged]


def comparer(run: Run) -> None:
    """Train the machines for relatedness, entailment and paraphrase."""
    sentences, paraphrases = sick(run.data, "train"), msrp(run.data, "train")
    related = [
        *sentences,
        *(each for level in LEVELS for each in cross_level(run.data, level, "train")),
    ]
    pairs = compared(related)
    labels = [[each.label == label for each in sentences] for label in LABELS]
    tables = {
        "relatedness": fitted("relatedness", pairs, [[each.score for each in related]]),
        "entailment": fitted("entailment", pairs[: len(sentences)], labels),
        "paraphrase": fitted(
            "paraphrase", compared(paraphrases), [[each.score for each in paraphrases]]
        ),
    }
    write_tables(run.folder, tables)


def fitted(task: str, pairs: Sequence[Pair], answers: Sequence[Sequence[float]]) -> dict[str, Any]:
    """Fit a machine to each list of answers, and return them with the features' scale."""
    rows = np.array([pair.features(task) for pair in pairs], float)
    mean, spread = rows.mean(axis=0).round(4), (rows.std(axis=0) + _SPREAD_FLOOR).round(4)
    rows, gamma = (rows - mean) / spread, _GAMMA / rows.shape[1]
    machine = (
        SVR(C=_PENALTY, epsilon=_TOLERATED_ERROR, gamma=gamma)
        if task == "relatedness"
        else SVC(C=_PENALTY, gamma=gamma)
    )
    machines = [Svm.of(machine.fit(rows, own)).to_tables() for own in answers]
    return {"scale": [mean.tolist(), spread.tolist()], "machines": machines}
