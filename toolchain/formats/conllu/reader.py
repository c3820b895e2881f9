"""Reads CoNLL-U as texts, each with its boundaries and the values that the file gives."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from unicodedata import is_normalized, normalize

import regex

from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.errors import InputError, located
from toolchain.formats.blocks import Content, blocks
from toolchain.formats.conllu.rows import Row, SurfaceToken, surface_tokens, unescape
from toolchain.formats.conllu.values import CONLLU_LAYERS, given_values
from toolchain.formats.source import Source, given_sentences, numbered
from toolchain.text.decoding import MAX_CHARACTERS, storable

_LONGEST_DOCUMENT = MAX_CHARACTERS // 2
"""Past this many characters, the next sentence starts a new document."""


@dataclass
class _Document:
    """A document that is being read. `text` and `boundaries` have an item for each character."""

    text: list[str] = field(default_factory=list)
    boundaries: list[str] = field(default_factory=list)
    constraints: list[Constraint] = field(default_factory=list)
    given: list[str] = field(default_factory=list)
    unusable: Counter[str] = field(default_factory=Counter)
    """By layer, how many of the file's values gave no constraint."""

    def add_space(self, space: str) -> None:
        """Append characters that are part of no token."""
        self.text += space
        self.boundaries += "O" * len(space)

    def add_sentence(self, tokens: Sequence[SurfaceToken]) -> None:
        """Append a sentence's tokens, and take their values as constraints."""
        spans = [self._add_token(t, "T" if index else "S") for index, t in enumerate(tokens)]
        constraints, unusable = given_values(tokens, spans, CONLLU_LAYERS)
        self.constraints += constraints
        self.unusable += unusable

    def _add_token(self, token: SurfaceToken, label: str) -> Span:
        """Append a token and the space around it, and give its span. `label` is S or T."""
        self.add_space(unescape(token.row.get("SpacesBefore") or ""))
        start = len(self.text)
        self.text += token.text
        self.boundaries += label + _inner_labels(token.text, token.row.fields["form"])
        span = start, len(self.text)
        self.add_space(token.space_after)
        return span

    def source(self) -> Source:
        """Finish the document, without the space that follows its last token by default."""
        length = len(self.text) - 1 if self.text[-1] == " " else len(self.text)
        text, boundaries = "".join(self.text[:length]), "".join(self.boundaries[:length])
        given = given_sentences(boundaries, self.given)
        named = regex.search(r"^# newdoc id ?= ?(.+)", self.given[0], regex.MULTILINE)
        details = {"title": named[1]} if named else {}
        counts = ", ".join(f"{count:,} {layer}" for layer, count in self.unusable.items())
        remark = counts and f"Kept only for export, being no values of our layers: {counts}."
        constraints = tuple(self.constraints)
        return Source(storable(text), boundaries, constraints, given, "conllu", details, remark)


def read(content: Content) -> Iterator[Source]:
    """Yield the documents of a file, with their words and sentences cut as the file has them.

    A `# newdoc` comment starts a document, and so does great length.
    """
    return numbered(_documents(content))


def _documents(content: Content) -> Iterator[Source]:
    document = _Document()
    comments: list[str] = []
    for first, lines in blocks(content):
        rows = []
        for number, line in enumerate(lines, start=first):
            if line.lstrip().startswith("#"):
                comments.append(line.strip())
            else:
                with located(f"line {number}"):
                    rows.append(Row.parse(line))
        if not (tokens := surface_tokens(rows)):
            continue
        opens = any(comment.startswith("# newdoc") for comment in comments)
        if document.given and (opens or len(document.text) > _LONGEST_DOCUMENT):
            yield document.source()
            document = _Document()
        if document.text[-1:] == [" "] and any(c.startswith("# newpar") for c in comments):
            document.text[-1] = "\n"
            document.add_space("\n")
        document.add_sentence(tokens)
        document.given.append("\n".join([*comments, *map(str, rows)]))
        comments = []
    if not document.given:
        raise InputError("The file has no sentences.")
    yield document.source()


def _inner_labels(text: str, form: str) -> str:
    """Label each character of a token after the first: I, or O where the form skips it."""
    if normalize("NFC", text) == form:
        return "I" * (len(text) - 1)
    if not is_normalized("NFC", text):
        form = normalize("NFD", form)
    labels, matched = "", 1
    for previous, character in pairwise(text):
        if form[matched : matched + 1] == (" " if character.isspace() else character):
            labels, matched = labels + "I", matched + 1
        else:
            in_space = character.isspace() and previous.isspace() and labels.endswith("I")
            labels += "I" if in_space else "O"
    return labels
