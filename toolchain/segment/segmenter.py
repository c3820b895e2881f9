"""Decodes a text's boundaries under constraints.

The model chooses among S, T and I for visible characters. White space is O, unless a
constraint draws it into a token.
"""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from threading import Lock

import numpy as np
import regex
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from toolchain.inference.adapters import Adapter, adapter_for
from toolchain.inference.chain import FORBIDDEN, viterbi
from toolchain.inference.store import UNICODE_RULES
from toolchain.inference.words import Floats, Ints
from toolchain.segment.features import visible_characters
from toolchain.segment.model import segmenter_model
from toolchain.segment.unicode_rules import rule_edges

_S, _T, _I = range(3)
_CODES = np.frombuffer(b"STI", np.uint8)
_PARAGRAPH_BREAK = regex.compile(r"(?>\r\n?|\n)(?:[^\S\r\n]*+[\r\n])++|[\f\u2029]")
_ONE_TOKEN = regex.compile(
    r"""(?<![\w&/])(?:[#@]\d*[\p{L}_]\w*|(?:https?://|www\.)[^\s<>"“”()\[\]]*[\w/=])"""
)
"""Hashtags, mentions and web addresses."""
_CLOSING = regex.compile(r"\p{P}+(?!\S)")
_WHOLE_TOKEN_BONUS = 50
_REMEMBERED_CHARACTERS = 1_200_000


@dataclass(frozen=True, slots=True)
class _Reading:
    """The visible characters of a text with their scores, which no constraint changes."""

    starts: Ints
    ends: Ints
    spaced: NDArray[np.bool_]
    edges: Floats


def segment(text: str, model: str, forced: Mapping[int, str]) -> str:
    """One label for each code point. `forced` gives labels by offset.

    The result is always a valid segmentation: a label that cannot hold is not honoured.
    """
    labels = np.full(len(text), ord("O"), np.uint8)
    breaks = [0, *(match.end() for match in _PARAGRAPH_BREAK.finditer(text)), len(text)]
    adapter = adapter_for(model, "boundary")
    reading = _joined([(a, _read(text[a:b], model, adapter)) for a, b in pairwise(breaks)])
    reading = _without(reading, [offset for offset, label in forced.items() if label == "O"])
    if len(reading.starts):
        path = viterbi(_permissions(reading, breaks, forced), reading.edges)
        _write(labels, reading, path, forced)
    return labels.tobytes().decode()


@cached(LRUCache(_REMEMBERED_CHARACTERS, getsizeof=lambda r: len(r.starts) + 20), lock=Lock())
def _read(paragraph: str, model: str, adapter: Adapter | None) -> _Reading:
    """Remembered for each adapter, so that moving a boundary does not run the network again."""
    found = visible_characters(paragraph)
    starts = np.array(found.starts, np.int64)
    ends = starts + np.array([len(character) for character in found.texts], np.int64)
    scorer = rule_edges if model == UNICODE_RULES else segmenter_model(model).edges
    edges = scorer(found.texts, found.spaced)
    for match in _ONE_TOKEN.finditer(paragraph):
        first, end = np.searchsorted(starts, match.span())
        edges[first : first + 1, :, _I] -= _WHOLE_TOKEN_BONUS
        edges[first + 1 : end, :, _I] += _WHOLE_TOKEN_BONUS
        if _CLOSING.match(paragraph, match.end()):
            edges[end : end + 1, :, _I] -= _WHOLE_TOKEN_BONUS
    edges[:1] = 0  # A paragraph does not depend on the one before it.
    return _Reading(starts, ends, np.array(found.spaced, np.bool_), edges)


def _joined(paragraphs: list[tuple[int, _Reading]]) -> _Reading:
    return _Reading(
        np.concatenate([reading.starts + offset for offset, reading in paragraphs]),
        np.concatenate([reading.ends + offset for offset, reading in paragraphs]),
        np.concatenate([reading.spaced for _, reading in paragraphs]),
        np.concatenate([reading.edges for _, reading in paragraphs]),
    )


def _without(reading: _Reading, offsets: list[int]) -> _Reading:
    """Take out characters. The one that follows inherits a space that came before them."""
    kept = np.flatnonzero(~np.isin(reading.starts, offsets))
    if len(kept) == len(reading.starts):
        return reading
    spaced = np.diff(np.cumsum(reading.spaced)[kept], prepend=0) > 0
    return _Reading(reading.starts[kept], reading.ends[kept], spaced, reading.edges[kept])


def _permissions(reading: _Reading, breaks: list[int], forced: Mapping[int, str]) -> Floats:
    """Zero for each label that a character may take. Later rules outrank earlier ones."""
    scores = np.zeros((len(reading.starts), 3), np.float32)
    only = np.where(np.eye(3), 0, FORBIDDEN)
    scores[reading.spaced, _I] = FORBIDDEN
    openings = np.searchsorted(reading.starts, breaks)
    scores[openings[openings < len(scores)]] = only[_S]
    chosen = [(offset, label) for offset, label in forced.items() if label != "O"]
    places = np.searchsorted(reading.ends, [offset for offset, _ in chosen], side="right").tolist()
    within = [
        (i, o, label) for i, (o, label) in zip(places, chosen, strict=True) if i < len(scores)
    ]
    for index, offset, label in within:
        if (
            label == "I" and offset < reading.starts[index]
        ):  # A space in a token joins its neighbours.
            scores[index] = only[_I]
    for index, offset, label in within:
        if offset == reading.starts[index]:
            scores[index] = only["STI".index(label)]
    scores[0] = only[_S]
    return scores


def _write(
    labels: NDArray[np.uint8], reading: _Reading, path: Ints, forced: Mapping[int, str]
) -> None:
    labels[reading.starts] = _CODES[path]
    for index in np.flatnonzero(reading.ends - reading.starts > 1).tolist():
        labels[reading.starts[index] + 1 : reading.ends[index]] = ord("I")
    starts = reading.starts.tolist() if forced else []
    for offset, label in forced.items():
        following = bisect_left(starts, offset)
        inside_token = following < len(path) and path[following] == _I
        if label == "I" and inside_token and labels[offset] == ord("O"):
            labels[offset] = ord("I")
