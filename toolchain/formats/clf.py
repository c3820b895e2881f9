"""The PMB's clausal form: a clause a line, with the words that gave rise to it after `%`."""

from collections.abc import Iterator

import regex

from toolchain.analysis import Analysis
from toolchain.drs import Clause
from toolchain.errors import InputError
from toolchain.formats.blocks import blocks
from toolchain.formats.source import Source
from toolchain.lexicon.wordnet import SENSE

_FIELD = regex.compile(r'"[^"]*"|%.*|\S+')
_SENSE_NUMBER = regex.compile(r'"[nvar]\.[0-9]+"')


def one_line(text: str, joiner: str = "~") -> str:
    return joiner.join(text.split())


def write(analysis: Analysis, source: Source | None = None) -> str:
    lines = [f"%%% {one_line(analysis.text, ' ')}"]
    for box, operator, arguments, spans in analysis.discourse.clauses:
        if sense := SENSE.fullmatch(operator):
            operator = f'{sense["lemma"]} "{sense["word_class"]}.{sense["number"]}"'
        words = " ".join(
            f"{one_line(analysis.text[start:end])[:60]} [{start}...{end}]" for start, end in spans
        )
        lines.append(f"{' '.join([box, operator, *arguments]):<32} % {words}".rstrip())
    return "\n".join(lines) + "\n"


def read_clauses(content: str) -> Iterator[tuple[list[str], list[Clause]]]:
    """Each DRS, with the `%%%` lines above it."""
    for first, lines in blocks(content):
        clauses = []
        for number, line in enumerate(lines, start=first):
            fields = [field for field in _FIELD.findall(line) if field[0] != "%"]
            if len(fields) == 4 and _SENSE_NUMBER.fullmatch(fields[2]):
                fields[1:3] = [f"{fields[1]}.{fields[2][1:-1]}"]
            if fields and len(fields) not in (3, 4):
                raise InputError(
                    f"line {number}: a clause has three or four parts, not {len(fields)}."
                )
            if fields:
                clauses.append(Clause(fields[0], fields[1], tuple(fields[2:])))
        yield [line[3:].strip() for line in lines if line.startswith("%%%")], clauses
