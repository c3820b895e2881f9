"""Finds a text's token and sentence boundaries, and applies the corrections to them.

The model labels each visible character S (starts a sentence), T (starts a token) or I (continues
one). White space is O (outside), unless a correction draws it into a token.

Corrections are written over the model's labels; they do not steer its decoding. A label that the
model finds unlikely would make it cut the characters nearby differently, so that an annotator who
moved one boundary would get others that nobody asked for.
"""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from threading import Lock

import numpy as np
import regex
from cachetools import LRUCache, cached

from toolchain.inference.adapters import Adapter, adapter_for
from toolchain.inference.chain import viterbi
from toolchain.inference.store import UNICODE_RULES
from toolchain.inference.words import Floats, Ints
from toolchain.segment.features import visible_characters
from toolchain.segment.full_stops import free_full_stops
from toolchain.segment.labels import INSIDE, SENTENCE, VISIBLE_LABELS
from toolchain.segment.model import allowed_labels, segmenter_model
from toolchain.segment.unicode_rules import rule_edges

_LABEL_BYTES = np.frombuffer(VISIBLE_LABELS.encode(), np.uint8)
_PARAGRAPH_BREAK = regex.compile(r"(?>\r\n?|\n)(?:[^\S\r\n]*+[\r\n])++|[\f\u2029]")
_ONE_TOKEN = regex.compile(
    r"""(?<![\w&/])(?:[#@]\d*[\p{L}_]\w*|(?:https?://|www\.)[^\s<>"“”()\[\]]*[\w/=])"""
)
"""Hashtags, mentions and web addresses."""
_CLOSING_PUNCTUATION = regex.compile(r"\p{P}+(?!\S)")
_REPORT = regex.compile(
    r"""(?<=[?!]["”’'][ ])
    (?:\p{Ll}|(?:I|\p{Lu}\w*\.?(?:[ ]\p{Lu}\w*)?)[ ]
        (?:said|asked|cried|shouted|exclaimed|demanded|whispered|replied|inquired|yelled)
        (?:[ ]\w+ly)?[.,;])""",
    regex.VERBOSE,
)
"""The start of the words that say who spoke, as in `"Why?" he asked.`"""
_WHOLE_TOKEN_BONUS = 50
"""Far more than the model's own scores differ by."""
_REMEMBERED_CHARACTERS = 1_200_000
_ENTRY_OVERHEAD = 20
"""What a remembered paragraph costs besides its characters, counted in characters."""


@dataclass(frozen=True, slots=True)
class _Labelled:
    """The visible characters of a text: where each starts and ends, and its label's number."""

    starts: Ints
    ends: Ints
    labels: Ints


def segment(text: str, model: str, forced: Mapping[int, str]) -> str:
    """Give each code point of a text its label. `forced` holds the corrected labels, by offset.

    A correction moves no boundary but its own. The result is always a valid segmentation: a label
    that cannot hold, such as S on a space, is not honoured.
    """
    breaks = [0, *(match.end() for match in _PARAGRAPH_BREAK.finditer(text)), len(text)]
    adapter = adapter_for(model, "boundary")
    paragraphs = [
        (start, _predict(text[start:end], model, adapter)) for start, end in pairwise(breaks)
    ]
    left_out = [offset for offset, label in forced.items() if label == "O"]
    characters = _without(_joined(paragraphs), left_out)
    if not len(characters.starts):
        return "O" * len(text)
    return _code_point_labels(len(text), _corrected(characters, forced), forced)


def _remembered_size(paragraph: _Labelled) -> int:
    return len(paragraph.starts) + _ENTRY_OVERHEAD


