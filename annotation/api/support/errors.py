"""Turns the services' errors into responses that name the field and the cause."""

import logging
from typing import Any

from django.core.exceptions import ValidationError
from django.db import InterfaceError, OperationalError
from rest_framework import status
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.views import exception_handler

from annotation.editing.logs import ReusedKeyError
from annotation.search.cql import QueryError
from toolchain.errors import InputError

log = logging.getLogger(__name__)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    """REST framework's exception handler: the response for an error, or `None` if it is a bug."""
    if isinstance(error, ValidationError):
        return Response(as_serializer_error(error), status.HTTP_400_BAD_REQUEST)
    if isinstance(error, ReusedKeyError):
        return Response({"Idempotency-Key": [str(error)]}, status.HTTP_409_CONFLICT)
    if isinstance(error, QueryError):
        return Response(
            {"q": [str(error)], "position": error.position}, status.HTTP_400_BAD_REQUEST
        )
    if isinstance(error, InputError):
        return Response({"detail": str(error)}, status.HTTP_400_BAD_REQUEST)
    if isinstance(error, OperationalError | InterfaceError):
        log.error("The database failed: %s", error)
        detail = "The database cannot be used just now. Send this again, with its Idempotency-Key."
        return Response({"detail": detail}, status.HTTP_503_SERVICE_UNAVAILABLE)
    return exception_handler(error, context)
