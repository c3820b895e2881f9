"""Finds the best derivation, widening the beam until there is one."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from toolchain.ccg.attachment import Span
from toolchain.ccg.category import BACKWARD, Atom, Functor, shape
from toolchain.ccg.chart import CATEGORY, NONE, ORIGIN, Beam, Chart, fill
from toolchain.ccg.grammar import RULE_NAMES, Grammar, Origin
from toolchain.ccg.tree import Tree
from toolchain.inference.choices import best_of_rows
from toolchain.inference.words import Floats

BEAMS = (
    Beam(
        supertags=8,
        supertag_margin=6.0,
        items=16,
        item_margin=14.0,
        weakest_span=-11.0,
        work=5_000_000,
    ),
    Beam(
        supertags=20,
        supertag_margin=9.0,
        items=32,
        item_margin=20.0,
        weakest_span=-18.0,
        work=10_000_000,
    ),
    Beam(
        supertags=48,
        supertag_margin=16.0,
        items=64,
        item_margin=30.0,
        weakest_span=-1e3,
        work=20_000_000,
    ),
)

_FRAGMENT_COST, _INCOMPLETE_FRAGMENT_COST = 4.0, 8.0
_ODD_ROOT_COST = 2
_CLAUSE = Atom("s")
_MARKED_SPAN_BONUS = 1e3


@dataclass(frozen=True)
class Scores:
    """What a model says of a sentence, in logarithms."""

    supertags: Floats
    """A row for each word, and a column for each of the grammar's first so many categories."""
    spans: Floats


class Search:
    """The charts for one sentence under one set of scores."""

    def __init__(self, grammar: Grammar, scores: Scores, marked: Collection[Span] = ()) -> None:
        """`marked` spans must be constituents. They may not cross each other."""
        self._grammar, self._scores, self._marked = grammar, scores, marked
        self._length = len(scores.supertags)
        self._spans = scores.spans.copy()
        self._is_marked = np.zeros(self._spans.shape, np.bool_)
        for first, end in marked:
            self._spans[:first, first + 1 : end] = self._spans[first + 1 : end, end + 1 :] = -np.inf
            self._spans[first, end] = max(0, self._spans[first, end])
            self._is_marked[first, end] = True
        self._charts: list[Chart] = []
        self.work = 0

    def spanning(self, beams: Sequence[Beam] = BEAMS) -> Tree | None:
        """The best derivation of the whole sentence that the beams let through."""
        tables, scores, best = self._grammar.tables, self._scores, None
        for beam in beams:
            supertags = best_of_rows(scores.supertags, beam.supertags)
            chart, work = fill(tables, *supertags, self._spans, self._is_marked, beam)
            self._charts.append(chart)
            self.work += work
            item, score = self._best(chart, 0, self._length, np.inf)
            if score > -np.inf:
                best = self._tree(chart, item, 0)
                odd_root = tables.root_costs[chart.items[item, CATEGORY]] >= _ODD_ROOT_COST
                # An odd derivation, such as a bare verb phrase, is worth one wider look.
                if len(self._charts) > 1 or not (odd_root or _has_makeshift_clause(best)):
                    break
            elif best:
                break
        return best

    def fragments(self) -> list[Tree]:
        """The best sequence of partial derivations. Call `spanning` first."""
        chart = self._charts[min(1, len(self._charts) - 1)]
        totals, last = [0.0] + [-np.inf] * self._length, [(0, 0)] * (self._length + 1)
        for first, end in np.argwhere(chart.cells[..., 0] < chart.cells[..., 1]).tolist():
            item, score = self._best(chart, first, end, _INCOMPLETE_FRAGMENT_COST)
            kept = sum(first <= a and b <= end for a, b in self._marked)
            total = totals[first] + score - _FRAGMENT_COST + kept * _MARKED_SPAN_BONUS
            if total > totals[end]:
                totals[end], last[end] = total, (first, item)
        trees, end = [], self._length
        while end:
            end, item = last[end]
            trees.append(self._tree(chart, item, end))
        return trees[::-1]

    def _best(self, chart: Chart, first: int, end: int, most_cost: float) -> tuple[int, float]:
        """The item over a span that is best as a root, with its score."""
        rows = slice(*chart.cells[first, end])
        if rows.start == rows.stop:
            return NONE, -np.inf
        costs = np.minimum(self._grammar.tables.root_costs[chart.items[rows, CATEGORY]], most_cost)
        costs[chart.items[rows, ORIGIN] == Origin.CONJUNCT] = most_cost
        totals = chart.scores[rows] - costs
        return int(rows.start + totals.argmax()), float(totals.max())

    def _tree(self, chart: Chart, item: int, first: int) -> Tree:
        """The derivation of an item that begins at the word `first`."""
        number, origin, rule, left, right = chart.items[item].tolist()
        category = self._grammar.categories[number]
        if rule == NONE:
            return Tree(category, first, first + 1)
        children = [self._tree(chart, left, first)]
        if right != NONE:
            children.append(self._tree(chart, right, children[0].end))
        if origin == Origin.CONJUNCT:
            category = Functor(category, BACKWARD, category)
        return Tree(category, first, children[-1].end, RULE_NAMES[rule], tuple(children))


def _has_makeshift_clause(tree: Tree) -> bool:
    """Whether a command or a noun phrase had to be taken for a clause."""
    return any(node.rule == "lx" and shape(node.category) == _CLAUSE for node in tree.nodes())
