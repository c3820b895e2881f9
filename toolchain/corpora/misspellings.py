"""Misspelt words, each with the right one."""

import random
from collections import Counter
from pathlib import Path

import regex

from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import read_corpus_file

Error = tuple[str, str]

_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")


def listed(data: Path, name: str) -> list[Error]:
    """Mitton's lists, in which `$right` is followed by its misspellings."""
    errors, right = [], ""
    for word in (
        line.split()[0]
        for line in read_corpus_file(data / f"misspellings/{name}.dat").splitlines()
        if line
    ):
        if word.startswith("$"):
            right = word[1:]
        elif right != "?":
            errors.append((word.replace("_", " "), right.replace("_", " ")))
    return errors


def web_typos(data: Path) -> list[Error]:
    """Those that the annotators of EWT dev corrected, with words of three letters or more."""
    content = read_corpus_file(data / "ud-en-ewt/en_ewt-ud-dev.conllu.xz")
    return regex.findall(r"(?m)^\d+\t([A-Za-z]{3,})\t.*CorrectForm=([A-Za-z']+)(?:\||$)", content)


def slips(data: Path, part: str, count: int, rng: random.Random) -> list[Error]:
    """Simulated: words of EWT with one slip of the fingers, and a fifth with two."""
    uses = Counter(word.form for sentence in sentences_of(ewt(data, part)) for word in sentence)
    forms = [
        form for form, count in uses.items() if count > 1
    ]  # Many of the rest are slips already.
    words = rng.sample(sorted(form for form in forms if regex.fullmatch("[a-z]{4,}", form)), count)
    errors = (
        (_slip(_slip(word, rng) if rng.random() < 0.2 else word, rng), word) for word in words
    )
    return [(wrong, right) for wrong, right in errors if wrong != right]


def _slip(word: str, rng: random.Random) -> str:
    at = rng.randrange(len(word) - 1)
    row = next(row for row in _KEYBOARD if word[at] in row)
    near = rng.choice(row[max(0, row.index(word[at]) - 1) :][:3] + rng.choice(_KEYBOARD)[at % 7])
    two = word[at : at + 2]
    return (
        word[:at]
        + rng.choice([two[1], two[0], two[::-1], near + two[1], two + near])
        + word[at + 2 :]
    )
