"""The features of a link that depend on the links already made (Tufiș et al. 2006, section 4)."""

import numpy as np

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.words.link_features import Evidence


def shifted(table: Array, down: int, right: int) -> Array:
    """At each cell, the value of the cell so far down and to the right; zero beyond the edge."""
    rows, columns = table.shape
    padded = np.zeros((rows + 2, columns + 2))
    padded[1:-1, 1:-1] = table
    return padded[1 + down : 1 + down + rows, 1 + right : 1 + right + columns]


def weak_locality(links: Array) -> Array:
    """How close each link would run to those of the words around it."""
    rows, columns = (np.abs(np.subtract.outer(np.arange(n), np.arange(n))) for n in links.shape)
    window = np.where(rows > 0, 1 / np.maximum(rows, 1) ** 2, 0)
    closeness = 1 / np.maximum(columns, 1)
    locality: Array = window @ links @ closeness / (window @ links.sum(axis=1) + 1e-9)[:, None]
    return locality


def crossings(links: Array) -> Array:
    """How many of the links each one would cross."""
    down_left = shifted(links[::-1].cumsum(axis=0)[::-1].cumsum(axis=1), 1, -1)
    up_right = shifted(links[:, ::-1].cumsum(axis=1)[:, ::-1].cumsum(axis=0), -1, 1)
    total: Array = down_left + up_right
    return total


def context_features(evidence: Evidence, links: Array) -> dict[str, Array]:
    """Score each possible link against the links made, in a table for each feature.

    A link never counts as its own context.
    """
    links, first, second = links.astype(float), evidence.first, evidence.second
    rivals = links.sum(axis=1, keepdims=True) - links, links.sum(axis=0, keepdims=True) - links
    is_dependent = [side.heads != np.arange(len(side.heads)) for side in (first, second)]
    return {
        "weak locality": weak_locality(links),
        "chunk locality": np.minimum(first.same_chunk @ links @ second.same_chunk - links, 1),
        "collocation": np.minimum(
            evidence.collocated[0] @ links + links @ evidence.collocated[1], 1
        ),
        "in order": 1 / (1 + crossings(links)),
        "first is free": 1 / (1 + rivals[0]),
        "second is free": 1 / (1 + rivals[1]),
        "diagonal": (shifted(links, -1, -1) + shifted(links, 1, 1)) / 2,
        "first's head": np.where(is_dependent[0][:, None], links[first.heads], 0),
        "second's head": np.where(is_dependent[1], links[:, second.heads], 0),
    }
