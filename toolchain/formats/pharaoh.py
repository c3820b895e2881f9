"""Tokenised lines of `first ||| second`, to which `||| 0-0 1-2` adds the words' links."""

from collections.abc import Iterable, Iterator

import regex

from toolchain.align.types import Link
from toolchain.errors import InputError, located
from toolchain.formats.parallel import AlignedTexts, ParallelSource, Unit, parallel_sources

_BARS = "|||"
_LINK = regex.compile(r"([0-9]{1,6})[-?p]([0-9]{1,6})")


def read_units(content: str) -> list[Unit]:
    """Read a unit from each line, a blank one too, so that output lines can match input lines."""
    if not content.strip():
        raise InputError("The file is empty.")
    units = []
    for number, line in enumerate(content.removesuffix("\n").split("\n"), start=1):
        with located(f"line {number}"):
            units.append(_unit(line.lstrip("\ufeff")) if line.strip() else Unit("", ""))
    return units


def _unit(line: str) -> Unit:
    """Read one line. Without bars, tabs separate its parts."""
    parts = [part.split() for part in line.split(_BARS if _BARS in line else "\t")]
    if not 2 <= len(parts) <= 3:
        raise InputError(f"It needs two sides with {_BARS} between them, and has {len(parts)}.")
    first, second, *rest = parts
    links = sorted({_link(each, len(first), len(second)) for each in rest[0]}) if rest else None
    return Unit(" ".join(first), " ".join(second), links)


def _link(text: str, rows: int, columns: int) -> Link:
    """Read a link such as `0-1`, between sides of `rows` and `columns` words."""
    if not (match := _LINK.fullmatch(text)):
        raise InputError(f"{text[:20]!r} is not a link such as 0-1.")
    if int(match[1]) >= rows or int(match[2]) >= columns:
        raise InputError(
            f"The link {text} is past the {rows} and {columns} words. They count from 0."
        )
    return int(match[1]), int(match[2])


def read(content: str, languages: tuple[str, str]) -> Iterator[ParallelSource]:
    """Read a file as pairs of documents, which keep its tokens and its links."""
    units = [unit for unit in read_units(content) if unit.first or unit.second]
    return parallel_sources(units, languages, tokenised=True)


def spelled(links: Iterable[Link]) -> str:
    """Write links as `0-0 1-2`."""
    return " ".join(f"{i}-{j}" for i, j in links)


def write(translations: Iterable[AlignedTexts]) -> Iterator[str]:
    """Write a line for each sentence pair. A space inside a token becomes an underscore."""
    for pair in (pair for each in translations for pair in each.pairs):
        first, second = (
            " ".join("_".join(word["text"].split()).replace(_BARS, "¦¦¦") for word in own["tokens"])
            for own in (pair["first"], pair["second"])
        )
        links = spelled((link["first"], link["second"]) for link in pair["links"])
        yield f"{first} {_BARS} {second} {_BARS} {links}".strip() + "\n"
