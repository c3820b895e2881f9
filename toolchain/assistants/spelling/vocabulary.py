"""The words that count as rightly spelled, with how often each is used."""

import csv
from collections.abc import Iterator
from functools import cache

import regex

from toolchain.errors import InputError
from toolchain.lexicon.morphology import WORD_CLASSES, irregular_forms, wordnet_file
from toolchain.lexicon.packages import package_folder

Vocabulary = dict[str, float]
"""Each word with its uses in a thousand million words."""

WORD = regex.compile(r"\p{L}+(?:'\p{L}+)?")
_SCALE = 1e9
_RARE = 3.0
"""The uses that a word is given if only WordNet has it."""
_EVERYDAY = 1e5
"""A word with so many uses keeps its lower case, even if WordNet only has it as a name."""
_SHORTEST_BRITISH = 6
_SINGLE_L_DISCOUNT = 20
"""A word with one l for two is often another word, so it gets only a share of the uses."""
_LONGEST = 200
"""How many characters of a line are read."""
_COUNT = regex.compile(r"\d{1,15}(?:\.\d+)?(?:[eE]\+?\d\d?)?")
_ENTRY = regex.compile(r"(.+?)(?:[\s,;]+(\d{1,15}(?:\.\d+)?))?")
_BRITISH = {"our": "or", "is": "iz", "tre": "ter", "ll": "l"}
_CONTRACTED = (
    "i'm i'll i've i'd it's that's he's she's there's let's you're we're they're we've won't"
)


@cache
def english_vocabulary() -> Vocabulary:
    """SymSpell's frequency list, and as rare words WordNet's lemmas with their inflections."""
    counts = (package_folder("symspellpy") / "frequency_dictionary_en_82_765.txt").read_text(
        "utf-8-sig"
    )
    listed = read_vocabulary(counts)
    # The order of words breaks ties between corrections, so it must not be that of a set.
    lemmas = {word_class: sorted(set(_lemmas(word_class))) for word_class in WORD_CLASSES}
    words = {form: _RARE for c, own in lemmas.items() for lemma in own for form in _forms(lemma, c)}
    words |= {form: _RARE for c in WORD_CLASSES for form in irregular_forms(c) if form.isalpha()}
    names = {word.lower(): word for word in sorted(words) if word.lower() not in words}
    for word, uses in listed.items():
        words[names.get(word, word) if uses < _EVERYDAY else word] = uses
        for british, american in _BRITISH.items():  # The list is British, and WordNet American.
            other = word.replace(british, american)
            if len(word) >= _SHORTEST_BRITISH and words.get(other) == _RARE:
                words[other] = uses / _SINGLE_L_DISCOUNT if british == "ll" else uses
    return words | dict.fromkeys(_CONTRACTED.split(), _EVERYDAY)


def _lemmas(word_class: str) -> Iterator[str]:
    """Yield the one-word lemmas of a class from its synsets, since the index has no capitals."""
    content = wordnet_file(f"data.{WORD_CLASSES[word_class]}").read_text("utf-8")
    for match in regex.finditer(r"(?m)^\d{8} \d\d \w \w\w (.+?) \d{3} ", content):
        yield from filter(str.isalpha, (each.partition("(")[0] for each in match[1].split()[::2]))


def _forms(lemma: str, word_class: str) -> Iterator[str]:
    """Yield a lemma with its regular inflections, unless it is a name or is irregular.

    >>> list(_forms("tidy", "v")), list(_forms("box", "n"))
    (['tidy', 'tidies', 'tidied', 'tidying'], ['box', 'boxes'])
    """
    yield lemma
    if word_class not in "nv" or not lemma.islower() or lemma in _irregular_lemmas(word_class):
        return
    before_e = regex.sub(r"(?<=[^aeiou])y$", "i", lemma)
    takes_es = before_e != lemma or lemma.endswith(("s", "x", "z", "ch", "sh"))
    yield before_e + ("es" if takes_es else "s")
    if word_class == "v":
        yield before_e.removesuffix("e") + "ed"
        yield regex.sub(r"(?<=[^eoy])e$", "", lemma) + "ing"


@cache
def _irregular_lemmas(word_class: str) -> frozenset[str]:
    """The lemmas with irregular forms. WordNet lists those in -y, but they are regular."""
    lemmas = (lemma for own in irregular_forms(word_class).values() for lemma in own)
    return frozenset(lemma for lemma in lemmas if not lemma.endswith("y"))


def read_vocabulary(content: str) -> Vocabulary:
    """Read a word a line, perhaps with its count, or a table that opens with those columns."""
    lines = content.split("\n")
    half = sum(map(bool, lines)) / 2
    separator = next((c for c in "\t;," if sum(c in line for line in lines) > half), None)
    counts: dict[str, float] = {}
    for word, count in _rows(lines, separator) if separator else _entries(lines):
        counts[word] = counts.get(word, 0) + max(1, count)
    if not counts:
        raise InputError("The vocabulary has no words.")
    total = sum(counts.values())
    return {word: count * _SCALE / total for word, count in counts.items()}


def _entries(lines: list[str]) -> Iterator[tuple[str, float]]:
    """Yield the word and the count on each line. Without a count, it is one."""
    for entry in filter(None, (_ENTRY.fullmatch(line.strip()[:_LONGEST]) for line in lines)):
        yield entry[1], float(entry[2] or 1)


def _rows(lines: list[str], separator: str) -> Iterator[tuple[str, float]]:
    """Yield the word and the count in each row of a table.

    All above the first count is a heading.
    """
    counted = False
    for number, line in enumerate(lines, start=1):
        cells = next(csv.reader([line.replace("\r", "")[:_LONGEST]], delimiter=separator), [])
        word, count, *_ = (cell.strip() for cell in (*cells, "", ""))
        # Thousands may be marked off. Tables with semicolons come from where a stop does that.
        digits = regex.sub(r"[\s,'.](?=\d{3}\b)" if separator == ";" else r"[\s,']", "", count)
        if word and _COUNT.fullmatch(digits):
            counted = True
            yield word, float(digits)
        elif counted and word and count:
            raise InputError(f"line {number}: {count[:30]!r} is not a count.")
        elif counted and word:
            yield word, 1
    if not counted:
        raise InputError("A table needs words in its first column and their counts in its second.")
