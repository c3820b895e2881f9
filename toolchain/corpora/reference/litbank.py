"""LitBank's excerpts of fiction, with their chains and the speakers of their quotations.

Only people, places, vehicles and organisations are in chains.
"""

import tarfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import regex

from toolchain.corpora.reference.coreference import Chains, GoldMention
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.segment.labels import joined_words, tokens_of

_WORD_COLUMN = 3
_BRACKET = regex.compile(r"(?P<opens>\()?(?P<entity>\d+)(?P<closes>\))?")
_PRONOUNS = frozenset(
    "he him his himself she her hers herself it its itself they them their theirs "
    "themselves".split()
)
_AFTER_A_HEAD = frozenset(
    "of in on at to for from with without by about near under over between among like as than "
    "who whom whose which that where when i he she we they you himself herself itself themselves "
    "called named , ; : -- — (".split()
)
"""The words that open what follows a phrase's head, which the corpus does not mark."""
_BEFORE_A_HEAD = frozenset(
    "a an the little old young tall small large great big good poor long".split()
)
"""A comma after one of these stands between adjectives."""

_Sentences = list[list[list[str]]]
"""The columns of each word of each sentence."""


def litbank_chains(data: Path, split: str) -> list[Chains]:
    """The excerpts of a split, with a space between each two of the corpus's words."""
    path = data / "litbank/litbank.tar.xz"
    if not path.is_file():
        raise InputError(f"{path}: no such file; docs/models.md lists what --data must hold.")
    with tarfile.open(path) as archive:
        files = {
            member.name: file.read().decode()
            for member in archive
            if member.name.startswith(f"{split}/") and (file := archive.extractfile(member))
        }
    return [
        _excerpt(files[name], files[f"{split}/quotations/{Path(name).stem}.ann"])
        for name in sorted(files)
        if name.endswith(".conll")
    ]


def _excerpt(conll: str, quotations: str) -> Chains:
    blocks = (regex.findall(r"(?m)^[^#\n].*", block) for block in conll.split("\n\n"))
    sentences: _Sentences = [[line.split("\t") for line in lines] for lines in blocks if lines]
    words = [[columns[_WORD_COLUMN] for columns in sentence] for sentence in sentences]
    text, boundaries = joined_words(words)
    tokens = iter(tokens_of(text, boundaries, 0))
    spans = [[next(tokens)[:2] for _ in sentence] for sentence in sentences]
    mentions = []
    bearers: dict[str, list[str]] = {}
    for sentence, forms, places in zip(sentences, words, spans, strict=True):
        for first, end, entity in sorted(_brackets([columns[-1] for columns in sentence])):
            phrase = [form.lower() for form in forms[first:end]]
            head, _ = places[first + _head(phrase)]
            is_pronoun = len(phrase) == 1 and phrase[0] in _PRONOUNS
            mentions.append(GoldMention(entity, (head,), is_pronoun))
            bearers.setdefault(_letters("".join(phrase)), []).append(entity)
    return Chains(text, boundaries, mentions, list(_speakers(quotations, spans, bearers)))


def _brackets(marks: Sequence[str]) -> Iterator[tuple[int, int, str]]:
    """From a sentence's last column: each mention's first word, its end and its entity."""
    opened: dict[str, list[int]] = {}
    for index, mark in enumerate(marks):
        for bracket in _BRACKET.finditer(mark):
            if bracket["opens"]:
                opened.setdefault(bracket["entity"], []).append(index)
            if bracket["closes"] and opened.get(bracket["entity"]):
                yield opened[bracket["entity"]].pop(), index + 1, bracket["entity"]


def _head(phrase: Sequence[str]) -> int:
    """Guess the index of a phrase's head.

    >>> _head("the tall , thin man in black".split()), _head("her brother".split())
    (4, 1)
    """
    for index, word in enumerate(phrase[1:]):
        if word in _AFTER_A_HEAD and phrase[index] not in _BEFORE_A_HEAD:
            return index
    return len(phrase) - 1


def _letters(name: str) -> str:
    return regex.sub("[^a-z]", "", name.lower())


def _speakers(
    quotations: str, spans: list[list[Span]], bearers: dict[str, list[str]]
) -> Iterator[tuple[Span, str]]:
    """Each quotation's span, with its speaker's entity.

    A speaker is written like "Cal_Emmett-13", where the number is only near that of the chain.
    So the chain is the nearest that has such a mention, and the quotation is left out if none has.
    """
    rows = [line.split("\t") for line in quotations.splitlines()]
    speakers = {row[1]: row[2] for row in rows if row[0] == "ATTRIB"}
    for row in (row for row in rows if row[0] == "QUOTE"):
        name, _, number = speakers[row[1]].rpartition("-")
        if entities := bearers.get(_letters(name)):
            _, entity = min((abs(int(each) - int(number)), each) for each in entities)
            first_sentence, first_word, last_sentence, last_word = map(int, row[2:6])
            start, _ = spans[first_sentence][first_word]
            _, end = spans[last_sentence][last_word]
            yield (start, end), entity
