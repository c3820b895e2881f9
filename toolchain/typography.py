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


def plain(word: str) -> str:
    """Spell a word with straight quotes, typewriter dashes and composed accents.

    >>> plain("don’t"), plain("``"), plain("…")
    ("don't", '"', '...')
    """
    folded = unicodedata.normalize("NFKC", word.translate(_PLAIN))
    return _DOUBLED_QUOTE.sub('"', folded) or word
