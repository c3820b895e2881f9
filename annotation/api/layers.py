"""The route that tells clients which layers there are."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from toolchain.layers import LAYERS, Layer


class LayerSerializer(serializers.Serializer[Layer]):
    name = serializers.CharField()
    title = serializers.CharField()
    scope = serializers.CharField(help_text="What one BOW covers.")
    tagset = serializers.DictField(
        child=serializers.CharField(), allow_null=True, help_text="Null where values are free text."
    )
    suggestions = serializers.DictField(
        child=serializers.CharField(),
        allow_null=True,
        help_text="The usual values, where any will do.",
    )
    blank = serializers.CharField(allow_null=True, help_text="The value that means “nothing”.")
    key = serializers.CharField(help_text="Its key in the Explorer.")
    sparse = serializers.BooleanField(help_text="Whether most tokens have no value.")
    shown = serializers.BooleanField(help_text="Whether the Explorer shows it by default.")
    played = serializers.BooleanField(help_text="Whether players may vote on it.")


def layers_json() -> list[Any]:
    return [LayerSerializer(layer).data for layer in LAYERS.values()]


class Layers(APIView):
    @extend_schema(
        responses=inline_serializer(
            "Layers",
            {"results": LayerSerializer(many=True), "next": serializers.URLField(allow_null=True)},
        )
    )
    def get(self, request: Request) -> Response:
        """The layers, each with the values that it takes."""
        return Response({"results": layers_json(), "next": None})
