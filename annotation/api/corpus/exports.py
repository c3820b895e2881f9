"""Routes for the corpus as a whole: its export, its releases and its state."""

from typing import Any

from django.http import StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.downloads import streamed
from annotation.api.support.paging import Pages
from annotation.api.support.parsing import StrictFiltersSerializer, valid
from annotation.api.support.permissions import Admins, MayAdminister, author_of
from annotation.corpus.filters import selected
from annotation.exchange import releases
from annotation.exchange.exporting import export_stream
from annotation.models import Release
from annotation.site.status import site_state
from toolchain.formats import WRITERS


class CorpusExportQuerySerializer(StrictFiltersSerializer):
    """Which documents to export, and in what format."""

    to = serializers.ChoiceField(list(WRITERS), default="json")
    zip = serializers.BooleanField(default=False, help_text="A file a document. XML always is.")


class ReleaseSerializer(serializers.ModelSerializer[Release]):
    """A frozen archive of the accepted documents."""

    class Meta:
        model = Release
        fields = ["name", "created_at", "sha256", "size", "document_count", "token_count"]


class NewReleaseSerializer(serializers.Serializer[Any]):
    """The name of a new release."""

    name = serializers.CharField()


class Export(APIView):
    """Exports many documents."""

    @extend_schema(parameters=[CorpusExportQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request) -> StreamingHttpResponse:
        """The filtered documents. `GMB-Left-Out` counts those whose analysis failed."""
        query = valid(CorpusExportQuerySerializer, request.query_params)
        documents, writer = selected(request.user, query), WRITERS[query["to"]]
        zipped = query["zip"] or not writer.joins
        response = streamed(
            export_stream(documents, query["to"], zipped=zipped),
            "application/zip" if zipped else writer.media_type,
            f"corpus.{query['to']}" + (".zip" if zipped else ""),
        )
        response["GMB-Left-Out"] = documents.exclude(error="").count()
        return response


class Releases(generics.GenericAPIView[Any]):
    """The corpus's releases."""

    serializer_class = ReleaseSerializer
    permission_classes = [MayAdminister]
    pagination_class = Pages

    @extend_schema(responses=ReleaseSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The releases, newest first."""
        page = self.paginate_queryset(releases.releases_for(request.user))
        return self.get_paginated_response(ReleaseSerializer(page, many=True).data)

    @extend_schema(request=NewReleaseSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Freeze the accepted documents under a name."""
        name = valid(NewReleaseSerializer, request.data)["name"]
        return accepted(releases.start_release(author_of(request), name))


class ReleaseArchive(APIView):
    """Downloads a release."""

    @extend_schema(responses={(200, "application/gzip"): bytes})
    def get(self, request: Request, name: str) -> StreamingHttpResponse:
        """A release, as a tar archive in the GMB's layout."""
        release = get_object_or_404(releases.releases_for(request.user), name=name)
        return streamed(releases.archive_of(release), "application/gzip", f"{name}.tar.gz")


class SiteState(APIView):
    """The state of the site, for admins."""

    permission_classes = [Admins]

    @extend_schema(responses=dict)
    def get(self, request: Request) -> Response:
        """Workers, queues, failures, component versions and the size of the corpus."""
        return Response(site_state())
