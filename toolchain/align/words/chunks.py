"""Flat chunks, found by patterns over universal tags."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from toolchain.tag.tagsets import UNIVERSAL

CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")

_NOUN_PHRASE = "DET* (ADV? ADJ | NUM)* (NOUN | PROPN)+ {after}"
_PATTERNS = {
    "noun": f"ADP{{0,2}} {_NOUN_PHRASE}",  # One language's preposition is another's case ending.
    "verb": "(PART | {clitic})* (AUX (PART | ADV)?)* VERB | PART* AUX+ PART?",
    "modifier": "(ADV | DET)? (ADJ | ADV)",
}
_GERMANIC = {"after": "", "clitic": "PART"}
_ROMANCE = {"after": "ADJ*", "clitic": "PRON"}
_LETTERS = {tag: chr(ord("a") + number) for number, tag in enumerate(UNIVERSAL)}
_HEADS = {"noun": ("NOUN", "PROPN"), "verb": ("VERB",), "modifier": ("ADJ",)}


def _compiled(habits: dict[str, str]) -> regex.Pattern[str]:
    def in_letters(pattern: str) -> str:
        filled = pattern.replace("{after}", habits["after"]).replace("{clitic}", habits["clitic"])
        return regex.sub("[A-Z]+", lambda tag: _LETTERS[tag[0]], filled).replace(" ", "")

    kinds = (f"(?P<{kind}>{in_letters(pattern)})" for kind, pattern in _PATTERNS.items())
    return regex.compile("|".join([*kinds, "(?P<other>.)"]))


_CHUNKERS = dict.fromkeys(("ro", "it", "fr", "es", "pt"), _compiled(_ROMANCE))
_DEFAULT = _compiled(_GERMANIC)


class Chunk(NamedTuple):
    kind: str
    first: int
    end: int
    head: int


def chunks(tags: Sequence[str], language: str) -> list[Chunk]:
    """Every token is in exactly one.

    >>> [(c.kind, c.head) for c in chunks("DET NOUN AUX VERB ADP ADJ NOUN PUNCT".split(), "en")]
    [('noun', 1), ('verb', 3), ('noun', 6), ('other', 7)]
    """
    found = []
    for match in _CHUNKERS.get(language, _DEFAULT).finditer("".join(_LETTERS[t] for t in tags)):
        kind, (first, end) = str(match.lastgroup), match.span()
        heads = (at for at in range(end - 1, first - 1, -1) if tags[at] in _HEADS.get(kind, ()))
        found.append(Chunk(kind, first, end, next(heads, end - 1)))
    return found


def guessed_tag(word: str) -> str:
    """For a word that has no tag. In most languages the short words are the function words."""
    if not word[0].isalnum():
        return "PUNCT"
    return (
        "NUM"
        if word[0].isdigit()
        else "DET"
        if len(word.encode()) < 3 or (word.isascii() and len(word) < 4)
        else "NOUN"
    )
