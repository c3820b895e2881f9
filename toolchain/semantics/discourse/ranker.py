"""The coreference model: it gives mentions vectors, and ranks candidates by them.

The vectors are made with the sentence and stored with it, so ranking needs no encoder. The
networks are small enough for NumPy, and `training/networks/coreference.py` has their definitions.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from toolchain.analysis import Sentence
from toolchain.drs import Mention
from toolchain.inference.model_sets import in_set
from toolchain.inference.store import LEXICON, model_folder, read_tables
from toolchain.inference.words import UNKNOWN, Floats
from toolchain.semantics.discourse.features import Contexts
from toolchain.semantics.discourse.table import Pairs

MODEL = "en-coreference"
VECTOR_SCALE = 127
"""A vector's values lie between -1 and 1, and are stored as multiples of one over this."""

_NEGLIGIBLE = 0.004
_ROWS_AT_ONCE = 2048

Ranking = list[tuple[int, float]]
"""The candidates that are worth a look, `NO_ONE` too, with probabilities, best first."""


class Ranker:
    """A trained model of either set. The accurate set's also reads its encoder's vectors."""

    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._encoder: str | None = tables["encoder"]
        self._features = {each: n for n, each in enumerate(tables["features"], UNKNOWN + 1)}
        with np.load(model_folder(name) / LEXICON) as stored:
            self._weights = {key: stored[key].T.astype(np.float32, order="C") for key in stored}
        self._embeddings = np.ascontiguousarray(self._weights.pop("mentions.features.weight").T)
        self._size = len(self._weights["mentions.output.bias"])

    def _layer(self, name: str, inputs: Floats) -> Floats:
        outputs: Floats = inputs @ self._weights[f"{name}.weight"] + self._weights[f"{name}.bias"]
        return outputs

    def with_vectors(self, sentence: Sentence) -> Sentence:
        """The sentence, with a vector on each of its mentions and participants."""
        contexts, drs = Contexts(sentence), sentence.drs
        if drs is None or not contexts.mentions:
            return sentence
        known = [[self._features.get(each, UNKNOWN) for each in own] for own in contexts.features()]
        hidden = self._embeddings[known].sum(axis=1)
        hidden += self._layer("mentions.static", contexts.static_vectors())
        if self._encoder:
            from toolchain.inference.encoders import encoded  # Loads onnxruntime.

            vectors = contexts.encoder_vectors(encoded(self._encoder, contexts.readings))
            hidden += self._layer("mentions.encoded", vectors)
        outputs = np.tanh(self._layer("mentions.output", np.maximum(hidden, 0)))
        rows = np.rint(outputs * VECTOR_SCALE).astype(np.int8)
        made = tuple(
            mention._replace(vector=row.tobytes())
            for mention, row in zip(contexts.mentions, rows, strict=True)
        )
        count = len(drs.mentions)
        return replace(sentence, drs=replace(drs, mentions=made[:count], participants=made[count:]))

    def rankings(self, scorer: str, mentions: Sequence[Mention], pairs: Pairs) -> list[Ranking]:
        """A ranking for each question, by the scorer of "antecedents" or of "speakers"."""
        if not len(pairs.starts):
            return []
        # The last row stands for no one. A mention that was stored without a vector is as blank.
        stored = [*(mention.vector for mention in mentions), b""]
        joined = b"".join(v if len(v) == self._size else bytes(self._size) for v in stored)
        vectors = np.frombuffer(joined, np.int8).reshape(-1, self._size).astype(np.float32)
        vectors /= VECTOR_SCALE
        batches = (
            slice(first, first + _ROWS_AT_ONCE)
            for first in range(0, len(pairs.candidates), _ROWS_AT_ONCE)
        )
        scores = np.concatenate([self._scores(scorer, vectors, pairs, rows) for rows in batches])
        questions = np.repeat(
            np.arange(len(pairs.starts)), np.diff(pairs.starts, append=len(scores))
        )
        odds = np.exp(scores - np.maximum.reduceat(scores, pairs.starts)[questions])
        chances = odds / np.add.reduceat(odds, pairs.starts)[questions]
        rankings: list[Ranking] = [[] for _ in pairs.starts]
        kept = np.flatnonzero(chances > _NEGLIGIBLE)
        kept = kept[np.argsort(-chances[kept], kind="stable")]
        columns = (each[kept].tolist() for each in (questions, pairs.candidates, chances))
        for question, candidate, chance in zip(*columns, strict=True):
            rankings[question].append((candidate, chance))
        return rankings

    def _scores(self, scorer: str, vectors: Floats, pairs: Pairs, rows: slice) -> Floats:
        own, other = vectors[pairs.anaphors[rows]], vectors[pairs.candidates[rows]]
        width, _ = self._weights[f"{scorer}.features.weight"].shape
        classes = np.zeros((len(own), width), np.float32)
        np.put_along_axis(classes, pairs.features[rows], 1, axis=1)
        hidden = self._layer(f"{scorer}.features", classes)
        hidden += self._layer(f"{scorer}.vectors", np.hstack([own, other, own * other]))
        hidden = self._layer(f"{scorer}.hidden", np.maximum(hidden, 0))
        return self._layer(f"{scorer}.output", np.maximum(hidden, 0))[:, 0]


_ranker = cache(Ranker)


def ranker_in_use() -> Ranker:
    """The model of the set in use, loaded once."""
    return _ranker(in_set(MODEL))
