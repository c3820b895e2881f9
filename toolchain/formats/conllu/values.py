"""Turns the values in a sentence's rows into constraints."""

from collections import Counter
from collections.abc import Iterator, Sequence

from toolchain.analysis import link_to
from toolchain.constraints import Constraint
from toolchain.dependencies.trees import ROOT, ROOT_HEAD
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.formats.conllu.rows import Row, SurfaceToken, surface_tokens
from toolchain.formats.conllu.trees import WordTree
from toolchain.formats.source import Source
from toolchain.layers.declarations import DEPREL, HEAD, TOKEN_LAYERS, Layer
from toolchain.segment.labels import tokens_of

CONLLU_LAYERS = [layer for layer in TOKEN_LAYERS if layer.conllu]


def given_values(
    surface: Sequence[SurfaceToken], spans: Sequence[Span], layers: Sequence[Layer]
) -> tuple[list[Constraint], Counter[str]]:
    """The constraints that tokens at these spans give, and by layer how many values give none.

    A value that our layer cannot take, such as a tag of another tagset, cannot steer our models.
    It is written back all the same.
    """
    tree, constraints, unusable = WordTree(surface), [], Counter[str]()
    for index, (token, span) in enumerate(zip(surface, spans, strict=True)):
        for layer in layers:
            row = tree.row_of(index) if layer is HEAD or layer is DEPREL else token.row
            if (value := row.get(layer.conllu or layer.name)) is None:
                continue
            try:
                value = _head(tree.head_of(index), spans) if layer is HEAD else layer.check(value)
            except InputError:
                unusable[layer.name] += 1
            else:
                constraints.append(Constraint(layer.name, *span, value))
    return constraints, unusable


def _head(index: int | None, spans: Sequence[Span]) -> str:
    """The value of the `head` layer for a token's index."""
    if index is None:
        raise InputError("The head is no word of the sentence.")
    return ROOT_HEAD if index == ROOT else link_to(*spans[index])


def kept_values(source: Source, layers: Sequence[Layer]) -> Iterator[Constraint]:
    """The constraints on some layers that the kept lines of a CoNLL-U file give."""
    for start, boundaries, lines in source.given:
        rows = (Row.parse(line) for line in lines.split("\n") if not line.startswith("#"))
        tokens = tokens_of(source.text[start : start + len(boundaries)], boundaries, start)
        spans = [(token.start, token.end) for token in tokens]
        yield from given_values(surface_tokens(rows), spans, layers)[0]
