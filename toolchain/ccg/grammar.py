"""The rules, worked out for a set of lexical categories as tables that compiled code can read.

Composition could build ever larger categories. It is kept to results that are part of some lexical
category or unary rule, which makes the set finite; hardly any other could be put to use.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from toolchain.ccg import rules
from toolchain.ccg.category import (
    BACKWARD,
    FORWARD,
    Category,
    Functor,
    arguments,
    is_punctuation,
    parts,
    shape,
)
from toolchain.ccg.rules import COMBINATORS, CONJUNCTIONS, ROOTS, UNARY_RULES, Combinator


class Origin(IntEnum):
    """How a constituent was built, as far as the normal form cares."""

    PLAIN = 0
    FORWARD_COMPOSED = 1
    BACKWARD_COMPOSED = 2
    RAISED = 3
    CONJUNCT = 4
    """A conjunction with its right conjunct. It is filed under the conjunct's category."""


FROM_LEFT, FROM_RIGHT = -1, -2
RULE_NAMES = list(rules.RULE_LABELS)
_MISPLACED_PUNCTUATION_COST = 1.5


def _any_but(*origins: Origin) -> int:
    """The bit mask of all the other origins."""
    return sum(1 << origin for origin in Origin if origin not in origins)


_WHOLE = _any_but(Origin.CONJUNCT)


class Entry(NamedTuple):
    """A rule's instance: the origins that each child may have, as bit masks, and what it gives."""

    rule: int
    left_origins: int
    right_origins: int
    result: int
    origin: int
    cost: float


class Tables(NamedTuple):
    """A grammar as arrays, in which a category is its id."""

    binary_index: NDArray[np.int32]
    """For two categories: their first row in `entries`, or 0 for none."""
    unary_index: NDArray[np.int32]
    entries: NDArray[np.int32]
    """The fields of `Entry` up to the cost, then 1 if the next row is for the same children."""
    costs: NDArray[np.float32]
    root_costs: NDArray[np.float32]


