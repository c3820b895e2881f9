"""Reads request bodies and parameters strictly, so that nothing is stored by coercion."""

import json
from collections.abc import Mapping
from typing import IO, Any

from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser

from annotation.corpus.filters import DocumentFilter
from annotation.models import LARGEST_ID
from annotation.validators import as_validation_error
from toolchain.text.decoding import decode, language_code


class JsonParser(BaseParser):
    """JSON in any encoding that a file may have, with or without a byte-order mark."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            return json.loads(decode(stream.read()))
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
        except ValueError as error:
            raise ParseError(f"The body is not JSON: {error}") from None


class ExactText(serializers.CharField):
    """A string as it was sent: not trimmed, and not made from a number."""

    def __init__(self, **options: Any) -> None:
        super().__init__(trim_whitespace=False, **options)

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return data


class Id(serializers.IntegerField):
    """The id of a row, within what the database can compare."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


class Language(serializers.CharField):
    """A language code, in its standard spelling."""

    def to_internal_value(self, data: Any) -> str:
        with as_validation_error():
            return language_code(super().to_internal_value(data))


class FiltersSerializer(serializers.Serializer[Any]):
    """The filters of the list of documents, which `annotation.corpus.filters` checks."""

    def get_fields(self) -> dict[str, Any]:
        filters = {
            name: serializers.CharField(
                required=False, allow_blank=True, help_text="As in the list."
            )
            for name in DocumentFilter.base_filters
            if name != "order"
        }
        return super().get_fields() | filters


class StrictFiltersSerializer(FiltersSerializer):
    """Filters that refuse unknown names, where a misspelt one must not come to mean everything."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := data.keys() - {*self.fields, "order"}):
            raise serializers.ValidationError({min(unknown): ["There is no such filter."]})
        return super().to_internal_value(data)


def valid(shape: type[serializers.Serializer[Any]], data: Any) -> dict[str, Any]:
    """The fields of a body or a query, checked by a serializer. Bad ones become a 400."""
    serializer = shape(data=data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
