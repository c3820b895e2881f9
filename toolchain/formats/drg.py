"""Word-aligned tuples, a line each: source, label, target, local order and `[ words ]`.

A `+` after the words says that they follow the word before without a space.
"""

from collections.abc import Iterator

import regex

from toolchain.analysis import Analysis
from toolchain.drg.graphs import document_graph
from toolchain.drg.tuples import Edge, Word
from toolchain.errors import InputError
from toolchain.formats.blocks import blocks
from toolchain.formats.source import Source

_LINE = regex.compile(r"\s*(\S+)\s+(\S+)\s+(\S+)\s+([0-9]{1,9})\s+\[ (?:(.*) )?\]( \+)?\s*")


def write(analysis: Analysis, source: Source | None = None) -> str:
    lines = []
    for one, label, other, order, words in document_graph(analysis):
        spoken = "".join(f"{word.form} " for word in words)
        lines.append(
            f"{one} {label} {other} {order} [ {spoken}]{' +' * any(word.glued for word in words)}\n"
        )
    return "".join(lines)


def read_graphs(content: str) -> Iterator[list[Edge]]:
    for first, lines in blocks(content):
        edges = []
        for number, line in enumerate(lines, start=first):
            if not (match := _LINE.fullmatch(line)):
                raise InputError(
                    f"line {number}: expected a source, a label, a target, an order and [ words ]."
                )
            words = (Word(match[5], glued=bool(match[6])),) if match[5] else ()
            edges.append(Edge(match[1], match[2], match[3], int(match[4]), words))
        yield edges