class Grammar:
    """Every instance of a rule that some lexical categories can lead to.

    The lexical categories get the first ids, in their order.
    """

    def __init__(self, lexical: Iterable[Category]) -> None:
        self.categories: list[Category] = []
        self.ids: dict[Category, int] = {}
        self._binary: dict[tuple[int, int], tuple[Entry, ...]] = {}
        self._unary: dict[int, tuple[Entry, ...]] = {}
        for category in (
            *lexical,
            *CONJUNCTIONS,
            *(c for rule in UNARY_RULES for c in (rule.source, rule.result)),
        ):
            self._id(category)
        self._useful = {part for category in self.categories for part in parts(category)}
        self._shapes = set(map(shape, self._useful))

        done = 0
        while done < len(self.categories):
            known, done = done, len(self.categories)
            for rule, left, right in self._candidates(known):
                self._try(rule, left, right)
            for number in range(known, done):
                self._add_unary_rules(number)
            self._add_coordination(known, done)
        self._add_punctuation_and_conjunctions()

    def _id(self, category: Category) -> int:
        """A category's id. A new category gets the next one."""
        if category not in self.ids:
            self.ids[category] = len(self.categories)
            self.categories.append(category)
        return self.ids[category]

    def _candidates(self, known: int) -> Iterator[tuple[Combinator, int, int]]:
        """The pairs, not both among the first `known`, whose shapes let a combinator work."""
        by_shape: defaultdict[Category, list[int]] = defaultdict(list)
        for number, category in enumerate(self.categories):
            by_shape[shape(category)].append(number)
        by_core = defaultdict(list)
        for form in by_shape:
            for degree, core in enumerate([form, *(stage.result for stage in arguments(form)[:2])]):
                by_core[core, degree].append(form)
        for primary, primaries in by_shape.items():
            for rule in COMBINATORS.values():
                if not isinstance(primary, Functor) or primary.slash != rule.slash:
                    continue
                step = 1 if rule.slash == FORWARD else -1
                for secondary in by_core[primary.argument, rule.degree]:
                    numbers = by_shape[secondary]
                    if (
                        max(primaries[-1], numbers[-1]) >= known
                        and rule(*(primary, secondary)[::step]) in self._shapes
                    ):
                        pairs = (
                            (p, s)[::step] for p in primaries for s in numbers if max(p, s) >= known
                        )
                        yield from ((rule, left, right) for left, right in pairs)

    def _try(self, rule: Combinator, left: int, right: int) -> None:
        """Enter what a combinator makes of two categories, if that can be of use."""
        if (result := rule(self.categories[left], self.categories[right])) is None:
            return
        if rule.degree and result not in self._useful:
            return
        # Eisner's normal form: what composition built is no primary functor in the same direction.
        forward = rule.slash == FORWARD
        composed = Origin.FORWARD_COMPOSED if forward else Origin.BACKWARD_COMPOSED
        primary = _any_but(Origin.CONJUNCT, composed, *([] if rule.degree else [Origin.RAISED]))
        masks = (primary, _WHOLE) if forward else (_WHOLE, primary)
        origin = composed if rule.degree else Origin.PLAIN
        self._enter(
            left,
            right,
            Entry(RULE_NAMES.index(rule.name), *masks, self._id(result), origin, rule.cost),
        )

    def _enter(self, left: int, right: int, entry: Entry) -> None:
        self._binary[left, right] = (*self._binary.get((left, right), ()), entry)

    def _add_unary_rules(self, number: int) -> None:
        """Enter the type raising and type changing that a category can undergo."""
        category = self.categories[number]
        self._unary[number] = tuple(
            Entry(
                RULE_NAMES.index(rules.unary_name(rule)),
                _WHOLE,
                0,
                self._id(rule.result),
                Origin.RAISED if rule.raises else Origin.PLAIN,
                rule.cost,
            )
            for rule in UNARY_RULES
            if shape(rule.source) == shape(category) and rules.applies(rule, category)
        )

    def _add_coordination(self, known: int, done: int) -> None:
        """A conjunct that has its conjunction looks for a like category on its left."""
        by_shape: defaultdict[Category, list[int]] = defaultdict(list)
        for number, category in enumerate(self.categories[:done]):
            if rules.can_coordinate(category):
                by_shape[shape(category)].append(number)
        for alike in by_shape.values():
            for left, right in ((a, b) for a in alike for b in alike if max(a, b) >= known):
                conjunct = self.categories[right]
                result = COMBINATORS["ba"](
                    self.categories[left], Functor(conjunct, BACKWARD, conjunct)
                )
                if result is not None:
                    masks = (_WHOLE, 1 << Origin.CONJUNCT)
                    entry = Entry(RULE_NAMES.index("ba"), *masks, self._id(result), Origin.PLAIN, 0)
                    self._enter(left, right, entry)

    def _add_punctuation_and_conjunctions(self) -> None:
        """Let any category take a mark on either side, and a conjunction on its left."""
        marks = [
            number for number, category in enumerate(self.categories) if is_punctuation(category)
        ]
        right, left, conj = map(RULE_NAMES.index, ("rp", "lp", "conj"))
        for number, category in enumerate(self.categories):
            for mark in marks:
                opening = str(self.categories[mark]) == "lrb"
                cost: float = 0 if opening else _MISPLACED_PUNCTUATION_COST
                self._enter(mark, number, Entry(left, _WHOLE, _WHOLE, number, FROM_RIGHT, cost))
                cost = _MISPLACED_PUNCTUATION_COST - cost
                self._enter(number, mark, Entry(right, _WHOLE, _WHOLE, number, FROM_LEFT, cost))
            for word, cost in CONJUNCTIONS.items() if rules.can_coordinate(category) else ():
                self._enter(
                    self.ids[word],
                    number,
                    Entry(conj, _WHOLE, _WHOLE, number, Origin.CONJUNCT, cost),
                )

    @cached_property
    def tables(self) -> Tables:
        """The rules, packed for the chart."""
        count = len(self.categories)
        groups = [*self._binary.values(), *self._unary.values()]
        sizes = np.array([len(group) for group in groups])
        firsts = np.where(sizes, np.cumsum(sizes) - sizes + 1, 0)
        rows = np.array(
            [(0,) * len(Entry._fields), *(entry for group in groups for entry in group)]
        )
        entries = np.ones(rows.shape, np.int32)
        entries[:, :-1] = rows[:, :-1]
        entries[np.cumsum(sizes), -1] = 0
        binary, unary = np.zeros((count, count), np.int32), np.zeros(count, np.int32)
        binary[tuple(zip(*self._binary, strict=True))] = firsts[: len(self._binary)]
        unary[list(self._unary)] = firsts[len(self._binary) :]
        roots = np.array([ROOTS.get(category, np.inf) for category in self.categories], np.float32)
        return Tables(binary, unary, entries, rows[:, -1].astype(np.float32), roots)
