"""The layout that column formats share."""

from collections.abc import Iterator
from itertools import groupby

from toolchain.errors import InputError


def blocks(content: str) -> Iterator[tuple[int, list[str]]]:
    """Each run of lines between blank ones, with the number of its first line."""
    if not content.strip():
        raise InputError("The file is empty.")
    number = 1
    # Files that were joined end to end have byte-order marks in the middle.
    lines = (line.lstrip("\ufeff") for line in content.split("\n"))
    for filled, group in groupby(lines, key=lambda line: bool(line.strip())):
        block = list(group)
        if filled:
            yield number, block
        number += len(block)
