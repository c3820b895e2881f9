"""Routes for documents."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView

from annotation.access import listed, readable
from annotation.api.support.paging import Pages
from annotation.api.support.parsing import ExactText
from annotation.api.support.permissions import (
    MayAddDocuments,
    MayAdminister,
    MayCurate,
    MayRead,
    author_of,
    document_for,
)
from annotation.corpus.documents import add_document, change_details, move_to_bin
from annotation.corpus.filters import DocumentFilter
from annotation.models import Document
from annotation.scheduling.revisions import reprocess


class DocumentSerializer(serializers.ModelSerializer[Document]):
    """A document, with its details and the progress of its analysis."""

    text = ExactText(help_text="Stored whole, with `\\n` line ends. It never changes.")
    language = serializers.CharField(required=False, help_text="By default it is detected.")
    metadata = serializers.DictField(required=False, help_text="Free features with their values.")

    class Meta:
        model = Document
        fields = [
            *("id", "title", "text", "language", "convention", "subcorpus", "status", "metadata"),
            *("created_at", "revision", "processed_revision", "processed_at", "error"),
            *("sentence_count", "token_count", "warning_count", "replaced_by", "grade", "grades"),
        ]


class RevisionSerializer(serializers.Serializer[Any]):
    """The revision that a request made."""

    revision = serializers.IntegerField(help_text="Wait for this one to see the effect.")


class Documents(generics.ListCreateAPIView[Document]):
    """Documents, smallest first unless `order` says otherwise."""

    queryset = Document.objects.none()
    serializer_class = DocumentSerializer
    permission_classes = [MayAddDocuments]
    pagination_class = Pages
    filter_backends = [DjangoFilterBackend]
    filterset_class = DocumentFilter

    def get_queryset(self) -> QuerySet[Document]:
        return listed(self.request.user).select_related("stored_text")

    def perform_create(self, serializer: BaseSerializer[Document]) -> None:
        serializer.instance = add_document(
            author=author_of(self.request), **serializer.validated_data
        )


class OneDocument(generics.RetrieveUpdateDestroyAPIView[Document]):
    """A document. Its title, subcorpus, status and metadata can change. Deleting bins it."""

    serializer_class = DocumentSerializer
    http_method_names = ["get", "patch", "delete", "head", "options"]

    def get_permissions(self) -> list[MayRead]:
        return [MayAdminister() if self.request.method == "DELETE" else MayCurate()]

    def get_queryset(self) -> QuerySet[Document]:
        return readable(self.request.user)

    def perform_destroy(self, instance: Document) -> None:
        move_to_bin(Document.objects.filter(pk=instance.pk))

    def perform_update(self, serializer: BaseSerializer[Document]) -> None:
        assert serializer.instance is not None
        change_details(serializer.instance, author_of(self.request), **serializer.validated_data)


class Reprocess(APIView):
    """Reprocesses one document."""

    permission_classes = [MayCurate]

    @extend_schema(request=None, responses={202: RevisionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Analyse every sentence afresh, keeping every BOW."""
        revision = reprocess(document_for(request, pk))
        return Response({"revision": revision}, status.HTTP_202_ACCEPTED)


class Restore(APIView):
    """Takes a document out of the bin."""

    permission_classes = [MayAdminister]

    @extend_schema(request=None, responses=DocumentSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Bring a document back from the bin."""
        document = get_object_or_404(Document, pk=pk)
        move_to_bin(Document.objects.filter(pk=pk), binned=False)
        return Response(DocumentSerializer(document).data)
