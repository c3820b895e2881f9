"""The options, and the ways to read and write files, that several commands share."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, ParamSpec

import click

from toolchain.errors import InputError, located
from toolchain.steps import CONVENTIONS
from toolchain.text.decoding import decode, read_bytes

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from annotation.models import Document

Arguments = ParamSpec("Arguments")

FILE = click.Path(dir_okay=False, path_type=Path)
ID = click.IntRange(1, 2**62)
"""The id of a row. A far larger number would overflow the database's integers."""
PROGRESS_DELAY = 2
"""The seconds before a progress bar appears, so that a short run shows none."""

convention = click.option(
    "--convention",
    type=click.Choice(CONVENTIONS),
    default=CONVENTIONS[0],
    show_default=True,
    help="How to cut tokens: gmb keeps hyphenated words whole, ud splits them.",
)
encoding = click.option(
    "--encoding", help="For files without a byte-order mark.  [default: detect]"
)


def selection(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give a command the ids and filters that `selected_documents` takes."""
    for name in ("subcorpus", "status", "language", "grade"):
        command = click.option(f"--{name}", help=f"Only documents with this {name}.")(command)
    command = click.option("--grade-of", metavar="LAYER", help="What --grade is about.")(command)
    return click.argument("ids", metavar="[ID]...", nargs=-1, type=ID)(command)


def selected_documents(ids: tuple[int, ...], **filters: str | None) -> "QuerySet[Document]":
    """The documents that pass the filters and, if ids are given, have one of them."""
    from annotation.corpus.filters import selected

    documents = selected(None, {name: value for name, value in filters.items() if value})
    if ids:
        documents = documents.filter(pk__in=ids)
        if missing := set(ids).difference(documents.values_list("pk", flat=True)):
            raise click.ClickException(f"There is no document {min(missing)}.")
    return documents


def with_site(command: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Open the site's database before the command runs."""

    @wraps(command)
    def opened(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        from django.core.exceptions import ValidationError

        from gmb.startup import open_site

        open_site()
        from annotation.validators import causes

        try:
            command(*args, **kwargs)
        except ValidationError as error:
            raise click.ClickException(causes(error)) from None

    return opened


@contextmanager
def reading(file: str, encoding: str | None = None) -> Iterator[str]:
    """Give the text of a file, or of standard input for `-`. An `InputError` within names it."""
    with located("standard input" if file == "-" else file):
        yield decode(sys.stdin.buffer.read() if file == "-" else read_bytes(Path(file)), encoding)


def lines_of(file: str, encoding: str | None = None) -> list[str]:
    """Read the lines of a file, blank ones too, so that they keep their numbers."""
    with reading(file, encoding) as content:
        if not content.strip():
            raise InputError("The file is empty.")
        return content.removesuffix("\n").split("\n")


@contextmanager
def whole_or_nothing(path: Path | None) -> Iterator[IO[bytes]]:
    """Open a file for writing, which takes its name only once it is complete.

    So a failure leaves an earlier file of that name as it was. `None` and `-` are standard output.
    """
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
        return
    draft = path.with_name(f".{path.name}.part")
    try:
        with draft.open("wb") as file:
            yield file
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    finally:
        draft.unlink(missing_ok=True)
