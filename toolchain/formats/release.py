"""A document's folder in a GMB or PMB release: `en.raw` with stand-off files beside it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import regex
from rapidfuzz.distance import Levenshtein

from toolchain.analysis import Analysis, Token
from toolchain.ccg.category import canonical
from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.errors import InputError, located
from toolchain.formats import ccg, drs_xml
from toolchain.formats.source import Source
from toolchain.layers.declarations import LAYERS
from toolchain.text.decoding import document_text

# The name of any file of a document. Only the kinds in `READ_KINDS` are read.
MEMBER = regex.compile(
    r"(?P<language>[a-z]{2})\.(?P<kind>raw|met|status|tags|(tok|parse|drs|der)(\.[a-z]+)*)"
)
READ_KINDS = ("raw", "met", "tok.off", "tags", "parse.tags")

_OFFSETS = regex.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,9})\s+([0-9]{1,9})[0-9]{3}(?:\s+(.*))?")
_TAG_COLUMNS = ("pos", "category", "lemma", "entity")
_PENN_SPELLINGS = {"LQU": "``", "RQU": "''", "LRB": "-LRB-", "RRB": "-RRB-", ";": ":"}
_MISSING = "_"
_POSITIONS = 1000

Value = tuple[str, Span, str]
"""A layer, a token's offsets, and the value that a file gives it."""


def read(files: Mapping[str, str], language: str) -> Source:
    """Make a document from its files, whose contents are given by kind, such as `tok.off`."""
    text = document_text(files["raw"])
    boundaries, values = None, list[Value]()
    if "tok.off" in files:
        with located(f"{language}.tok.off"):
            boundaries, words = _segmentation(files["tok.off"], text)
        values += ccg.given_values(files.get("parse.tags", ""))
        if "tags" in files:
            with located(f"{language}.tags"):
                values += _tags(files["tags"], words)
        else:  # What the PMB calls a lemma is its symbol: "male" for "he".
            values = [("symbol" if n == "lemma" else n, span, v) for n, span, v in values]
    constraints, unknown = _constraints(values, len(text))
    remark = ", ".join(f"{count} {layer}" for layer, count in unknown.items())
    return Source(
        text,
        boundaries,
        constraints,
        details={"language": language, **_details(files.get("met", ""))},
        remark=remark and f"Left out, being in no tagset of ours: {remark}.",
    )


def _details(met: str) -> dict[str, Any]:
    """Read the `name: value` lines of a `.met` file as metadata, a title and a subcorpus."""
    rows = (
        line.partition(": " if ": " in line else ":") for line in met.split("\n") if line.strip()
    )
    metadata = {name.strip(): value.strip() for name, _, value in rows if name.strip()}
    own = {name: metadata[name] for name in ("title", "subcorpus") if metadata.get(name)}
    return own | {"metadata": metadata}


def _segmentation(offsets: str, text: str) -> tuple[str, dict[Span, str]]:
    """Read a `.tok.off` file: a label for each character, and the word at each span."""
    labels, words, sentence, reached = ["O"] * len(text), {}, None, 0
    for number, line in enumerate(offsets.split("\n"), start=1):
        if not line.strip():
            continue
        if not (match := _OFFSETS.fullmatch(line)):
            raise InputError(f"line {number}: expected a start, an end, a token id and a token.")
        start, end = int(match[1]), int(match[2])
        if not reached <= start < end <= len(text):
            raise InputError(f"line {number}: {start} to {end} does not fit the text.")
        labels[start:end] = ("T" if match[3] == sentence else "S") + "I" * (end - start - 1)
        words[start, end] = (match[4] or text[start:end]).strip()
        sentence, reached = match[3], end
    return "".join(labels), words


def _tags(content: str, words: Mapping[Span, str]) -> Iterator[Value]:
    """Yield the values of a `.tags` file.

    Its rows are matched to the words, as some of the GMB's files lack a comma's row.
    """
    rows = [line.split("\t") for line in content.split("\n") if line.strip()]
    steps = Levenshtein.opcodes([row[0].strip() for row in rows], list(words.values()))
    spans = list(words)
    matched = [
        (rows[block.a + n], spans[block.b + n])
        for block in steps.as_matching_blocks()
        for n in range(block.size)
    ]
    if len(matched) < len(rows) / 2:
        raise InputError("Its words are not those of the offsets file.")
    previous = "O"
    for row, span in matched:
        # Later GMB releases have other columns, but also start with the part of speech.
        columns = _TAG_COLUMNS if len(row) == 1 + len(_TAG_COLUMNS) else _TAG_COLUMNS[:1]
        for layer, value in zip(columns, map(str.strip, row[1:]), strict=False):
            if layer == "entity":  # The GMB marks no beginnings.
                opens = value.startswith("I-") and value[2:] != previous[2:]
                previous, value = value, f"B-{value[2:]}" if opens else value
            if value != _MISSING and (layer != "category" or _is_ours(value)):
                yield layer, span, _PENN_SPELLINGS.get(value, value) if layer == "pos" else value


def _is_ours(category: str) -> bool:
    """Whether a category is spelled as we spell it.

    GMB 1.0.0 dropped the parentheses of its categories, which makes them ambiguous.
    """
    try:
        return canonical(category) == category and category.islower()
    except InputError:
        return False


def _constraints(values: list[Value], length: int) -> tuple[tuple[Constraint, ...], Counter[str]]:
    """Make constraints of the values, and count by layer those that no tagset of ours has."""
    constraints, unknown = {}, Counter[str]()
    for layer, (start, end), value in values:
        if not start < end <= length:
            raise InputError(f"A {layer} from {start} to {end} does not fit the text.")
        try:
            constraints[layer, start, end] = Constraint(
                layer, start, end, LAYERS[layer].check(value)
            )
        except InputError:
            unknown[layer] += 1
    return tuple(constraints.values()), unknown


def write(analysis: Analysis, metadata: Mapping[str, object]) -> dict[str, str]:
    """Write a document's files, and return each one's content under its kind."""
    offsets, tags = [], []
    for number, sentence in enumerate(analysis.sentences, start=1):
        for position, token in enumerate(sentence.tokens, start=1):
            # An id has three digits for the position, so in a longer sentence it wraps.
            offsets.append(
                f"{token.start} {token.end} {number}{position % _POSITIONS:03} {token.form}\n"
            )
            tags.append(_tag_row(token))
        tags.append("\n")
    met = (f"{name}: {' '.join(str(value).split())}\n" for name, value in metadata.items())
    files = {"raw": analysis.text, "met": "".join(met)}
    files |= {"tok.off": "".join(offsets), "tags": "".join(tags)}
    if analysis.discourse.units:
        files |= {"parse.tags": ccg.write(analysis), "drs.xml": drs_xml.write(analysis)}
    return files


def _tag_row(token: Token) -> str:
    return "\t".join([token.form, *(token.value(n) or _MISSING for n in _TAG_COLUMNS)]) + "\n"
