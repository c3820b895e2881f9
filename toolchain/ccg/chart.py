"""CKY with a beam in each cell: the parser's compiled inner loop.

An item is a row in one pool, and a cell is a run of rows. The loop counts the
pairs of items that it tries, so its limit on work gives the same result on any machine.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from toolchain.ccg.grammar import FROM_LEFT, FROM_RIGHT, Origin, Tables
from toolchain.inference.words import Floats, Ints

_FIELDS = 5
CATEGORY, ORIGIN, RULE, LEFT, RIGHT = range(_FIELDS)
NONE = -1

_ORIGINS, _PLAIN, _CONJUNCT = len(Origin), int(Origin.PLAIN), int(Origin.CONJUNCT)
_RULE, _LEFT_ORIGINS, _RIGHT_ORIGINS, _RESULT, _ORIGIN, _MORE = range(6)
_ROOM_FOR_UNARY, _SPARE_ROOM = 3, 32
"""A cell has room for so many times its beam, and so many items more."""


class Beam(NamedTuple):
    """How much of the search space to keep."""

    supertags: int
    """The most that a word may try."""
    supertag_margin: float
    """How far below its best a word's supertags may score."""
    items: int
    """The most that a cell keeps."""
    item_margin: float
    weakest_span: float
    """Spans that the model scores lower are not tried."""
    work: int
    """The most pairs of items to try."""


class Chart(NamedTuple):
    """The items of a sentence: each has a category, an origin, a rule and its children."""

    items: NDArray[np.int32]
    scores: Floats
    cells: NDArray[np.int32]
    """`cells[first, end]` is the range of the items over those words."""


class _Drafts(NamedTuple):
    """For the cell at hand: the best candidate so far for each category and origin."""

    items: NDArray[np.int32]
    scores: Floats
    touched: Ints


@njit(cache=True, nogil=True)
def fill(
    tables: Tables,
    supertags: Ints,
    supertag_scores: Floats,
    spans: Floats,
    marked: NDArray[np.bool_],
    beam: Beam,
) -> tuple[Chart, int]:
    """Parse, and count the work. Each word's supertags come best first.

    `spans[first, end]` scores a constituent. A `marked` one is exempt from the normal form, since
    someone has asked for just that one.
    """
    length, slots = len(supertags), len(tables.unary_index) * _ORIGINS
    room = _ROOM_FOR_UNARY * max(beam.items, beam.supertags) + _SPARE_ROOM
    size = length * (length + 1) // 2 * room
    cells = np.zeros((length, length + 1, 2), np.int32)
    chart = Chart(np.empty((size, _FIELDS), np.int32), np.empty(size, np.float32), cells)
    drafts = _Drafts(
        np.empty((slots, _FIELDS), np.int32),
        np.full(slots, -np.inf, np.float32),
        np.empty(slots, np.int64),
    )
    used = work = 0
    for width in range(1, length + 1):
        for first in range(length - width + 1):
            end, opened = first + width, used
            if width == 1:
                used = _add_supertags(chart, used, supertags[first], supertag_scores[first], beam)
            elif spans[first, end] >= beam.weakest_span and work < beam.work:
                count, tried = _combine(tables, chart, drafts, first, end, marked[first, end])
                work += tried
                # At the top, a poor item may be the only one that can be a sentence.
                most, margin = (room, np.inf) if width == length else (beam.items, beam.item_margin)
                used = _keep_best(chart, used, drafts, count, most, margin)
                chart.scores[opened:used] += spans[first, end]
            if used > opened:
                used = _apply_unary(tables, chart, opened, used, opened + room)
            cells[first, end, 0], cells[first, end, 1] = opened, used
    return chart, work


@njit(cache=True, nogil=True)
def _add_supertags(chart: Chart, used: int, supertags: Ints, scores: Floats, beam: Beam) -> int:
    """Put a word's best supertags in its cell. Gives the new number of items."""
    for rank in range(min(beam.supertags, len(supertags))):
        if scores[rank] >= scores[0] - beam.supertag_margin:
            _put(chart.items, used, supertags[rank], _PLAIN, NONE, NONE, NONE)
            chart.scores[used] = scores[rank]
            used += 1
    return used


