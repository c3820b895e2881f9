"""What a reader hands to the toolchain."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.segment.labels import sentence_labels, sentence_spans


class Given(NamedTuple):
    """A sentence in a file's own notation, kept so that writing it again loses nothing."""

    start: int
    boundaries: str
    lines: str


@dataclass(frozen=True)
class Source:
    """One document of a file, with whatever the file already says of it."""

    text: str
    boundaries: str | None = None
    constraints: tuple[Constraint, ...] = ()
    given: tuple[Given, ...] = ()
    notation: str = ""
    """The format that `given` is in."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """Any of its title, language, subcorpus, status and metadata."""
    remark: str = ""
    """What of the file could not be used."""
    number: int = 1
    """Its place in its file, or its id on a site. It keeps apart the ids of written sentences."""

    def lines_for(self, sentence: Sentence, notation: str) -> str | None:
        """The lines that a file in this notation gave for a sentence, if it is still cut so."""
        index = bisect_left(self.given, sentence.start, key=lambda given: given.start)
        if notation != self.notation or index == len(self.given):
            return None
        start, boundaries, lines = self.given[index]
        same = (start, boundaries) == (sentence.start, sentence_labels(sentence))
        return lines if same else None


def numbered(sources: Iterable[Source], first: int = 1) -> Iterator[Source]:
    """Give documents their places in a file."""
    return (replace(source, number=number) for number, source in enumerate(sources, first))


def given_sentences(boundaries: str, blocks: list[str]) -> tuple[Given, ...]:
    """Pair each sentence that the boundaries mark with its block of a file's lines."""
    spans = zip(sentence_spans(boundaries), blocks, strict=True)
    return tuple(Given(start, boundaries[start:end], lines) for (start, end), lines in spans)
