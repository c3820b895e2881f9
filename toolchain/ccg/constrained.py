"""Parsing under constraints, and finding the ones to blame when that fails."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from toolchain.analysis import Choice, Token
from toolchain.ccg.category import parse, target
from toolchain.ccg.search import BEAMS, Search
from toolchain.ccg.semtags import calendar_tag
from toolchain.ccg.supertagger import Supertagger
from toolchain.ccg.tree import Tree
from toolchain.constraints import Constraint, Unmet

_CALENDAR_SCORE = 4.0
_NOMINAL_TAGS = ("CON", "ROL")
_MOST_WORK = 100_000_000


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
        *,
        thorough: bool = True,
    ) -> None:
        self._model, self.demands = model, demands
        known = [{"pos": token.value("pos"), "entity": token.value("entity")} for token in tokens]
        for demand in demands:
            known[demand.first][demand.constraint.layer] = demand.constraint.value
        self._verbs = [i for i, row in enumerate(known) if (row["pos"] or "").startswith("VB")]
        trusted = ["pos" in token.corrected for token in tokens]
        self._prediction = model.predict([token.reading for token in tokens], known, trusted)

        for index, tag in enumerate(map(calendar_tag, tokens)):
            if tag:
                row = self._prediction.semtags[index]
                row[model.semtags.index(tag)] = _CALENDAR_SCORE
                row -= np.logaddexp.reduce(row)

        fixed = {
            i: parse(category)
            for i, values in enumerate(known)
            if (category := values.get("category"))
        }
        grammar = model.grammar(list(fixed.values()))
        scores = self._prediction.scores(
            {i: grammar.ids[category] for i, category in fixed.items()}
        )
        marked = [(d.first, d.end) for d in demands if d.constraint.layer == "span"]
        self.search = Search(grammar, scores, marked)
        self.tree = self.search.spanning(BEAMS if thorough else BEAMS[:1])

    def result(self) -> tuple[list[Tree], dict[str, list[Choice]]]:
        """The derivation or its fragments, and each word's category and semantic tag."""
        trees = [self.tree] if self.tree else self.search.fragments()
        leaves = [leaf for tree in trees for leaf in tree.leaves()]
        categories = [str(leaf.category) for leaf in leaves]
        labels, semtags = self._model.labels, self._prediction.semtags
        nominal = [labels["semtag"].columns[tag] for tag in _NOMINAL_TAGS]
        for index in self._verbs:
            # The heads predict apart, but a verb by its tag and its category is no concept.
            row = semtags[index]
            if row.argmax() in nominal and target(leaves[index].category).base == "s":
                row[nominal] = -np.inf
                row -= np.logaddexp.reduce(row)
        return trees, {
            "category": labels["category"].choices(categories, np.exp(self._prediction.categories)),
            "semtag": labels["semtag"].likeliest(np.exp(semtags)),
        }


def best_attempt(
    model: Supertagger, tokens: Sequence[Token], demands: Sequence[Demand]
) -> tuple[Attempt, list[Unmet]]:
    """Meet all the demands, or else, latest first, as many as still leave a whole derivation."""
    full = Attempt(model, tokens, demands)
    kept = [demand for demand in demands if demand.constraint.layer == "semtag"]
    doubtful = [demand for demand in reversed(demands) if demand not in kept]
    if full.tree or not doubtful:
        return full, []
    best = Attempt(model, tokens, kept)
    if not best.tree:  # The sentence is to blame, and fragments can honour the demands.
        return full, []
    unmet, work = [], 0
    for demand in doubtful:
        trial = None
        if len(best.demands) + 1 < len(demands) and work < _MOST_WORK:
            trial = Attempt(model, tokens, [*best.demands, demand])
            work += trial.search.work
        if trial and trial.tree:
            best = trial
        else:
            others = len(best.demands) > len(kept)
            unmet.append(Unmet(demand.constraint, "unsatisfiable", _reason(demand, tokens, others)))
    return best, unmet


def _reason(demand: Demand, tokens: Sequence[Token], with_others: bool) -> str:
    words = " ".join(token.form for token in tokens[demand.first : demand.end])[:80]
    claim = (
        "is a constituent" if demand.constraint.layer == "span" else f"is {demand.constraint.value}"
    )
    company = " and the later corrections hold" if with_others else ""
    return f"No derivation of the whole sentence was found in which “{words}” {claim}{company}."
