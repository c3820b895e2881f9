"""Aligns the words of one sentence pair, by each of the methods."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.types import METHODS, Link
from toolchain.align.words.cowal import reified
from toolchain.align.words.link_features import Evidence
from toolchain.align.words.meba import meba
from toolchain.align.words.tuning import Tuning
from toolchain.align.words.yawa import yawa

_LEAST_MARGIN = -0.4
"""Under zero, since a missing link costs as much as a wrong one, and more are missing."""
_STEEPNESS = 1.5
"""Of the logistic curve that turns a margin into a confidence."""


@dataclass(frozen=True)
class WordAlignment:
    """What the three methods made of a pair, as tables of first words by second words."""

    phases: list[Array]
    """YAWA's links after each of its phases."""
    passes: list[Array]
    """MEBA's links after each of its passes."""
    confidence: Array
    """COWAL's confidence in each link, and zero where it makes no link."""

    def links(self, method: str = METHODS[0]) -> list[Link]:
        """The final links of one method."""
        table = {"yawa": self.phases[-1], "meba": self.passes[-1], "cowal": self.confidence}[method]
        return links_in(table)

    def sureness(self) -> Mapping[Link, float]:
        """COWAL's links, each with its confidence."""
        return {link: round(float(self.confidence[link]), 2) for link in self.links()}


def links_in(table: Array) -> list[Link]:
    """The row and column of each cell that is not zero."""
    return [(i, j) for i, j in np.argwhere(table).tolist()]


def align(evidence: Evidence, tuning: Tuning) -> WordAlignment:
    """Run YAWA and MEBA, and filter the union of their links as COWAL does."""
    phases = yawa(evidence, tuning.affinities)
    passes = meba(evidence, tuning.affinities, list(tuning.weights))
    union, rows = reified(evidence, tuning.affinities, phases, passes)
    margins = tuning.filter.margins(rows) - _LEAST_MARGIN
    confidence = np.zeros(union.shape)
    confidence[union] = np.where(margins > 0, 1 / (1 + np.exp(-_STEEPNESS * margins)), 0)
    confidence[evidence.required] = 1
    return WordAlignment(phases, passes, confidence)
