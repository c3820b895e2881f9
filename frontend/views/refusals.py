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
    """Turn a refusal inside the block into an error message on the next page that is shown.

    The rest of the block is skipped, and the view goes on after it.
    """
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))
    except ValidationError as error:
        messages.error(request, causes(error))
