"""What several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec

import click

from toolchain.steps import CONVENTIONS, DEFAULT_LANGUAGE

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from annotation.models import Document

Arguments = ParamSpec("Arguments")

language = click.option(
    "--lang", "--language", "language", default=DEFAULT_LANGUAGE, show_default=True
)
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
    """Ids and filters, for `selected_documents`."""
    for name in ("subcorpus", "status", "language", "grade"):
        command = click.option(f"--{name}", help=f"Only documents with this {name}.")(command)
    command = click.option("--grade-of", metavar="LAYER", help="What --grade is about.")(command)
    return click.argument("ids", metavar="[ID]...", nargs=-1, type=click.IntRange(1, 2**62))(
        command
    )


def selected_documents(ids: tuple[int, ...], **filters: str | None) -> "QuerySet[Document]":
    from annotation.filters import selected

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
