"""Flat chunks, found by patterns over universal tags."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import regex

from toolchain.tag.tagsets import UNIVERSAL
from toolchain.text.languages import WordOrder, language_of

CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")

# The words in braces are filled in from the language's `WordOrder`.
_PATTERNS = {
    # It takes in prepositions, as one language's preposition is another's case ending.
    "noun": "ADP? ADP? DET* (ADV? ADJ | NUM)* (NOUN | PROPN)+ {after_noun}",
    "verb": "(PART | {clitic})* (AUX (PART | ADV)?)* VERB | PART* AUX+ PART?",
    "modifier": "(ADV | DET)? (ADJ | ADV)",
}
_HEADS = {"noun": ("NOUN", "PROPN"), "verb": ("VERB",), "modifier": ("ADJ",)}
_LETTERS = {tag: chr(ord("a") + number) for number, tag in enumerate(UNIVERSAL)}
"""A letter for each tag, so that a regular expression can match a sentence's tags."""
_LONGEST_FUNCTION_WORD_IN_ASCII = 3
_MOST_BYTES_OF_A_FUNCTION_WORD = 2


@cache
def _chunker(order: WordOrder) -> regex.Pattern[str]:
    """One expression over tag letters, with a named group for each kind of chunk."""

    def in_letters(pattern: str) -> str:
        filled = pattern.format(**order._asdict())
        return regex.sub("[A-Z]+", lambda tag: _LETTERS[tag[0]], filled).replace(" ", "")

    kinds = (f"(?P<{kind}>{in_letters(pattern)})" for kind, pattern in _PATTERNS.items())
    return regex.compile("|".join([*kinds, "(?P<other>.)"]))


class Chunk(NamedTuple):
    """The tokens from `first` up to `end`, of which the one at `head` is the head."""

    kind: str
    first: int
    end: int
    head: int


def chunks(tags: Sequence[str], language: str) -> list[Chunk]:
    """Cut a sentence into chunks by its tags. Every token is in exactly one.

    >>> [(c.kind, c.head) for c in chunks("DET NOUN AUX VERB ADP ADJ NOUN PUNCT".split(), "en")]
    [('noun', 1), ('verb', 3), ('noun', 6), ('other', 7)]
    """
    found = []
    letters = "".join(_LETTERS[tag] for tag in tags)
    for match in _chunker(language_of(language).word_order).finditer(letters):
        kind, (first, end) = str(match.lastgroup), match.span()
        heads = (at for at in range(end - 1, first - 1, -1) if tags[at] in _HEADS.get(kind, ()))
        found.append(Chunk(kind, first, end, next(heads, end - 1)))
    return found


def guessed_tag(word: str) -> str:
    """Guess a tag from a word's shape. In most languages the short words are the function words."""
    if not word[0].isalnum():
        return "PUNCT"
    if word[0].isdigit():
        return "NUM"
    longest = _LONGEST_FUNCTION_WORD_IN_ASCII if word.isascii() else _MOST_BYTES_OF_A_FUNCTION_WORD
    return "DET" if len(word.encode()) <= longest else "NOUN"
