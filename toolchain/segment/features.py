"""A paragraph as the segmenter's network sees it.

White space is reduced to one bit a character and quotes are straightened, so wrapping,
indentation and quote style cannot change a result. A "character" here is a grapheme cluster.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, compress

import numpy as np
import regex

from toolchain.inference.words import Floats, Ints, Vocabulary, shape
from toolchain.text.decoding import BLANK
from toolchain.text.typography import plain

PARAGRAPH_MARK = "¶"

_CLUSTER, _BLANK = regex.compile(r"\X"), regex.compile(BLANK)
_WRAPPED_AT_HYPHEN = regex.compile(r"(?<=\w\.?[-‐\u00ad])[ \t]*\r?\n[ \t]*(?!(?:and|or)\s)(?=\w)")
_CATEGORIES = (
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn"
).split()
_ASCII = 128
_FARTHEST = 5
"""A character's distance from either end of its run is counted up to this."""
_SOFT_HYPHEN = "\u00ad"
_MARK = "."
"""The kind of a character that is a run by itself."""
_SPACE_BEFORE, _SPACE_AFTER = 1, 2
_REMEMBERED_CHARACTERS = 4096
_LONGEST_RUN, _LONGEST_SHAPE = 20, 3
"""How much of a run's text, and of its shape, goes into an adapter's feature."""

# One embedding table serves all character features, each in a range of its own.
_CATEGORY = _ASCII
_SPACED = _CATEGORY + len(_CATEGORIES)
_FROM_START = _SPACED + 2
_FROM_END = _FROM_START + _FARTHEST + 1
CHARACTER_FEATURES = _FROM_END + _FARTHEST + 1


@dataclass(frozen=True, slots=True)
class Characters:
    """The visible characters of a text: their offsets, and whether a space comes before each."""

    texts: list[str]
    starts: list[int]
    spaced: list[bool]


def visible_characters(text: str) -> Characters:
    """Find the characters that are not white space.

    A line break after a hyphen does not count as a space, since the word was only wrapped.
    """
    unwrapped = {match.end() for match in _WRAPPED_AT_HYPHEN.finditer(text)}
    clusters = _CLUSTER.findall(text)
    blank = {cluster for cluster in set(clusters) if _BLANK.match(cluster)}
    is_visible = [cluster not in blank for cluster in clusters]
    offsets = accumulate(map(len, clusters), initial=0)
    starts = list(compress(offsets, is_visible))
    follows_visible = compress([False, *is_visible], is_visible)
    spaced = [
        not (joined or start in unwrapped)
        for start, joined in zip(starts, follows_visible, strict=True)
    ]
    return Characters(list(compress(clusters, is_visible)), starts, spaced)


@lru_cache(_REMEMBERED_CHARACTERS)
def _describe(character: str) -> tuple[int, int, str]:
    """Give a character's two feature ids, for code and category, and the kind of run it extends.

    Accents are dropped. All digits share one code, and so does everything outside ASCII.
    """
    base = unicodedata.normalize("NFD", plain(character))[0]
    category = unicodedata.category(base)
    if category == "Nd":
        code = ord("0")
    elif base.isascii():
        code = ord(base)
    else:
        code = 0
    if character == _SOFT_HYPHEN:
        kind = "L"
    elif category.startswith(("L", "N")):
        kind = category[0]
    else:
        kind = _MARK
    return code, _CATEGORY + _CATEGORIES.index(category), kind


@dataclass(frozen=True, slots=True)
class Runs:
    """Characters grouped into runs of letters, runs of digits and single marks.

    The network reads runs, for the wide context, and labels characters.
    """

    texts: list[str]
    spacing: Ints
    """For each run: the sum of `_SPACE_BEFORE` and `_SPACE_AFTER`, where they hold."""
    characters: Ints
    """For each character: its feature ids."""
    owners: Ints
    """For each character: the run that holds it."""

    def network_input(self, vocabulary: Vocabulary) -> dict[str, Floats | Ints]:
        """Give the arrays that the network reads, by the names of its inputs."""
        vectors, features = vocabulary.encode(self.texts)
        return {
            "vectors": vectors,
            "features": features,
            "spacing": self.spacing,
            "characters": self.characters,
            "owners": self.owners,
        }


def group_runs(texts: Sequence[str], spaced: Sequence[bool]) -> Runs:
    """Group visible characters into runs, and work out each character's features."""
    codes, categories, kinds = zip(*map(_describe, texts), strict=True)
    kind, space = np.frombuffer("".join(kinds).encode(), np.uint8), np.array(spaced)
    # A run opens after a space, at every mark, and where the kind of character changes.
    opens = space | (kind == ord(_MARK))
    opens[0] = True
    opens[1:] |= kind[1:] != kind[:-1]
    starts = np.flatnonzero(opens)
    ends = np.append(starts[1:], len(texts))
    owners, position = np.cumsum(opens) - 1, np.arange(len(texts))
    columns = [
        np.array(codes),
        np.array(categories),
        np.where(space, _SPACED + 1, _SPACED),
        _FROM_START + np.minimum(position - starts[owners], _FARTHEST),
        _FROM_END + np.minimum(ends[owners] - 1 - position, _FARTHEST),
    ]
    space_before = space[starts]
    space_after = np.append(space_before[1:], True)
    return Runs(
        texts=["".join(texts[a:b]) for a, b in zip(starts.tolist(), ends.tolist(), strict=True)],
        spacing=np.where(space_before, _SPACE_BEFORE, 0) + np.where(space_after, _SPACE_AFTER, 0),
        characters=np.stack(columns, axis=1),
        owners=owners,
    )


def character_features(texts: Sequence[str], spaced: Sequence[bool]) -> list[list[str]]:
    """Describe each character for a site's adapter, by its place among the runs around it.

    Stored adapters know these features by their spelling, so it must not change.
    """
    runs = group_runs(texts, spaced)
    words = []
    for text, spacing in zip(runs.texts, runs.spacing, strict=True):
        space = " " if spacing & _SPACE_BEFORE else ""
        words.append(space + plain(text)[:_LONGEST_RUN])
    # With this padding, every run has two runs before it and one after.
    words = ["", "", *words, ""]
    shapes = [shape(word)[:_LONGEST_SHAPE] for word in words]
    features, previous_owner, place_in_run = [], -1, 0
    for owner in runs.owners.tolist():
        place_in_run = place_in_run + 1 if owner == previous_owner else 0
        previous_owner = owner
        window = slice(owner, owner + 4)
        far, before, word, after = words[window]
        far_shape, before_shape, word_shape, after_shape = shapes[window]
        contexts = (
            f"a|{word}",
            f"b|{before}|{word}",
            f"c|{word}|{after}",
            f"d|{far}|{before}|{word_shape}",
            f"e|{far_shape}|{before}|{word_shape}",
            f"f|{before}|{word_shape}",
            f"g|{before_shape}|{word}|{after_shape}",
        )
        features.append([f"{place_in_run}{context}" for context in contexts])
    return features
