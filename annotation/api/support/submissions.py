"""Reads the BOWs of a request and submits them, for documents, translations and batches."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from drf_spectacular.utils import OpenApiParameter, PolymorphicProxySerializer
from rest_framework import serializers
from rest_framework.request import Request

from annotation.api.support.permissions import author_of
from annotation.editing import logs
from annotation.editing.logs import Log, Stored, Submitted
from bows.models import LONGEST_KEY
from bows.validation import InvalidBowError

KEY = "Idempotency-Key"
KEY_PARAMETER = OpenApiParameter(KEY, location="header", description="Makes a retry safe.")

Shape = type[serializers.Serializer[Any]]


def one_or_many(name: str, shape: Shape) -> PolymorphicProxySerializer:
    """For the schema: a body that is one BOW or a list of them."""
    return PolymorphicProxySerializer(name, [shape, shape(many=True)], None, many=False)


def submit_body(
    request: Request,
    log: Log[Submitted, Any, Stored],
    shape: Shape,
    draft: Callable[..., Submitted],
) -> list[Stored]:
    """Submit a request's BOWs to a log. `draft` makes a draft from the fields of `shape`."""
    with refusals(request.data):
        drafts = [draft(**fields) for fields in read_drafts(request.data, shape)]
        return logs.submit(log, author_of(request), drafts, _idempotency_key(request))


def _idempotency_key(request: Request) -> str:
    key = request.headers.get(KEY, "")
    if len(key) > LONGEST_KEY or not key.isprintable():
        cause = f"It is at most {LONGEST_KEY} printable characters."
        raise serializers.ValidationError({KEY: [cause]})
    return key


def read_drafts(body: Any, shape: Shape) -> Iterator[dict[str, Any]]:
    """The fields of each BOW in a body, which is one BOW or a list."""
    items = body if isinstance(body, list) else [body]
    logs.check_count(len(items))
    reader = shape()
    for position, item in enumerate(items):
        try:
            yield reader.run_validation(item)
        except serializers.ValidationError as error:
            raise _refusal(body, position, serializers.as_serializer_error(error)) from None


@contextmanager
def refusals(body: Any) -> Iterator[None]:
    """Turn an invalid BOW of this body into a 400 that names its field."""
    try:
        yield
    except InvalidBowError as error:
        raise _refusal(body, error.position, {error.field: [str(error)]}) from None


def _refusal(body: Any, position: int, causes: dict[str, Any]) -> serializers.ValidationError:
    """The error for one BOW. In a list, its causes stand under its position."""
    return serializers.ValidationError(
        {str(position): causes} if isinstance(body, list) else causes
    )
