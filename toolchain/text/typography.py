"""Typographic variants that should make no difference to an analysis."""

import unicodedata

import regex

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("‘’‚‛‹›`´ʼ′", "'"),
        **dict.fromkeys("“”„‟«»″", '"'),
        **dict.fromkeys("‐‑‒–−", "-"),
        **dict.fromkeys("—―", "--"),
        **dict.fromkeys("\u00ad\u200b\u2060\ufeff"),
    }
)
_DOUBLED_QUOTE = regex.compile("''")
_COMBINING_ACCENT = regex.compile("[\u0300-\u036f]")


def plain(word: str) -> str:
    """Spell a word with straight quotes, typewriter dashes and composed accents.

    >>> plain("don’t"), plain("``"), plain("…")
    ("don't", '"', '...')
    """
    if word.isalnum() and word.isascii():
        return word
    folded = unicodedata.normalize("NFKC", word.translate(_PLAIN))
    return _DOUBLED_QUOTE.sub('"', folded) or word


def without_diacritics(word: str) -> str:
    """Take the accents off a word's letters. A word that is nothing but accents stays.

    >>> without_diacritics("Șoseaua țării")
    'Soseaua tarii'
    """
    bare = _COMBINING_ACCENT.sub("", unicodedata.normalize("NFD", word))
    return unicodedata.normalize("NFC", bare) or word
