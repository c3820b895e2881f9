"""Splits a file into blocks of lines at its blank lines, as all the column formats need."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from toolchain.errors import InputError

Content = str | Iterable[str]
"""A file as one string, or line by line so that a large one need not be held."""


def blocks(content: Content) -> Iterator[tuple[int, list[str]]]:
    """Yield each run of lines between blank ones, after the number of its first line."""
    number, empty = 1, True
    # Files that were joined end to end have byte-order marks in the middle.
    lines = (
        line.lstrip("\ufeff").removesuffix("\n")
        for line in (content.split("\n") if isinstance(content, str) else content)
    )
    for filled, group in groupby(lines, key=lambda line: bool(line.strip())):
        block = list(group)
        if filled:
            empty = False
            yield number, block
        number += len(block)
    if empty:
        raise InputError("The file is empty.")
