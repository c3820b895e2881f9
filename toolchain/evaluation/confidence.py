"""Scores the confidences: whether they find the errors, and whether they mean what they say."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from toolchain.analysis import Sentence
from toolchain.corpora.entities.names import uner_pud
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import Words
from toolchain.dependencies.trees import heads_of
from toolchain.evaluation.measures import Score
from toolchain.evaluation.parser import dev_sets
from toolchain.pipeline import analyze_words

_BINS = 10
_FIELDS = {"feats": "features", "deprel": "relation"}
"""Where a corpus's word has a layer under another name."""
_NOT_IN_UNIVERSAL_NER = ("DAT", "TIM", "MON", "PCT")


class Judged(NamedTuple):
    """One predicted value."""

    confidence: float
    right: bool


def confidence(data: Path) -> Iterator[Score]:
    """Score each layer's confidences on a corpus that has gold for it."""
    corpora = [
        ("ud-en-ewt", ("pos", "feats", "head", "deprel"), sentences_of(ewt(data, "dev"))),
        ("uner-pud", ("entity",), uner_pud(data)),
        *((corpus, ("category",), sentences) for corpus, sentences in dev_sets(data).items()),
    ]
    for corpus, layers, sentences in corpora:
        found = [analyze_words([w.form for w in words], layers=layers) for words in sentences]
        for layer in layers:
            pairs = zip(sentences, found, strict=True)
            judged = [each for words, ours in pairs for each in _judged(words, ours, layer)]
            yield Score(corpus, f"{layer} errors in the least sure tenth", errors_found(judged))
            yield Score(corpus, f"{layer} calibration error", calibration_error(judged))
            certain = [each._replace(confidence=1) for each in judged]
            yield Score(corpus, "the same if always certain", calibration_error(certain))


def _judged(words: Words, sentence: Sentence, layer: str) -> Iterator[Judged]:
    for word, token, head in zip(words, sentence.tokens, heads_of(sentence), strict=True):
        value, sureness, _ = token.choices[layer]
        if layer == "head":
            yield Judged(sureness, head == word.head)
        elif layer != "entity" or value[2:] not in _NOT_IN_UNIVERSAL_NER:
            yield Judged(sureness, value == getattr(word, _FIELDS.get(layer, layer)))


def errors_found(judged: Sequence[Judged]) -> float:
    """The percentage of errors that lie in the least sure tenth of the values. Chance gives 10."""
    wrong = [not each.right for each in sorted(judged, key=lambda each: each.confidence)]
    return 100 * sum(wrong[: len(wrong) // 10]) / sum(wrong)


def calibration_error(judged: Sequence[Judged]) -> float:
    """The mean gap between confidence and accuracy in points, over ten bins of confidence.

    >>> calibration_error([Judged(0.75, True)] * 3 + [Judged(0.75, False)])
    0.0
    >>> calibration_error([Judged(1.0, True), Judged(1.0, False)])
    50.0
    """
    sureness, right = np.array(judged, float).T
    bins = np.minimum(sureness * _BINS, _BINS - 1).astype(int)
    return float(100 * np.abs(np.bincount(bins, sureness - right)).sum() / len(judged))
