"""What the word aligners learn from gold alignments. It holds no words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.words import meba
from toolchain.align.words.cowal import reified
from toolchain.align.words.link_features import Evidence
from toolchain.align.words.yawa import yawa
from toolchain.inference.svm import Svm
from toolchain.tag.tagsets import UNIVERSAL

Example = tuple[Evidence, Array]
"""A sentence pair with its right links."""

# The kernel's gamma and the penalty C of COWAL's SVM, and the C of MEBA's regressions.
_GAMMA, _PENALTY, _MEBA_PENALTY = 0.15, 1.5, 3
_TAG_SMOOTHING = 0.01


@dataclass(frozen=True)
class Tuning:
    """The affinities of tags, MEBA's weights, and the SVM with which COWAL filters links."""

    affinities: Array
    """Between the tags of the first language and those of the second."""
    weights: Array
    """For each of MEBA's passes."""
    filter: Svm

    def to_tables(self) -> list[Any]:
        """As plain lists, for a model's folder."""
        return [
            self.affinities.round(4).tolist(),
            self.weights.round(4).tolist(),
            self.filter.to_tables(),
        ]

    @classmethod
    def from_tables(cls, tables: list[Any]) -> "Tuning":
        """Rebuild it from what `to_tables` gave."""
        return cls(np.array(tables[0]), np.array(tables[1]), Svm.from_tables(tables[2]))


def tuned(examples: Sequence[Example]) -> Tuning:
    """Learn the affinities, then each of MEBA's passes on the links before it, then the filter."""
    from sklearn.linear_model import LogisticRegression  # Slow to import, and only needed here.
    from sklearn.svm import SVC

    affinities = _affinities(examples)
    weights: list[Array] = []
    for step in meba.PASSES:
        rows, answers = [], []
        for evidence, gold in examples:
            links = [evidence.required, *meba.meba(evidence, affinities, weights)][-1]
            open_links = meba.candidates(evidence, step, links)
            rows.append(meba.features(evidence, affinities, links)[open_links])
            answers.append(gold[open_links])
        fitted = LogisticRegression(C=_MEBA_PENALTY, solver="newton-cholesky").fit(
            np.vstack(rows), np.hstack(answers)
        )
        weights.append(np.append(fitted.coef_, fitted.intercept_))

    unions = [
        reified(each, affinities, yawa(each, affinities), meba.meba(each, affinities, weights))
        for each, _ in examples
    ]
    right = [gold[union] for (_, gold), (union, _) in zip(examples, unions, strict=True)]
    svm = SVC(C=_PENALTY, gamma=_GAMMA).fit(np.vstack([row for _, row in unions]), np.hstack(right))
    return Tuning(affinities, np.array(weights), Svm.of(svm))


def _affinities(examples: Sequence[Example]) -> Array:
    """For each two tags, the mean probability that a link from either leads to the other."""
    counts = np.eye(len(UNIVERSAL)) + _TAG_SMOOTHING
    for evidence, gold in examples:
        rows, columns = np.nonzero(gold)
        np.add.at(
            counts, (evidence.first.tag_numbers[rows], evidence.second.tag_numbers[columns]), 1
        )
    result: Array = (counts / counts.sum(axis=0) + counts / counts.sum(axis=1, keepdims=True)) / 2
    return result
