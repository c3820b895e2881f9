"""Words as the aligners count them."""

from collections.abc import Sequence
from functools import lru_cache

import regex

from toolchain.text.typography import plain, without_diacritics

Tokens = Sequence[str]
Pair = tuple[Tokens, Tokens]

_STEM_LENGTH = 5
_ROUGH_TOKEN = regex.compile(r"\p{Han}|\d+(?:[.,]\d+)+|\w+(?:(?<=\b\w\w?)['’])?|\S")
_DOUBLED = regex.compile(r"(\p{L})\1")
# Romanian writes one vowel as â or î, by period and by place in the word.
_SAME_LETTERS = str.maketrans({"â": "i", "ß": "ss"})
_SAME_SOUNDS = {"ph": "f", "th": "t", "ch": "c", "k": "c", "qu": "c", "y": "i", "z": "s", "w": "v"}
_SOUND = regex.compile("|".join(_SAME_SOUNDS))


@lru_cache(200_000)
def folded(word: str) -> str:
    return without_diacritics(plain(word).lower().translate(_SAME_LETTERS))


@lru_cache(200_000)
def stem(word: str) -> str:
    """A prefix. On little text it serves better than a lemma, and every language has one.

    >>> stem("Guvernului"), stem("guvernele"), stem("1.500"), stem("1,500")
    ('guver', 'guver', '1500', '1500')
    """
    word = folded(word)
    return regex.sub(r"[., ]", "", word)[:12] if word[0].isdigit() else word[:_STEM_LENGTH]


@lru_cache(50_000)
def skeleton(word: str) -> str:
    """For telling cognates: without the spelling habits in which languages differ.

    >>> skeleton("Philosophy"), skeleton("filosofia")
    ('filosofi', 'filosofia')
    """
    return _DOUBLED.sub(r"\1", _SOUND.sub(lambda match: _SAME_SOUNDS[match[0]], folded(word)))[:30]


def rough_tokens(line: str) -> list[str]:
    """Good enough for counting, whether or not the line was tokenised.

    >>> rough_tokens("C'est l' «Eiger», 3.970 m.")
    ["C'", 'est', "l'", '«', 'Eiger', '»', ',', '3.970', 'm', '.']
    """
    return _ROUGH_TOKEN.findall(line)
