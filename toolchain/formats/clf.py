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
LONGEST_QUOTATION = 60
"""How many characters of the text a comment quotes for one span."""
_CLAUSE_WIDTH = 32


def one_line(text: str, joiner: str = "~") -> str:
    """Replace each run of white space with the joiner."""
    return joiner.join(text.split())


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text on a `%%%` line, and then the clauses of its DRS."""
    lines = [f"%%% {one_line(analysis.text, ' ')}"]
    for box, operator, arguments, spans in analysis.discourse.clauses:
        if sense := SENSE.fullmatch(operator):
            operator = f'{sense["lemma"]} "{sense["word_class"]}.{sense["number"]}"'
        words = " ".join(
            f"{one_line(analysis.text[start:end])[:LONGEST_QUOTATION]} [{start}...{end}]"
            for start, end in spans
        )
        lines.append(f"{' '.join([box, operator, *arguments]):<{_CLAUSE_WIDTH}} % {words}".rstrip())
    return "\n".join(lines) + "\n"


def read_clauses(content: str) -> Iterator[tuple[list[str], list[Clause]]]:
    """Yield the `%%%` lines and the clauses of each DRS in a file."""
    for first, lines in blocks(content):
        clauses = []
        for number, line in enumerate(lines, start=first):
            fields = [field for field in _FIELD.findall(line) if field[0] != "%"]
            # A file spells a sense as two fields, `dog "n.01"`, and a clause has it as one.
            if len(fields) == 4 and _SENSE_NUMBER.fullmatch(fields[2]):
                fields[1:3] = [f"{fields[1]}.{fields[2][1:-1]}"]
            if fields and len(fields) not in (3, 4):
                raise InputError(
                    f"line {number}: a clause has three or four parts, not {len(fields)}."
                )
            if fields:
                clauses.append(Clause(fields[0], fields[1], tuple(fields[2:])))
        yield (
            [line.removeprefix("%%%").strip() for line in lines if line.startswith("%%%")],
            clauses,
        )
