"""MEBA (Tufiș et al. 2006, section 4): passes that score links by a linear function of features.

Each pass sees the links of those before it. The paper sets the weights by hand, and proposes to
learn them, as is done here.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.words.context_features import context_features
from toolchain.align.words.link_features import Evidence


class Pass(NamedTuple):
    """One of MEBA's passes over a sentence pair."""

    name: str
    considers: Callable[[Array], Array | bool]
    """Says which links it may make, given which would join two content words."""
    threshold: float
    """The least probability of a link that it makes."""


PASSES = (
    Pass("anchors", lambda content: content, 0.92),
    Pass("around anchors", lambda content: content, 0.7),
    Pass("function words", lambda content: ~content, 0.7),
    Pass("probable links", lambda content: True, 0.3),
)


def meba(evidence: Evidence, affinities: Array, weights: Sequence[Array]) -> list[Array]:
    """The links after each pass for which there are weights. A pass's last weight is its bias."""
    made = [evidence.required]
    for step, own in zip(PASSES, weights, strict=False):
        scores = features(evidence, affinities, made[-1]) @ own[:-1] + own[-1]
        # The scores are log-odds.
        sure = scores > np.log(step.threshold / (1 - step.threshold))
        made.append(made[-1] | (sure & candidates(evidence, step, made[-1])))
    return made[1:]


def candidates(evidence: Evidence, step: Pass, links: Array) -> Array:
    """The links that a pass may add: of its kind, not yet made, and not ruled out."""
    content = np.outer(evidence.first.content, evidence.second.content)
    result: Array = step.considers(content) & ~links & ~evidence.forbidden
    return result


def features(evidence: Evidence, affinities: Array, links: Array) -> Array:
    """All the features of each possible link, shaped `[first, second, feature]`."""
    columns = [
        evidence.probability,
        evidence.equivalence,
        # Roots spread out the many small values, which a linear function could not tell apart.
        evidence.posterior**0.5,
        evidence.posterior**0.125,
        evidence.entropy,
        evidence.affinity(affinities) ** 0.5,
        evidence.cognates,
        evidence.obliqueness,
        *context_features(evidence, links).values(),
    ]
    return np.stack(columns, axis=-1)
