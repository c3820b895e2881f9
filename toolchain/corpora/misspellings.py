"""Misspelt words, each with the right one."""

import random
from collections import Counter
from pathlib import Path

import regex

from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import read_corpus_file

Error = tuple[str, str]
"""A misspelling, and the word that was meant."""

_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_SHORTEST_ROW = min(map(len, _KEYBOARD))
_CHANCE_OF_TWO_SLIPS = 0.2


def listed(data: Path, name: str) -> list[Error]:
    """Read one of Mitton's lists, in which `$right` is followed by its misspellings."""
    errors, right = [], ""
    for line in filter(None, read_corpus_file(data / f"misspellings/{name}.dat").splitlines()):
        word = line.split()[0]
        if word.startswith("$"):
            right = word[1:]
        elif right != "?":
            errors.append((word.replace("_", " "), right.replace("_", " ")))
    return errors


def web_typos(data: Path) -> list[Error]:
    """Read the typos of three letters or more that the annotators of EWT dev corrected."""
    content = read_corpus_file(data / "ud-en-ewt/en_ewt-ud-dev.conllu.xz")
    return regex.findall(r"(?m)^\d+\t([A-Za-z]{3,})\t.*CorrectForm=([A-Za-z']+)(?:\||$)", content)


def slips(data: Path, part: str, count: int, rng: random.Random) -> list[Error]:
    """Simulate typos in words of EWT: one slip of the fingers each, and two in a fifth of them."""
    uses = Counter(word.form for sentence in sentences_of(ewt(data, part)) for word in sentence)
    # Many of the words that occur only once are slips already.
    forms = [form for form in uses if uses[form] > 1 and regex.fullmatch("[a-z]{4,}", form)]
    errors = []
    for right in rng.sample(sorted(forms), count):
        start = _slip(right, rng) if rng.random() < _CHANCE_OF_TWO_SLIPS else right
        if (wrong := _slip(start, rng)) != right:
            errors.append((wrong, right))
    return errors


def running_slips(data: Path, part: str, count: int, rng: random.Random) -> list[Error]:
    """Simulate one slip each in words of EWT's running text, most of which are short and common."""
    forms = (word.form for sentence in sentences_of(ewt(data, part)) for word in sentence)
    typed = [form for form in forms if regex.fullmatch("[a-z]{3,}", form)]
    errors = ((_slip(right, rng), right) for right in rng.sample(typed, count))
    return [(wrong, right) for wrong, right in errors if wrong != right]


def _slip(word: str, rng: random.Random) -> str:
    """Mistype two neighbouring letters: drop one, swap them, or hit a key near the first."""
    at = rng.randrange(len(word) - 1)
    first, second = word[at], word[at + 1]
    row = next(row for row in _KEYBOARD if first in row)
    left = max(0, row.index(first) - 1)
    stray = rng.choice(_KEYBOARD)[at % _SHORTEST_ROW]
    near = rng.choice(row[left : left + 3] + stray)
    typed = rng.choice([second, first, second + first, near + second, first + second + near])
    return word[:at] + typed + word[at + 2 :]
