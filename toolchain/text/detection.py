"""Detects which language a text is in."""

from toolchain.text.languages import LANGUAGES

_SAMPLE = 3000
"""How many characters are looked at."""
_TELLING = 25
"""With fewer characters than this, all ASCII, only a language with a head start is chosen."""
_HEAD_START = {code: each.head_start for code, each in LANGUAGES.items() if each.head_start}


def detect_language(text: str) -> str:
    """The code of the likeliest language, judged from the middle of the text.

    >>> [detect_language(text) for text in ("De vos slaapt nog.", "Лиса ещё спит в лесу.", "OK")]
    ['nl', 'ru', 'en']
    >>> detect_language(" ".join(f"The fox saw {number} grapes." for number in range(500)))
    'en'
    """
    from py3langid import rank  # Slow to import.

    middle = max(0, len(text) - _SAMPLE) // 2  # The opening may be a heading or a notice.
    # A word that is repeated is no new evidence, and a number is none at all.
    words = dict.fromkeys(text[middle : middle + _SAMPLE].split())
    sample = " ".join(word for word in words if any(map(str.isalpha, word)))
    scores = dict(rank(sample.lower() if sample.isupper() else sample))
    if len(sample) < _TELLING and sample.isascii():
        scores = {code: scores[code] for code in _HEAD_START if code in scores}
    return str(max(scores, key=lambda code: scores[code] + _HEAD_START.get(code, 0)))
