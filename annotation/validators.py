"""What a document's details may be. Forms, the API and imports all meet these through the model."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError

from toolchain.errors import InputError
from toolchain.text.decoding import document_text, language_code, storable

MAX_FEATURES = 100
MAX_FEATURE_LENGTH = 100
MAX_VALUE_LENGTH = 5000
_LARGEST_INTEGER = 2**63 - 1


@contextmanager
def as_validation_error() -> Iterator[None]:
    """Turn the toolchain's `InputError` into Django's `ValidationError`."""
    try:
        yield
    except InputError as error:
        raise ValidationError(str(error)) from None


def causes(error: ValidationError) -> str:
    """An error's causes on one line, each after the name of its field."""
    if not hasattr(error, "error_dict"):
        return " ".join(error.messages)
    return " ".join(f"{field}: {' '.join(why)}" for field, why in error.message_dict.items())


def valid_text(text: str) -> str:
    """A document's text as it is stored. Raises `ValidationError` if it cannot be one."""
    try:
        return document_text(text)
    except InputError as error:
        raise ValidationError({"text": str(error)}) from None


def validate_line(value: str) -> None:
    """Refuse a value that has a line break, or a character that cannot be stored."""
    with as_validation_error():
        storable(value)
    if "\n" in value or "\r" in value:
        raise ValidationError("This must be one line.")


def validate_language(value: str) -> None:
    """Refuse what is not a language code."""
    with as_validation_error():
        language_code(value)


def validate_metadata(metadata: object) -> None:
    """Refuse anything but a flat object of short texts, numbers and booleans."""
    if not isinstance(metadata, dict) or len(metadata) > MAX_FEATURES:
        raise ValidationError(f"Metadata is an object with at most {MAX_FEATURES} features.")
    for feature, value in metadata.items():
        validate_line(feature)
        if not feature.strip() or len(feature) > MAX_FEATURE_LENGTH:
            raise ValidationError(f"A feature's name has 1 to {MAX_FEATURE_LENGTH} characters.")
        if isinstance(value, list | dict) or (
            isinstance(value, float) and not math.isfinite(value)
        ):
            raise ValidationError(f"The value of {feature!r} must be text, a number or a boolean.")
        if isinstance(value, int) and abs(value) > _LARGEST_INTEGER:
            raise ValidationError(f"The value of {feature!r} is too large a number. Quote it.")
        if len(str(value)) > MAX_VALUE_LENGTH:
            raise ValidationError(
                f"The value of {feature!r} is over {MAX_VALUE_LENGTH:,} characters."
            )
        with as_validation_error():
            storable(str(value))
