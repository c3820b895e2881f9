"""AlignedWord-aligned tuples, a line each: source, label, target, local order and `[ words ]`.

A `+` after the words says that they follow the word before without a space.
"""

from collections.abc import Iterator

import regex

from toolchain.analysis import Analysis
from toolchain.drg.graphs import document_graph
from toolchain.drg.tuples import AlignedWord, Edge
from toolchain.errors import InputError
from toolchain.formats.blocks import blocks
from toolchain.formats.source import Source

_LINE = regex.compile(
    r"\s*(?P<source>\S+)\s+(?P<label>\S+)\s+(?P<target>\S+)\s+(?P<order>[0-9]{1,9})"
    r"\s+\[ (?:(?P<words>.*) )?\](?P<glued> \+)?\s*"
)


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the graph of a whole document."""
    lines = []
    for one, label, other, order, words in document_graph(analysis):
        spoken = "".join(f"{word.form} " for word in words)
        glue = " +" if any(word.glued for word in words) else ""
        lines.append(f"{one} {label} {other} {order} [ {spoken}]{glue}\n")
    return "".join(lines)


def read_graphs(content: str) -> Iterator[list[Edge]]:
    """Read graphs that empty lines separate. Their words have no offsets."""
    for first, lines in blocks(content):
        edges = []
        for number, line in enumerate(lines, start=first):
            if not (match := _LINE.fullmatch(line)):
                raise InputError(
                    f"line {number}: expected a source, a label, a target, an order and [ words ]."
                )
            source, label, target, order, form, glued = match.groups()
            words = (AlignedWord(form, glued=bool(glued)),) if form else ()
            edges.append(Edge(source, label, target, int(order), words))
        yield edges
