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
_ASCII, _FARTHEST = 128, 5
_MARK = "."
"""The kind of a character that is a run by itself."""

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
    unwrapped = {match.end() for match in _WRAPPED_AT_HYPHEN.finditer(text)}
    clusters = _CLUSTER.findall(text)
    blank = {cluster for cluster in set(clusters) if _BLANK.match(cluster)}
    shown = [cluster not in blank for cluster in clusters]
    starts = list(compress(accumulate(map(len, clusters), initial=0), shown))
    joined = compress([False, *shown], shown)
    spaced = [not (close or at in unwrapped) for at, close in zip(starts, joined, strict=True)]
    return Characters(list(compress(clusters, shown)), starts, spaced)


@lru_cache(4096)
def _describe(character: str) -> tuple[int, int, str]:
    """A character's code, its Unicode category, and the kind of run that it extends."""
    base = unicodedata.normalize("NFD", plain(character))[0]
    category = unicodedata.category(base)
    code = ord("0") if category == "Nd" else ord(base) if base.isascii() else 0
    kind = category[0] if category[0] in "LN" or character == "\u00ad" else _MARK
    return code, _CATEGORY + _CATEGORIES.index(category), "L" if kind == "C" else kind


@dataclass(frozen=True, slots=True)
class Runs:
    """Characters grouped into runs of letters, runs of digits and single marks.

    The network reads runs, for the wide context, and labels characters.
    """

    texts: list[str]
    spacing: Ints
    """For each run: 1 for a space before it, plus 2 for a space after it."""
    characters: Ints
    """For each character: its feature ids."""
    owners: Ints
    """For each character: the run that holds it."""

    def network_input(self, vocabulary: Vocabulary) -> dict[str, Floats | Ints]:
        vectors, features = vocabulary.encode(self.texts)
        return {
            "vectors": vectors,
            "features": features,
            "spacing": self.spacing,
            "characters": self.characters,
            "owners": self.owners,
        }


def group_runs(texts: Sequence[str], spaced: Sequence[bool]) -> Runs:
    codes, categories, kinds = zip(*map(_describe, texts), strict=True)
    kind, space = np.frombuffer("".join(kinds).encode(), np.uint8), np.array(spaced)
    opens = space | (kind == ord(_MARK))
    opens[0] = True
    opens[1:] |= kind[1:] != kind[:-1]
    starts = np.flatnonzero(opens)
    ends = np.append(starts[1:], len(texts))
    owners, position = np.cumsum(opens) - 1, np.arange(len(texts))
    columns = [
        np.array(codes),
        np.array(categories),
        _SPACED + space,
        _FROM_START + np.minimum(position - starts[owners], _FARTHEST),
        _FROM_END + np.minimum(ends[owners] - 1 - position, _FARTHEST),
    ]
    return Runs(
        texts=["".join(texts[a:b]) for a, b in zip(starts.tolist(), ends.tolist(), strict=True)],
        spacing=space[starts] + 2 * np.append(space[starts[1:]], True),
        characters=np.stack(columns, axis=1),
        owners=owners,
    )


def character_features(texts: Sequence[str], spaced: Sequence[bool]) -> list[list[str]]:
    """For a site's adapter: each character's place among the runs around it."""
    runs = group_runs(texts, spaced)
    marks = (
        " " * (spacing & 1) + plain(text)[:20]
        for text, spacing in zip(runs.texts, runs.spacing, strict=True)
    )
    words = ["", "", *marks, ""]
    shapes = [shape(word)[:3] for word in words]
    features, previous, depth = [], -1, 0
    for owner in runs.owners.tolist():
        depth, previous = depth + 1 if owner == previous else 0, owner
        far, before, word, after = words[owner : owner + 4]
        kinds = shapes[owner : owner + 4]
        contexts = (
            f"a|{word}",
            f"b|{before}|{word}",
            f"c|{word}|{after}",
            f"d|{far}|{before}|{kinds[2]}",
            f"e|{kinds[0]}|{before}|{kinds[2]}",
            f"f|{before}|{kinds[2]}",
            f"g|{kinds[1]}|{word}|{kinds[3]}",
        )
        features.append([f"{depth}{context}" for context in contexts])
    return features
