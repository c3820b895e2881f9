"""Routes for documents."""

from typing import Any

from django.shortcuts import get_object_or_404
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView

from annotation.api.access import MayAddDocuments, MayCurate, author_of
from annotation.api.paging import Pages
from annotation.api.parsing import ExactText
from annotation.cycle.scheduling import reprocess
from annotation.documents import add_document, change_details
from annotation.filters import DocumentFilter
from annotation.models import Document


class DocumentSerializer(serializers.ModelSerializer[Document]):
    text = ExactText(help_text="Stored whole, with `\\n` line ends. It never changes.")
    metadata = serializers.DictField(required=False, help_text="Free features with their values.")

    class Meta:
        model = Document
        fields = [
            *("id", "title", "text", "language", "convention", "subcorpus", "status", "metadata"),
            *("created_at", "revision", "processed_revision", "processed_at", "error"),
            *("sentence_count", "token_count", "warning_count"),
        ]


class RevisionSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="Wait for this one to see the effect.")


class Documents(generics.ListCreateAPIView[Document]):
    """Documents, smallest first unless `order` says otherwise."""

    queryset = Document.objects.select_related("stored_text")
    serializer_class = DocumentSerializer
    permission_classes = [MayAddDocuments]
    pagination_class = Pages
    filter_backends = [DjangoFilterBackend]
    filterset_class = DocumentFilter

    def perform_create(self, serializer: BaseSerializer[Document]) -> None:
        serializer.instance = add_document(
            author=author_of(self.request), **serializer.validated_data
        )


class OneDocument(generics.RetrieveUpdateAPIView[Document]):
    """A document. Its title, subcorpus, status and metadata can change."""

    queryset = Document.objects.select_related("stored_text")
    serializer_class = DocumentSerializer
    permission_classes = [MayCurate]
    http_method_names = ["get", "patch", "head", "options"]

    def perform_update(self, serializer: BaseSerializer[Document]) -> None:
        assert serializer.instance is not None
        change_details(serializer.instance, **serializer.validated_data)


class Reprocess(APIView):
    permission_classes = [MayCurate]

    @extend_schema(request=None, responses={202: RevisionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Analyse every sentence afresh, keeping every BOW."""
        revision = reprocess(get_object_or_404(Document, pk=pk))
        return Response({"revision": revision}, status.HTTP_202_ACCEPTED)
