"""PropBank's annotation of EWT: a constituency tree, and the arguments of each predicate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import regex

from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.errors import InputError

_HEADING = "# sent_id = "
_OPENING = regex.compile(r"\(([^(*]+)")
_FORM, _TAG, _TREE, _FRAME_FILE, _ROLESET, _FIRST_PREDICATE = range(6)
_NO_ROLESET = "-"
_PREDICATE_LABEL = "V"


class LabelledSpan(NamedTuple):
    """The words from `first` up to `end`: a phrase such as `NP`, or an argument such as `ARG0`."""

    label: str
    first: int
    end: int


@dataclass(frozen=True)
class Predicate:
    """A verb, noun or adjective with its arguments."""

    index: int
    frame_file: str
    roleset: str
    """As in `nominate.01`."""
    arguments: tuple[LabelledSpan, ...]
    """`ARG0` or `ARGM-TMP`; `R-` marks a relative pronoun and `C-` a continuation."""


@dataclass(frozen=True)
class Propositions:
    """A sentence. Its words have a form and a Penn tag, and are nearly always cut as in UD."""

    words: Words
    phrases: tuple[LabelledSpan, ...]
    """Children come before their parent."""
    predicates: tuple[Predicate, ...]


def propbank(data: Path, split: str) -> dict[str, Propositions]:
    """The sentences of EWT's `train` or `dev` set, in order, by their `sent_id` in UD."""
    sentences = {}
    for block in read_corpus_file(data / f"propbank/ewt-{split}.tsv.xz").strip().split("\n\n"):
        heading, *lines = block.splitlines()
        name = heading.removeprefix(_HEADING)
        try:
            sentences[name] = _sentence([line.split("\t") for line in lines])
        except (ValueError, IndexError) as error:
            raise InputError(f"PropBank's sentence {name} is malformed: {error}.") from error
    return sentences


def _sentence(rows: list[list[str]]) -> Propositions:
    columns = list(zip(*rows, strict=True))
    indices = [index for index, row in enumerate(rows) if row[_ROLESET] != _NO_ROLESET]
    predicates = (
        Predicate(
            index,
            rows[index][_FRAME_FILE],
            rows[index][_ROLESET],
            tuple(span for span in _spans(column) if span.label != _PREDICATE_LABEL),
        )
        for index, column in zip(indices, columns[_FIRST_PREDICATE:], strict=True)
    )
    words = [Word(row[_FORM], pos=row[_TAG]) for row in rows]
    return Propositions(words, tuple(_spans(columns[_TREE])), tuple(predicates))


def _spans(column: Sequence[str]) -> Iterator[LabelledSpan]:
    """Read a column of brackets, in which `*` stands for the word.

    >>> [tuple(span) for span in _spans(["(S(NP*)", "(VP*", "*))"])]
    [('NP', 0, 1), ('VP', 1, 3), ('S', 0, 3)]
    """
    unclosed: list[tuple[str, int]] = []
    for index, cell in enumerate(column):
        unclosed += [(label, index) for label in _OPENING.findall(cell)]
        for _ in range(cell.count(")")):
            yield LabelledSpan(*unclosed.pop(), index + 1)
    if unclosed:
        raise ValueError(f"its {unclosed[-1][0]} is never closed")