@cached(LRUCache(_REMEMBERED_CHARACTERS, getsizeof=_remembered_size), lock=Lock())
def _predict(paragraph: str, model: str, adapter: Adapter | None) -> _Labelled:
    """Label a paragraph as the model would, with no corrections.

    The result is remembered, so that moving a boundary does not run the network again. The model
    finds the adapter by itself; it is an argument so that a new one is not given old results.
    """
    found = visible_characters(paragraph)
    starts = np.array(found.starts, np.int64)
    ends = starts + np.array([len(character) for character in found.texts], np.int64)
    if not found.texts:
        return _Labelled(starts, ends, np.zeros(0, np.int64))
    score_edges = rule_edges if model == UNICODE_RULES else segmenter_model(model).edges
    edges = score_edges(found.texts, found.spaced)
    _keep_addresses_whole(edges, paragraph, starts)
    for match in _REPORT.finditer(paragraph):  # It belongs to the sentence that it reports.
        first = np.searchsorted(starts, match.start())
        edges[first : first + 1, :, SENTENCE] -= _WHOLE_TOKEN_BONUS
    labels = viterbi(allowed_labels(found.spaced), edges)
    if model.startswith("en-"):
        free_full_stops(labels, paragraph, starts)
    return _Labelled(starts, ends, labels)


def _keep_addresses_whole(edges: Floats, paragraph: str, starts: Ints) -> None:
    """Change the scores so that each hashtag, mention and web address is one token."""
    for match in _ONE_TOKEN.finditer(paragraph):
        first, end = np.searchsorted(starts, match.span())
        edges[first : first + 1, :, INSIDE] -= _WHOLE_TOKEN_BONUS
        edges[first + 1 : end, :, INSIDE] += _WHOLE_TOKEN_BONUS
        if _CLOSING_PUNCTUATION.match(paragraph, match.end()):
            edges[end : end + 1, :, INSIDE] -= _WHOLE_TOKEN_BONUS


def _joined(paragraphs: list[tuple[int, _Labelled]]) -> _Labelled:
    """Put paragraphs together, each given with its offset in the text."""
    return _Labelled(
        np.concatenate([paragraph.starts + offset for offset, paragraph in paragraphs]),
        np.concatenate([paragraph.ends + offset for offset, paragraph in paragraphs]),
        np.concatenate([paragraph.labels for _, paragraph in paragraphs]),
    )


def _without(characters: _Labelled, offsets: list[int]) -> _Labelled:
    """Take out the characters at some offsets.

    A token or a sentence that started on one of them starts on the next character that is kept.
    """
    is_removed = np.isin(characters.starts, offsets)
    kept, removed = np.flatnonzero(~is_removed), np.flatnonzero(is_removed)
    labels = characters.labels[kept]
    heirs = np.searchsorted(kept, removed)
    has_heir = heirs < len(kept)
    # The stronger boundary has the lower number.
    np.minimum.at(labels, heirs[has_heir], characters.labels[removed[has_heir]])
    return _Labelled(characters.starts[kept], characters.ends[kept], labels)


def _corrected(characters: _Labelled, forced: Mapping[int, str]) -> _Labelled:
    """Write the forced S, T and I labels over the model's."""
    labels = characters.labels.copy()
    # Each correction concerns the character at its offset, or the next one if that is a space.
    places = np.searchsorted(characters.ends, list(forced), side="right").tolist()
    corrections = [
        (place, offset, label)
        for place, (offset, label) in zip(places, forced.items(), strict=True)
        if label != "O" and place < len(labels)
    ]
    # A space inside a token joins its neighbours, unless the next has a correction of its own.
    for place, offset, label in corrections:
        if label == "I" and offset < characters.starts[place]:
            labels[place] = INSIDE
    for place, offset, label in corrections:
        if offset == characters.starts[place]:
            labels[place] = VISIBLE_LABELS.index(label)
    labels[0] = SENTENCE
    return _Labelled(characters.starts, characters.ends, labels)


def _code_point_labels(length: int, characters: _Labelled, forced: Mapping[int, str]) -> str:
    """Spread the visible characters' labels over all the code points of a text."""
    labels = np.full(length, ord("O"), np.uint8)
    labels[characters.starts] = _LABEL_BYTES[characters.labels]
    for place in np.flatnonzero(characters.ends - characters.starts > 1).tolist():
        labels[characters.starts[place] + 1 : characters.ends[place]] = ord("I")

    # White space is part of a token only if a correction says so and the token goes on after it.
    drawn_in = [offset for offset, label in forced.items() if label == "I"]
    starts = characters.starts.tolist() if drawn_in else []
    for offset in drawn_in:
        following = bisect_left(starts, offset)
        token_goes_on = following < len(starts) and characters.labels[following] == INSIDE
        if token_goes_on and labels[offset] == ord("O"):
            labels[offset] = ord("I")
    return labels.tobytes().decode()