@njit(cache=True, nogil=True)
def _combine(
    tables: Tables, chart: Chart, drafts: _Drafts, first: int, end: int, marked: bool
) -> tuple[int, int]:
    """Draft what binary rules make over a span. Gives the number of drafts, and of pairs tried."""
    items, scores, cells = chart
    index, entries = tables.binary_index, tables.entries
    count = tried = 0
    for middle in range(first + 1, end):
        for right in range(cells[middle, end, 0], cells[middle, end, 1]):
            for left in range(cells[first, middle, 0], cells[first, middle, 1]):
                tried += 1
                row = index[items[left, CATEGORY], items[right, CATEGORY]]
                while row:
                    origin = _origin(
                        entries[row], items[left, ORIGIN], items[right, ORIGIN], marked
                    )
                    slot = entries[row, _RESULT] * _ORIGINS + origin
                    score = scores[left] + scores[right] - tables.costs[row]
                    if origin != NONE and score > drafts.scores[slot]:
                        if drafts.scores[slot] == -np.inf:
                            drafts.touched[count] = slot
                            count += 1
                        drafts.scores[slot] = score
                        _put(
                            drafts.items,
                            slot,
                            entries[row, _RESULT],
                            origin,
                            entries[row, _RULE],
                            left,
                            right,
                        )
                    row = row + 1 if entries[row, _MORE] else 0
    return count, tried


@njit(cache=True, nogil=True, inline="always")
def _origin(entry: NDArray[np.int32], left: int, right: int, marked: bool) -> int:
    """The origin of a rule's result, or `NONE` if the normal form rules its children out."""
    if not entry[_LEFT_ORIGINS] >> left & entry[_RIGHT_ORIGINS] >> right & 1:
        return NONE
    origin: int = entry[_ORIGIN]
    origin = left if origin == FROM_LEFT else right if origin == FROM_RIGHT else origin
    return _PLAIN if marked and origin != _CONJUNCT else origin


@njit(cache=True, nogil=True)
def _keep_best(
    chart: Chart, used: int, drafts: _Drafts, count: int, most: int, margin: float
) -> int:
    """Move the best drafts into the chart, and clear the rest. Gives the new number of items."""
    slots = drafts.touched[:count]
    ranked = slots[np.argsort(-drafts.scores[slots], kind="mergesort")]
    for slot in ranked[:most]:
        if drafts.scores[slot] >= drafts.scores[ranked[0]] - margin:
            chart.items[used], chart.scores[used] = drafts.items[slot], drafts.scores[slot]
            used += 1
    drafts.scores[slots] = -np.inf
    return used


@njit(cache=True, nogil=True)
def _apply_unary(tables: Tables, chart: Chart, opened: int, used: int, limit: int) -> int:
    """Add to a cell what unary rules make of its items, unless it has something as good."""
    items, scores, _ = chart
    child = opened
    while child < used:
        row = tables.unary_index[items[child, CATEGORY]]
        while row and used < limit:
            entry, score = tables.entries[row], scores[child] - tables.costs[row]
            useful = entry[_LEFT_ORIGINS] >> items[child, ORIGIN] & 1
            for other in range(opened, used):
                alike = (
                    items[other, CATEGORY] == entry[_RESULT]
                    and items[other, ORIGIN] == entry[_ORIGIN]
                )
                if alike and scores[other] >= score:
                    useful = 0
            if useful:
                _put(items, used, entry[_RESULT], entry[_ORIGIN], entry[_RULE], child, NONE)
                scores[used] = score
                used += 1
            row = row + 1 if entry[_MORE] else 0
        child += 1
    return used


@njit(cache=True, nogil=True, inline="always")
def _put(
    items: NDArray[np.int32], row: int, category: int, origin: int, rule: int, left: int, right: int
) -> None:
    items[row, CATEGORY], items[row, ORIGIN], items[row, RULE] = category, origin, rule
    items[row, LEFT], items[row, RIGHT] = left, right
