"""What several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import click

from toolchain.steps import CONVENTIONS, DEFAULT_LANGUAGE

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


def with_site(command: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Open the site's database before the command runs."""

    @wraps(command)
    def opened(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        from gmb.startup import open_site

        open_site()
        command(*args, **kwargs)

    return opened
