"""Tables of documents: JSON Lines and CSV, with a `text` and free further fields in each record."""

import csv
import json
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from toolchain.errors import InputError
from toolchain.formats.source import Source
from toolchain.text.decoding import LONGEST_LINE

Record = tuple[str, Source | InputError]
"""A place in the file, with its document or its fault. One bad record does not stop the others."""
NumberedRow = tuple[int, list[str]]
"""The number of the line on which a row starts, and its cells."""

_DETAILS = ("title", "language", "subcorpus", "status")
_ANALYSIS = ("sentences", "warnings", "links", "drs")
_SEPARATORS = ",;\t|"
_LINES_ABOVE_HEADER = 10
_INTEGER_LIMIT = 2**63
"""Metadata holds integers of up to 64 bits."""

csv.field_size_limit(LONGEST_LINE)


def read_json_lines(lines: Iterable[str]) -> Iterator[Record]:
    """Yield a record for each line that is not blank."""
    for number, line in enumerate(lines, start=1):
        if line.strip():
            try:
                yield f"line {number}", _source(_parsed(line.lstrip("\ufeff")))
            except InputError as error:
                yield f"line {number}", error


def read_json(content: str) -> Iterator[Record]:
    """Yield the records of a list, a single record, or those of JSON Lines under another name."""
    try:
        whole = _parsed(content)
    except InputError:
        if content.lstrip().startswith("["):
            raise
        yield from read_json_lines(content.split("\n"))
        return
    for number, record in enumerate(whole if isinstance(whole, list) else [whole], start=1):
        yield f"record {number}", _source(record)


def _parsed(content: str) -> Any:
    try:
        return json.loads(content, strict=False)
    except RecursionError:
        raise InputError("The JSON is nested too deeply.") from None
    except ValueError as error:
        raise InputError(f"This is not JSON: {error}.") from None


def _source(record: Any) -> Source | InputError:
    """Make a document from a record. Fields that we do not know become its metadata."""
    if not isinstance(record, dict):
        return InputError('Expected an object, such as {"text": "A fox ran."}.')
    known, features, remark = dict[str, Any](), dict[str, Any](), ""
    for name, value in ((n.strip(), v) for n, v in record.items() if v not in (None, "")):
        if name.lower() in ("text", *_DETAILS) and name.lower() not in known:
            known[name.lower()] = value
        elif name == "metadata" and isinstance(value, dict):
            features |= value
        elif name in _ANALYSIS and isinstance(value, list) and "drs" in record:
            remark = "The analysis in it is left out. CoNLL-U and backups keep annotations."
        else:
            features[name] = value
    if not isinstance(text := known.pop("text", None), str):
        return InputError("It has no text.")
    details = {name: str(value).strip() for name, value in known.items()}
    metadata = {name: _flat(value) for name, value in features.items()}
    return Source(text, details={**details, "metadata": metadata}, remark=remark)


def _flat(value: Any) -> Any:
    """A value as metadata can hold it: a list, an object or a huge number becomes its JSON."""
    too_large = isinstance(value, int) and abs(value) >= _INTEGER_LIMIT
    return (
        json.dumps(value, ensure_ascii=False)
        if too_large or isinstance(value, list | dict)
        else value
    )


def read_csv(lines: Callable[[], Iterable[str]]) -> Iterator[Record]:
    """Yield a record for each row under the header. A row that repeats the header is skipped.

    The file is read several times, so `lines` must start from its beginning at each call.
    """
    skipped, separator = _header(lines())
    padded = f"{separator} " in next(islice(lines(), skipped, None))

    def rows(quoting: Any) -> Iterator[NumberedRow]:
        body = islice(lines(), skipped, None)
        reader = csv.reader(
            body, delimiter=separator, quoting=quoting, strict=True, skipinitialspace=padded
        )
        start = 1
        try:
            for row in reader:
                yield skipped + start, row
                start = reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"line {skipped + start}: a quotation is not closed ({error})."
            ) from None

    table = rows(_quoting(rows(csv.QUOTE_MINIMAL), separator))
    _, names = next(table)
    header = _distinct([name.strip() for name in names])
    for number, row in table:
        if any(map(str.strip, row[len(header) :])):
            cause = f"It has {len(row)} fields, and the header {len(header)}. Is a text unquoted?"
            yield f"line {number}", InputError(cause)
        elif any(map(str.strip, row)) and [name.strip() for name in row] != header:
            yield f"line {number}", _source(dict(zip(header, row, strict=False)))


def _quoting(quoted_rows: Iterable[NumberedRow], separator: str) -> int:
    """Decide from a trial reading whether quotation marks quote cells or are just text.

    Programs write tab-separated text without any quoting, and a quotation mark then looks as if
    it swallowed the rows after it. With another separator, a quotation left open is an error.
    """
    try:
        swallowing = [
            cell for _, row in quoted_rows for cell in row if "\t" in cell and "\n" in cell
        ]
    except InputError:
        if separator == "\t":
            return csv.QUOTE_NONE
        raise
    return csv.QUOTE_NONE if swallowing and separator == "\t" else csv.QUOTE_MINIMAL


def _distinct(header: list[str]) -> list[str]:
    """Name a column after its number if its own name is empty or already taken."""
    return [
        name if name and name not in header[:index] else f"column {index + 1}"
        for index, name in enumerate(header)
    ]


def _header(lines: Iterable[str]) -> tuple[int, str]:
    """Find the header: how many lines are above it, and the separator that gives it a `text`.

    A title or Excel's `sep=;` may stand above it.
    """
    for number, line in enumerate(islice(lines, _LINES_ABOVE_HEADER)):
        for separator in sorted(_SEPARATORS, key=line.count, reverse=True):
            if "text" in (
                name.strip().strip('"').strip().lower() for name in line.split(separator)
            ):
                return number, separator
    raise InputError("The header has no column named text.")
