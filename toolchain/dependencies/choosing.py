"""Chooses heads, relations and features from the network's scores, within what is held."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from toolchain.analysis import Choice, Token
from toolchain.dependencies.decoder import FORBIDDEN, Scores, arc_probabilities, best_tree
from toolchain.dependencies.held import Held
from toolchain.dependencies.model import Prediction, dependency_model
from toolchain.dependencies.relations import is_root_relation, without_subtype
from toolchain.dependencies.trees import ROOT, head_indices
from toolchain.inference.choices import Labels
from toolchain.inference.words import Floats

_TAGS = ("pos", "upos")


class Parse(NamedTuple):
    """A tree over some words: each one's head as an index, and its choice on each layer."""

    tree: list[int]
    heads: list[Choice]
    relations: list[Choice]
    features: list[Choice]


def parsed(
    tokens: Sequence[Token], held: Held, features: Sequence[str | None], model: str
) -> Parse:
    """Parse as many words as the network reads at a time. `features` are the corrected ones."""
    known = list(map(_known, tokens, held.relations, features))
    network = dependency_model(model)
    prediction = network.predict([token.reading for token in tokens], known)

    scores = _arc_scores(prediction, held, model)
    tree = best_tree(scores)
    heads = Labels(list(head_indices(tokens)))
    chosen_heads = heads.choices(heads.names[tree + 1].tolist(), arc_probabilities(scores))

    relation_scores = prediction.relations[np.arange(len(tree)), tree + 1]
    fitting = np.equal.outer(tree == ROOT, _root_relations(model))
    agreeing = np.array([_agreeing_features(model, *_tags_of(token)) for token in tokens])
    return Parse(
        tree.tolist(),
        chosen_heads,
        network.relations.likeliest(_probabilities(relation_scores, fitting)),
        network.features.likeliest(_probabilities(prediction.features, agreeing)),
    )


def _known(token: Token, relation: str | None, features: str | None) -> dict[str, str]:
    """A word's corrected values, which the network takes as hints."""
    values = {layer: token.value(layer) for layer in token.corrected if layer in _TAGS}
    values |= {"deprel": relation, "feats": features}
    return {layer: value for layer, value in values.items() if value}


def _arc_scores(prediction: Prediction, held: Held, model: str) -> Scores:
    """The score of each arc, given what is held.

    A held relation favours the heads under which the word is likely to have it.
    """
    scores = prediction.heads.astype(np.float64)
    for word, (head, relation) in enumerate(zip(held.heads, held.relations, strict=True)):
        if head is not None:
            scores[word] = FORBIDDEN
            scores[word, head + 1] = 0
        elif relation and (columns := _columns_for(model, relation)):
            scores[word] += np.logaddexp.reduce(prediction.relations[word][:, columns], axis=1)
    # In a window of a long sentence, every word may have to be a dependent. One then stands in.
    if roots := held.possible_roots():
        allowed = scores[roots, 0]
        scores[:, 0] = FORBIDDEN
        scores[roots, 0] = allowed
    np.fill_diagonal(scores[:, 1:], FORBIDDEN)
    return scores


def _columns_for(model: str, relation: str) -> list[int]:
    """A relation's column or, if the model lacks it, the columns of its universal part."""
    columns = dependency_model(model).relations.columns
    if relation in columns:
        return [columns[relation]]
    universal = without_subtype(relation)
    return [column for name, column in columns.items() if without_subtype(name) == universal]


@cache
def _root_relations(model: str) -> np.ndarray:
    """For each of the model's relations, whether it is the root's."""
    return np.array([is_root_relation(name) for name in dependency_model(model).relations.names])


def _tags_of(token: Token) -> tuple[str, str, bool]:
    """A word's Penn tag, its universal tag, and whether only the latter is corrected."""
    only_universal = "upos" in token.corrected and "pos" not in token.corrected
    return token.value("pos") or "", token.value("upos") or "", only_universal


@cache
def _agreeing_features(model: str, pos: str, upos: str, universal_first: bool) -> np.ndarray:
    """For each of the model's bundles of features, whether a word with these tags can have it.

    If training never showed the two tags together, one of them decides.
    """
    network = dependency_model(model)
    keys = (f"{pos} {upos}", *((upos, pos) if universal_first else (pos, upos)))
    every = np.arange(len(network.features.names))
    seen = next(filter(None, map(network.features_with_tags.get, keys)), every)
    return np.isin(every, seen)


def _probabilities(log_probabilities: Floats, allowed: np.ndarray) -> Floats:
    """Each row's probabilities, given that one of its allowed columns is right."""
    scores = np.where(allowed, log_probabilities, np.float32(FORBIDDEN))
    weights = np.exp(scores - scores.max(axis=1, keepdims=True))
    probabilities: Floats = weights / weights.sum(axis=1, keepdims=True)
    return probabilities
