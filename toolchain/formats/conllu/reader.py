"""Reads CoNLL-U as texts, each with its boundaries and the values that the file gives."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise

import regex

from toolchain.constraints import Constraint
from toolchain.errors import InputError, located
from toolchain.formats.blocks import Content, blocks
from toolchain.formats.conllu.rows import Row, SurfaceToken, surface_tokens, unescape
from toolchain.formats.source import Source, given_sentences
from toolchain.layers.declarations import TOKEN_LAYERS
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

    def add_space(self, space: str) -> None:
        self.text += space
        self.boundaries += "O" * len(space)

    def add_token(self, token: SurfaceToken, label: str) -> None:
        """Append a token and the space around it. `label` is its first character's: S or T."""
        self.add_space(unescape(token.row.get("SpacesBefore") or ""))
        start = len(self.text)
        self.text += token.text
        self.boundaries += label + _inner_labels(token.text, token.row.fields["form"])
        for layer in TOKEN_LAYERS:
            if layer.conllu and (value := token.row.get(layer.conllu)):
                # A tag from another tagset cannot steer our models, but is written back.
                with suppress(InputError):
                    value = layer.check(value)
                    self.constraints.append(Constraint(layer.name, start, len(self.text), value))
        self.add_space(token.space_after)

    def source(self) -> Source:
        """Finish the document, without the space that follows its last token by default."""
        length = len(self.text) - 1 if self.text[-1] == " " else len(self.text)
        text, boundaries = "".join(self.text[:length]), "".join(self.boundaries[:length])
        given = given_sentences(boundaries, self.given)
        named = regex.search(r"^# newdoc id ?= ?(.+)", self.given[0], regex.MULTILINE)
        details = {"title": named[1]} if named else {}
        return Source(storable(text), boundaries, tuple(self.constraints), given, "conllu", details)


def read(content: Content) -> Iterator[Source]:
    """Yield the documents of a file, with their words and sentences cut as the file has them.

    A `# newdoc` comment starts a document, and so does great length.
    """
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
        for index, token in enumerate(tokens):
            document.add_token(token, "T" if index else "S")
        document.given.append("\n".join([*comments, *map(str, rows)]))
        comments = []
    if not document.given:
        raise InputError("The file has no sentences.")
    yield document.source()


def _inner_labels(text: str, form: str) -> str:
    """Label each character of a token after the first: I, or O where the form skips it."""
    labels, matched = "", 1
    for previous, character in pairwise(text):
        if form[matched : matched + 1] == (" " if character.isspace() else character):
            labels, matched = labels + "I", matched + 1
        else:
            in_space = character.isspace() and previous.isspace() and labels.endswith("I")
            labels += "I" if in_space else "O"
    return labels
