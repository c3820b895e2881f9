"""Parsing under constraints, and finding the ones to blame when that fails."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from toolchain.analysis import Choice, Token
from toolchain.ccg.category import parse
from toolchain.ccg.chart import Beam
from toolchain.ccg.search import BEAMS, Search
from toolchain.ccg.semtags import NAME_SEMTAGS
from toolchain.ccg.steering import Steering
from toolchain.ccg.supertagger import Supertagger
from toolchain.ccg.tree import Tree
from toolchain.ccg.word_classes import Kind, kind_of
from toolchain.constraints import Constraint, Unmet
from toolchain.inference.words import Floats

_NOMINAL_TAGS = ("CON", "ROL")
_EVENT_TAGS = ("EXS", "ENS", "EPS", "EFS", "EXG", "EXT")
_DOUBTED_SPAN_COST = 2.5
"""What a constituent pays for going against a predicted head."""
_LONGEST_QUOTATION = 80
_MOST_WORK = 100_000_000
"""The most pairs of items to try while looking for the constraints to blame."""


@dataclass(frozen=True)
class Demand:
    """A constraint, with the tokens that it covers."""

    constraint: Constraint
    first: int
    end: int


class Attempt:
    """One search for a derivation that meets all the demands."""

    def __init__(
        self,
        model: Supertagger,
        tokens: Sequence[Token],
        demands: Sequence[Demand],
        steering: Steering,
        beams: Sequence[Beam] = BEAMS,
    ) -> None:
        self._model, self._tokens, self.demands = model, tokens, demands
        known = [{"pos": token.value("pos"), "entity": token.value("entity")} for token in tokens]
        for demand in demands:
            known[demand.first][demand.constraint.layer] = demand.constraint.value
        trusted = [i for i, token in enumerate(tokens) if {"pos", "upos"} & set(token.corrected)]
        self._prediction = model.predict([token.reading for token in tokens], known, trusted)

        fixed = {
            index: parse(category)
            for index, values in enumerate(known)
            if (category := values.get("category"))
        }
        grammar = model.grammar(list(fixed.values()))
        scores = self._prediction.scores(
            {index: grammar.ids[category] for index, category in fixed.items()}
        )
        if steering.doubted is not None:
            scores.spans[steering.doubted] -= _DOUBTED_SPAN_COST
        if steering.forbidden is not None:
            scores.spans[steering.forbidden] = -np.inf
        marked = [(d.first, d.end) for d in demands if d.constraint.layer == "span"]
        self.search = Search(grammar, scores, marked)
        self.tree = self.search.spanning(beams)

    def result(self) -> tuple[list[Tree], dict[str, list[Choice]]]:
        """The derivation or its fragments, and each word's category and semantic tag."""
        trees = [self.tree] if self.tree else self.search.fragments()
        leaves = [leaf for tree in trees for leaf in tree.leaves()]
        categories = [str(leaf.category) for leaf in leaves]
        labels = self._model.labels
        return trees, {
            "category": labels["category"].choices(categories, np.exp(self._prediction.categories)),
            "semtag": labels["semtag"].likeliest(np.exp(self._semtags(leaves))),
        }

    def _semtags(self, leaves: Sequence[Tree]) -> Floats:
        """The scores of the semantic tags, made to agree with the derivation and the entities."""
        names, scores = self._model.semtags, self._prediction.semtags.copy()
        likeliest = scores.argmax(axis=1).tolist()
        for index, (leaf, token) in enumerate(zip(leaves, self._tokens, strict=True)):
            # The heads predict apart, but a word with a verb's category is no concept.
            misread = (
                names[likeliest[index]] in _NOMINAL_TAGS and kind_of(leaf.category) == Kind.VERB
            )
            if allowed := _EVENT_TAGS if misread else _of_corrected_name(token):
                scores[index, np.isin(names, allowed, invert=True)] = -np.inf
        normalised: Floats = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
        return normalised


def _of_corrected_name(token: Token) -> tuple[str, ...]:
    """The semantic tags that a proper noun may have, if someone has said what it names."""
    if "entity" not in token.corrected or not (token.value("pos") or "").startswith("NNP"):
        return ()
    return NAME_SEMTAGS.get((token.value("entity") or "")[2:], ())


def best_attempt(
    model: Supertagger, tokens: Sequence[Token], demands: Sequence[Demand], steering: Steering
) -> tuple[Attempt, list[Unmet]]:
    """Meet all the demands, or else, latest first, as many as still leave a whole derivation.

    Corrected heads give way first, since the other demands speak of the derivation itself.
    """
    full = Attempt(model, tokens, demands, steering)
    if not full.tree and steering.forbidden is not None:
        steering = Steering(steering.doubted)
        full = Attempt(model, tokens, demands, steering)
    kept = [demand for demand in demands if demand.constraint.layer == "semtag"]
    doubtful = [demand for demand in reversed(demands) if demand not in kept]
    if full.tree or not doubtful:
        return full, []
    best = Attempt(model, tokens, kept, steering)
    if not best.tree:  # The sentence is to blame, and fragments can honour the demands.
        return full, []
    unmet, work = [], 0
    for demand in doubtful:
        trial = None
        if len(best.demands) + 1 < len(demands) and work < _MOST_WORK:
            trial = Attempt(model, tokens, [*best.demands, demand], steering)
            work += trial.search.work
        if trial and trial.tree:
            best = trial
        else:
            others = len(best.demands) > len(kept)
            unmet.append(Unmet(demand.constraint, "unsatisfiable", _reason(demand, tokens, others)))
    return best, unmet


def _reason(demand: Demand, tokens: Sequence[Token], with_others: bool) -> str:
    """Why a demand is unmet, in words for the person who made it."""
    words = " ".join(token.form for token in tokens[demand.first : demand.end])[:_LONGEST_QUOTATION]
    claim = (
        "is a constituent" if demand.constraint.layer == "span" else f"is {demand.constraint.value}"
    )
    company = " and the later corrections hold" if with_others else ""
    return f"No derivation of the whole sentence was found in which “{words}” {claim}{company}."
