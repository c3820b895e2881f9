"""Routes for the layers and their judges."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.support.paging import listing_of, whole_list
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import MayAdminister
from annotation.site.layers import choose_judges, define_layer
from bows.judge import DEFAULT_JUDGE
from bows.site_settings import site_layers, site_panel
from toolchain.layers.declarations import Layer


class LayerSerializer(serializers.Serializer[Layer]):
    """A layer's declaration."""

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
    own = serializers.BooleanField(help_text="Whether the site has defined it for itself.")


class OwnLayerSerializer(serializers.Serializer[Any]):
    """A layer that a site defines for itself."""

    name = serializers.CharField()
    title = serializers.CharField(default="")
    scope = serializers.ChoiceField(["token", "span"], default="token")
    tags = serializers.DictField(
        child=serializers.CharField(allow_blank=True), help_text="Each with its explanation."
    )


class JudgesSerializer(serializers.Serializer[Any]):
    """How the site judges."""

    judges = serializers.DictField(
        child=serializers.CharField(),
        default=dict,
        help_text="By layer: latest, majority or weighted.",
    )
    quorum = serializers.IntegerField(required=False, help_text="How many players must agree.")


def layers_json() -> list[Any]:
    """The declarations of the site's layers as JSON, for the API and for pages."""
    return [LayerSerializer(layer).data for layer in site_layers().values()]


class Layers(APIView):
    """The site's layers."""

    permission_classes = [MayAdminister]

    @extend_schema(responses=listing_of(LayerSerializer))
    def get(self, request: Request) -> Response:
        """The layers, each with the values that it takes."""
        return whole_list(layers_json())

    @extend_schema(request=OwnLayerSerializer, responses={201: LayerSerializer})
    def post(self, request: Request) -> Response:
        """Define a layer of the site's own, or change the title and tags of one."""
        name = define_layer(**valid(OwnLayerSerializer, request.data)).name
        return Response(LayerSerializer(site_layers()[name]).data, status.HTTP_201_CREATED)


class Judges(APIView):
    """The site's judges."""

    permission_classes = [MayAdminister]

    @extend_schema(responses=JudgesSerializer)
    def get(self, request: Request) -> Response:
        """Each layer's judge."""
        panel = site_panel()
        judges = {name: panel.judges.get(name, DEFAULT_JUDGE) for name in site_layers()}
        return Response({"judges": judges, "quorum": panel.quorum})

    @extend_schema(request=JudgesSerializer, responses=JudgesSerializer)
    def patch(self, request: Request) -> Response:
        """Choose judges. The documents concerned are judged again."""
        choose_judges(**valid(JudgesSerializer, request.data))
        return self.get(request)
