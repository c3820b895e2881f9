"""Routes for the models that a site has learned."""

from functools import cached_property

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.paging import Pages
from annotation.api.support.permissions import Admins, author_of
from annotation.models import ModelVersion
from annotation.scheduling.components import Components
from annotation.site.adaptation import roll_back, start_learning
from annotation.site.standings import Standing, standings


class ModelVersionSerializer(serializers.ModelSerializer[ModelVersion]):
    """One attempt to learn a layer, with its errors on held-out text."""

    standing = serializers.SerializerMethodField(
        help_text=f"If it was adopted: {', '.join(Standing)}. Otherwise its state."
    )

    class Meta:
        model = ModelVersion
        exclude = ["content"]

    @cached_property
    def _standings(self) -> dict[ModelVersion, Standing]:
        return standings(Components.current())

    def get_standing(self, version: ModelVersion) -> str:
        return str(self._standings.get(version, version.state))


class ModelVersions(generics.ListAPIView[ModelVersion]):
    """Each attempt to learn, newest first."""

    queryset = ModelVersion.objects.defer("content")
    serializer_class = ModelVersionSerializer
    permission_classes = [Admins]
    pagination_class = Pages

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Learn from the experts' corrections, in the background."""
        return accepted(start_learning(author_of(request)))


class RollBack(APIView):
    """Takes an adapter out of use."""

    permission_classes = [Admins]

    @extend_schema(request=None, responses=ModelVersionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Go back to the version before this one."""
        roll_back(version := get_object_or_404(ModelVersion, pk=pk))
        return Response(ModelVersionSerializer(version).data)
