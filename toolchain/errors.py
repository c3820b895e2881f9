"""The one error that means "the input is at fault"."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause, for the user."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file's name or a line's number before the message of any `InputError` within."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
