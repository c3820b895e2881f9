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
"""With its place in the file. One bad record does not stop the others."""

_DETAILS = ("title", "language", "subcorpus", "status")
_ANALYSIS = ("sentences", "warnings", "links", "drs")
_SEPARATORS = ",;\t|"
_LINES_ABOVE_HEADER = 10

csv.field_size_limit(LONGEST_LINE)


def read_json_lines(lines: Iterable[str]) -> Iterator[Record]:
    for number, line in enumerate(lines, start=1):
        if line.strip():
            try:
                yield f"line {number}", _source(_parsed(line.lstrip("\ufeff")))
            except InputError as error:
                yield f"line {number}", error


def read_json(content: str) -> Iterator[Record]:
    """A list of records, a single one, or JSON Lines under another name."""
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
    """What metadata cannot hold as it is becomes its JSON."""
    too_large = isinstance(value, int) and abs(value) >= 2**63
    return (
        json.dumps(value, ensure_ascii=False)
        if too_large or isinstance(value, list | dict)
        else value
    )


def read_csv(lines: Callable[[], Iterable[str]]) -> Iterator[Record]:
    """The separator is the one that gives the header a `text` column. Reads the file twice."""
    skipped, separator = _header(lines())

    def rows(quoting: Any) -> Iterator[tuple[int, list[str]]]:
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

    padded = f"{separator} " in next(islice(lines(), skipped, None))
    quoting: Any = csv.QUOTE_MINIMAL
    # Programs write tab-separated text without any quoting, and a quotation mark then looks as if
    # it swallowed the rows after it.
    try:
        swallows = sum("\t" in cell and "\n" in cell for _, row in rows(quoting) for cell in row)
    except InputError:
        if not (swallows := separator == "\t"):
            raise
    if swallows and separator == "\t":
        quoting = csv.QUOTE_NONE
    table = rows(quoting)
    header = [name.strip() for name in next(table)[1]]
    header = [
        name if name and name not in header[:n] else f"column {n + 1}"
        for n, name in enumerate(header)
    ]
    for number, row in table:
        if any(map(str.strip, row[len(header) :])):
            cause = f"It has {len(row)} fields, and the header {len(header)}. Is a text unquoted?"
            yield f"line {number}", InputError(cause)
        elif any(map(str.strip, row)) and [name.strip() for name in row] != header:
            yield f"line {number}", _source(dict(zip(header, row, strict=False)))


def _header(lines: Iterable[str]) -> tuple[int, str]:
    """How many lines are above it, as a title or Excel's `sep=;`, and its separator."""
    for number, line in enumerate(islice(lines, _LINES_ABOVE_HEADER)):
        for separator in sorted(_SEPARATORS, key=line.count, reverse=True):
            if "text" in (
                name.strip().strip('"').strip().lower() for name in line.split(separator)
            ):
                return number, separator
    raise InputError("The header has no column named text.")
