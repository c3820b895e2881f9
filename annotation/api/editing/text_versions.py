"""The route that corrects a document's text."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.corpus.documents import DocumentSerializer
from annotation.api.editing.bows import BowSerializer
from annotation.api.support.parsing import ExactText, valid
from annotation.api.support.permissions import MayCurate, author_of, document_for
from annotation.history.bow_entries import left_behind
from annotation.models import Document
from annotation.text_versions import revise


class NewTextSerializer(serializers.Serializer[Any]):
    """A document's corrected text."""

    text = ExactText()


class VersionSerializer(DocumentSerializer):
    """A new version of a document, with the BOWs that it could not take over."""

    left_behind = serializers.SerializerMethodField(help_text="The BOWs whose text changed.")

    class Meta(DocumentSerializer.Meta):
        fields = [*DocumentSerializer.Meta.fields, "left_behind"]

    def get_left_behind(self, document: Document) -> list[dict[str, Any]]:
        return [dict(BowSerializer(entry).data) for entry in left_behind(document)]


class Versions(APIView):
    """Makes new versions of a document."""

    permission_classes = [MayCurate]

    @extend_schema(request=NewTextSerializer, responses={201: VersionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Make a new document with a corrected text. It takes this one's place and its BOWs."""
        text = valid(NewTextSerializer, request.data)["text"]
        new = revise(document_for(request, pk), text, author_of(request))
        return Response(VersionSerializer(new).data, status.HTTP_201_CREATED)
