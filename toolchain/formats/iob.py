"""Elephant's format: a `CODEPOINT LABEL` line a character, a blank line between documents."""

import sys
from collections.abc import Iterator

import regex

from toolchain.analysis import Analysis
from toolchain.errors import InputError, located
from toolchain.formats.blocks import Content, blocks
from toolchain.formats.source import Source
from toolchain.segment.labels import labels_of
from toolchain.text.decoding import document_text

_LINE = regex.compile(r"\s*([0-9]{1,7})\s+([STIO])\s*")


def read(content: Content) -> Iterator[Source]:
    """Yield each document with its boundaries. White space never starts a token.

    A document's first token starts a sentence, however the file labels it.
    """
    for place, (first, lines) in enumerate(blocks(content), start=1):
        characters, labels = [], []
        for number, line in enumerate(lines, start=first):
            match = _LINE.fullmatch(line)
            if not match or int(match[1]) > sys.maxunicode:
                raise InputError(
                    f"line {number}: expected a code point and S, T, I or O, not {line[:40]!r}."
                )
            characters.append(chr(int(match[1])))
            labels.append("O" if characters[-1].isspace() and match[2] in "ST" else match[2])
        text = "".join(characters)
        with located(f"the document at line {first}"):
            document_text(text)
        # The text is kept as given, carriage returns too, since each character has its label.
        yield Source(text, regex.sub("^(O*)[TI]", r"\1S", "".join(labels)), number=place)


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write each character's code point with its label."""
    labels = labels_of(len(analysis.text), analysis.sentences)
    pairs = zip(analysis.text, labels, strict=True)
    return "".join(f"{ord(character)} {label}\n" for character, label in pairs)
