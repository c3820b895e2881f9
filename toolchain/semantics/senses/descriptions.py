"""Describes senses to the network, so that one it has never seen can be judged by its kin."""

from array import array
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

import numpy as np

from toolchain.inference.words import UNKNOWN, Floats, Ints, stacked, text_vector
from toolchain.lexicon import wordnet
from toolchain.semantics.senses.candidates import NAME_CLASS, Candidates

GLOSS_SIZE = 256
_HYPERNYMS, _MOST_EVIDENCE = 4, 3
FEATURES_A_SENSE = 3 + _HYPERNYMS + _MOST_EVIDENCE
_CACHED_SENSES, _CACHED_WORDS = 12_000, 2500


def _synset(sense: str) -> wordnet.Synset:
    synset = wordnet.synset_of(sense)
    if synset is None:
        raise ValueError(f"{sense} is not a sense in WordNet.")
    return synset


def sense_features(sense: str, evidence: tuple[str, ...]) -> tuple[str, ...]:
    """A candidate's name, its synset and those above it, its broad field, and how it was found."""
    synset = _synset(sense)
    # An adjective has no hypernyms, but one that it is similar to.
    above = synset.ancestors() or synset.related("&")[:1]
    own = f"{NAME_CLASS} {sense}" if evidence[0] == NAME_CLASS else sense
    kin = (each.id for each in (synset, *above[:_HYPERNYMS]))
    return (own, f"file {synset.lexicographer_file}", *kin, *evidence)


def _gloss_vector(sense: str) -> bytes:
    """The static vector of a sense's synonyms, nearest hypernym and gloss, as a row of floats."""
    synset = _synset(sense)
    lemmas = (lemma for each in (synset, *synset.ancestors()[:1]) for lemma in each.lemmas)
    gloss = synset.gloss.replace('"', "").replace(";", "")
    # Past the cache, which is for words.
    return text_vector(" ".join([*lemmas, gloss]).replace("_", " "))


@lru_cache(_CACHED_SENSES)
def _count(sense: str) -> int:
    """How often WordNet's corpus has a sense."""
    return dict(wordnet.sense_keys(wordnet.lemma_of(sense)).values()).get(sense, 0)


def priors(found: Candidates, left_out: Mapping[str, int]) -> list[float]:
    """The log of each sense's share in WordNet's counts, less those `left_out`.

    The counts are smoothed by rank, which orders the senses that were never counted.
    """
    if found.evidence[0] == NAME_CLASS:
        return [0.0] * len(found.senses)
    weights = [
        max(_count(sense) - left_out.get(sense, 0), 0) + 1 / int(sense.rpartition(".")[2])
        for sense in found.senses
    ]
    total = sum(weights)
    return [log(weight / total) for weight in weights]


class _Rows(NamedTuple):
    """The network's input for some candidates, as bytes, which join quickly."""

    features: bytes
    glosses: bytes
    priors: bytes


class SenseInventory:
    """Numbers the features of senses, and turns candidates into the network's input."""

    def __init__(self, features: Sequence[str], remembered: int | None = _CACHED_WORDS) -> None:
        """The rows of so many words' candidates are `remembered`; of all for `None`."""
        self.features = list(features)
        self._ids = {feature: number for number, feature in enumerate(features, start=UNKNOWN + 1)}
        self._rows_of = lru_cache(remembered)(self._rows)

    def __len__(self) -> int:
        return len(self.features) + 1

    def _feature_ids(self, sense: str, evidence: tuple[str, ...]) -> list[int]:
        """One candidate's row of features."""
        ids = [self._ids.get(feature, UNKNOWN) for feature in sense_features(sense, evidence)]
        return ids + [UNKNOWN] * (FEATURES_A_SENSE - len(ids))

    def _rows(self, found: Candidates) -> _Rows:
        ids = [each for sense in found.senses for each in self._feature_ids(sense, found.evidence)]
        glosses = b"".join(map(_gloss_vector, found.senses))
        return _Rows(array("q", ids).tobytes(), glosses, array("f", priors(found, {})).tobytes())

    def encode(self, found: Sequence[Sequence[Candidates]]) -> dict[str, Floats | Ints]:
        """A row for each candidate of each word, and the index of the word that it is for."""
        rows = [self._rows_of(group) for own in found for group in own]
        counts = [sum(len(group.senses) for group in own) for own in found]
        return {
            "senses": stacked((row.features for row in rows), np.int64, FEATURES_A_SENSE),
            "glosses": stacked((row.glosses for row in rows), np.float32, GLOSS_SIZE),
            "priors": stacked((row.priors for row in rows), np.float32, 1),
            "owners": np.arange(len(found)).repeat(counts),
        }
