"""Routes for the site's set of models."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import Admins, author_of
from annotation.models import SiteModels
from annotation.site.model_sets import model_sets, start_fetching, switch


class ModelSetSerializer(serializers.Serializer[Any]):
    """The set of models that the site uses, and what decides it."""

    in_use = serializers.ChoiceField(SiteModels.Set.choices)
    chosen = serializers.CharField(read_only=True, help_text="By an admin, or empty.")
    demanded = serializers.CharField(read_only=True, help_text="By GMB_MODELS, or empty.")
    encoder_fault = serializers.CharField(
        read_only=True, help_text="Why the server cannot use the accurate set's encoder, or empty."
    )
    download = serializers.CharField(read_only=True, help_text="What a fetch would take.")


class ModelSet(APIView):
    """The site's set of models."""

    permission_classes = [Admins]

    @extend_schema(responses=ModelSetSerializer)
    def get(self, request: Request) -> Response:
        """Which set the site uses."""
        return Response(model_sets())

    @extend_schema(request=ModelSetSerializer, responses=ModelSetSerializer)
    def put(self, request: Request) -> Response:
        """Switch to a set. Documents are remade in the background, with every BOW kept."""
        switch(valid(ModelSetSerializer, request.data)["in_use"])
        return self.get(request)


class FetchEncoder(APIView):
    """Fetches the accurate set's encoder."""

    permission_classes = [Admins]

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Have a worker download the encoder, and then switch the site to the accurate set."""
        return accepted(start_fetching(author_of(request)))
