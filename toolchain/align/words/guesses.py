"""How far to trust word links that are made with no lexicon to speak of."""

from dataclasses import replace

import numpy as np

from toolchain.align.lexicon.table import Lexicon
from toolchain.align.words.combination import WordAlignment
from toolchain.align.words.link_features import Evidence

RIGHT_WITH_NO_LEXICON = {"sure": 95, "doubtful": 50}
"""The percentages that are right in `gmb evaluate word-alignment`, to the nearest five."""
_GUESS = RIGHT_WITH_NO_LEXICON["doubtful"] / 100
_ALIKE = 0.5
"""Words that have fewer than half of their letters in common often do so by chance."""
_FEWEST_WORDS = 20_000
"""Of each language. That is about a thousand sentence pairs."""


def is_slight(lexicon: Lexicon) -> bool:
    """Whether a lexicon has seen too little text to know the ordinary words of its languages."""
    return bool(lexicon.frequency.sum(axis=1).min() < _FEWEST_WORDS)


def hedged(found: WordAlignment, evidence: Evidence) -> WordAlignment:
    """Lower the confidence of each link that rests only on the places of its words.

    COWAL's filter was tuned with a lexicon, and is too sure of itself without one. A link keeps its
    confidence if its words look alike, keep turning up together, or were linked by a person.
    """
    supported = (evidence.cognates >= _ALIKE) | (evidence.association > 0) | evidence.required
    guessed = np.minimum(found.confidence, _GUESS)
    return replace(found, confidence=np.where(supported, found.confidence, guessed))
