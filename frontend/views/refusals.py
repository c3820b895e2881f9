"""Shows a service's refusal on the page, in the service's own words."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from annotation.validators import causes
from toolchain.errors import InputError


@contextmanager
def telling_refusals(request: HttpRequest) -> Iterator[None]:
    """The view goes on after the block."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))
    except ValidationError as error:
        messages.error(request, causes(error))
