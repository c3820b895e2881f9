"""Lists come in pages."""

from typing import Any

from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.pagination import Cursor, CursorPagination, PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response


class Pages(PageNumberPagination):
    """Numbered pages, whose size a client may choose."""

    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


class LongPages(Pages):
    """Numbered pages for small items, such as BOWs."""

    page_size = max_page_size = 1000


class Feed(CursorPagination):
    """Pages by cursor, for a list that grows at its head while it is read."""

    page_size = 100
    ordering = "-id"

    def decode_cursor(self, request: Request) -> Cursor | None:
        cursor = super().decode_cursor(request)
        if cursor and not str(cursor.position or 0).isdecimal():
            raise NotFound(self.invalid_cursor_message)
        return cursor


def listing_of(item: type[serializers.Serializer[Any]]) -> Any:
    """For the schema: the shape of a list that pages itself."""
    fields = {"results": item(many=True), "next": serializers.URLField(allow_null=True)}
    return inline_serializer(f"{item.__name__.removesuffix('Serializer')}List", fields)


def whole_list(results: list[Any]) -> Response:
    """A short list as a single page, in the shape that every list has."""
    return Response({"results": results, "next": None})
