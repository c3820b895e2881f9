"""Boundaries for any language, after Unicode's default rules (UAX 29)."""

from collections.abc import Sequence

import numpy as np
import regex

from toolchain.inference.words import Floats
from toolchain.segment.labels import INSIDE, SENTENCE, TOKEN, VISIBLE_LABELS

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
_OTHER_LABEL_SCORE = -10
_FALLBACK_SCORE = -5
"""Where the rules' label is not allowed, starting a token is the next best."""


def rule_edges(characters: Sequence[str], spaced: Sequence[bool]) -> Floats:
    """Score a paragraph's labels by rule, in the shape of `SegmenterModel.edges`."""
    labels = _rule_labels(characters, spaced)
    choices = len(VISIBLE_LABELS)
    edges = np.full((len(labels), choices, choices), _OTHER_LABEL_SCORE, np.float32)
    edges[:, :, TOKEN] = _FALLBACK_SCORE
    edges[np.arange(len(labels)), :, labels] = 0
    return edges


def _rule_labels(characters: Sequence[str], spaced: Sequence[bool]) -> list[int]:
    """Give each visible character the number of the label that the rules choose."""
    pieces = [
        f" {character}" if has_space else character
        for character, has_space in zip(characters, spaced, strict=True)
    ]
    text = "".join(pieces)
    token_starts = {match.start() for match in _TOKEN.finditer(text)}
    sentence_ends = {match.end() for match in _SENTENCE_END.finditer(text)}
    labels, end = [], 0
    for piece, character in zip(pieces, characters, strict=True):
        end += len(piece)
        start = end - len(character)
        if start not in token_starts:
            labels.append(INSIDE)
        elif start in sentence_ends:
            labels.append(SENTENCE)
        else:
            labels.append(TOKEN)
    return labels
