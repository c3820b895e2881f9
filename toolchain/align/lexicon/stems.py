"""Words as the aligners count them: folded, and cut to stems."""

from collections.abc import Sequence
from functools import lru_cache

import regex

from toolchain.text.typography import plain, without_diacritics

Tokens = Sequence[str]
Pair = tuple[Tokens, Tokens]

_STEM_LENGTH = 5
_LONGEST_NUMBER = 12
_LONGEST_SKELETON = 30
_ROUGH_TOKEN = regex.compile(r"\p{Han}|\d+(?:[.,]\d+)+|\w+(?:(?<=\b\w\w?)['’])?|\S")
_DOUBLED = regex.compile(r"(\p{L})\1")
# Romanian writes one vowel as â or î, by period and by place in the word.
_SAME_LETTERS = str.maketrans({"â": "i", "ß": "ss"})
_SAME_SOUNDS = {"ph": "f", "th": "t", "ch": "c", "k": "c", "qu": "c", "y": "i", "z": "s", "w": "v"}
_SOUND = regex.compile("|".join(_SAME_SOUNDS))


@lru_cache(200_000)
def folded(word: str) -> str:
    """A word in lower case, with plain typography and no diacritics."""
    return without_diacritics(plain(word).lower().translate(_SAME_LETTERS))


@lru_cache(200_000)
def stem(word: str) -> str:
    """The first letters of a folded word, or the digits of a number.

    On little text a prefix serves better than a lemma, and every language has one.

    >>> stem("Guvernului"), stem("guvernele"), stem("1.500"), stem("1,500")
    ('guver', 'guver', '1500', '1500')
    """
    word = folded(word)
    if word[0].isdigit():
        return regex.sub(r"[., ]", "", word)[:_LONGEST_NUMBER]
    return word[:_STEM_LENGTH]


@lru_cache(50_000)
def skeleton(word: str) -> str:
    """A word without the spelling habits in which languages differ, for telling cognates.

    >>> skeleton("Philosophy"), skeleton("filosofia")
    ('filosofi', 'filosofia')
    """
    by_sound = _SOUND.sub(lambda match: _SAME_SOUNDS[match[0]], folded(word))
    return _DOUBLED.sub(r"\1", by_sound)[:_LONGEST_SKELETON]


def rough_tokens(line: str) -> list[str]:
    """Cut a line into tokens well enough for counting, whether or not it was tokenised.

    >>> rough_tokens("C'est l' «Eiger», 3.970 m.")
    ["C'", 'est', "l'", '«', 'Eiger', '»', ',', '3.970', 'm', '.']
    """
    return _ROUGH_TOKEN.findall(line)
