"""Boundaries for any language, after Unicode's default rules (UAX 29)."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
import regex

from toolchain.inference.words import Floats

_LETTER = r"[\w--\p{Han}--\p{Hiragana}--\p{Katakana}]"
_TOKEN = regex.compile(
    rf"""(?V1x) (?:https?://|www\.) [!-~]* [\w/]
    | [\w&&\p{{ASCII}}.+\-]{{1,64}}+ @ \w++ (?:[.\-]\w++)+
    | [\#@]? {_LETTER}++ (?: (?: ['’·\-\u00ad] | (?<=\d)[.,:](?=\d) ) {_LETTER}++ )*
    | [\p{{Katakana}}ー]++ | \p{{Hiragana}}++ | \.{{2,}} | (?=\S)\X"""
)
# A full stop ends nothing before a small letter, after an initial, or inside a word.
_SENTENCE_END = regex.compile(
    r"""(?x) (?: (?<!\b\p{Lu}) [.…] | (?!\.)\p{Sentence_Terminal} )
    [\p{Sentence_Terminal}\p{Pe}\p{Pf}"']*+ (?: \ (?!\p{Ll}) | (?<=[。！？」』]) )"""
)
_OTHER_LABEL = -10


def rule_edges(characters: Sequence[str], spaced: Sequence[bool]) -> Floats:
    """In the shape of a model's scores, so that constraints are decoded in the same way."""
    pieces = [" " * space + character for character, space in zip(characters, spaced, strict=True)]
    text = "".join(pieces)
    tokens = {match.start() for match in _TOKEN.finditer(text)}
    sentences = tokens & {match.end() for match in _SENTENCE_END.finditer(text)}
    starts = (end - len(c) for end, c in zip(accumulate(map(len, pieces)), characters, strict=True))
    labels = [0 if start in sentences else 1 if start in tokens else 2 for start in starts]
    edges = np.full((len(labels), 3, 3), _OTHER_LABEL, np.float32)
    edges[:, :, 1] /= 2  # Where a constraint rules the label out, a plain token is next best.
    edges[np.arange(len(labels)), :, labels] = 0
    return edges
