"""Tables, as spreadsheets read and save them."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

import regex

from toolchain.assistants.comparison import LONGEST
from toolchain.errors import InputError

_FORMULA = ("=", "+", "-", "@")


def csv_lines(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Write rows as CSV that is safe to open in a spreadsheet.

    A byte-order mark tells Excel the encoding, and an apostrophe keeps text from being run as a
    formula.
    """
    yield "\ufeff"
    for row in rows:
        line = io.StringIO()
        csv.writer(line).writerow(
            f"'{c}" if isinstance(c, str) and c.lstrip().startswith(_FORMULA) else c for c in row
        )
        yield line.getvalue()


def text_pairs(content: str) -> list[tuple[str, str] | None]:
    """Read lines of two texts with a tab between them. A blank line gives `None`."""
    if not content.strip():
        raise InputError("The file is empty.")
    pairs: list[tuple[str, str] | None] = []
    for number, line in enumerate(content.rstrip().split("\n"), start=1):
        texts = cells(line)
        if any(texts) and (len(texts) != 2 or not all(map(str.strip, texts))):
            raise InputError(f"line {number}: It needs two texts with a tab between them.")
        if max(map(len, texts)) > LONGEST:
            raise InputError(f"line {number}: A text to compare may have {LONGEST:,} characters.")
        pairs.append((texts[0], texts[1]) if any(texts) else None)
    return pairs


def cells(line: str) -> list[str]:
    """Split a line at its tabs, and undo a spreadsheet's quoting."""
    return [_unquoted(cell.strip(" \ufeff")) for cell in line.rstrip().split("\t")]


def _unquoted(cell: str) -> str:
    """Remove the quotes that a spreadsheet puts around a cell, and undouble those inside."""
    return cell[1:-1].replace('""', '"') if regex.fullmatch(r'"(?:[^"]|"")+"', cell) else cell
