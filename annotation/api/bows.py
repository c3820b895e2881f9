"""Routes for Bits of Wisdom."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, PolymorphicProxySerializer, extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation import editing
from annotation.api.access import MayAnnotate, author_of
from annotation.api.documents import RevisionSerializer
from annotation.api.paging import LongPages
from annotation.api.parsing import ExactText
from annotation.history import Entry, entries, log_of
from annotation.models import Document
from bows.judge import Source
from bows.log import State
from bows.models import Bow
from bows.validation import Draft, InvalidBowError

_KEY = "Idempotency-Key"


class DraftSerializer(serializers.Serializer[Draft]):
    layer = ExactText(help_text="One of those that `layers/` lists.")
    start = serializers.IntegerField(help_text="In code points.")
    end = serializers.IntegerField(help_text="Exclusive.")
    text = ExactText(help_text="The document's text from `start` to `end`, as a check.")
    value = ExactText()


class BowSerializer(serializers.Serializer[Entry]):
    id = serializers.IntegerField(source="bow.id")
    layer = serializers.CharField(source="bow.layer")
    start = serializers.IntegerField(source="bow.start")
    end = serializers.IntegerField(source="bow.end")
    text = serializers.CharField(source="bow.text")
    value = serializers.CharField(source="bow.value")
    author = serializers.CharField(source="bow.author")
    source = serializers.ChoiceField([s.value for s in Source], source="bow.source")  # type: ignore[assignment]
    revision = serializers.IntegerField(source="bow.revision")
    created_at = serializers.DateTimeField(source="bow.created_at")
    state = serializers.ChoiceField([state.value for state in State])
    reason = serializers.CharField(help_text="Why it is not applied.")


class SubmissionSerializer(RevisionSerializer):
    bows = BowSerializer(many=True)


class Bows(generics.GenericAPIView[Any]):
    serializer_class = BowSerializer
    permission_classes = [MayAnnotate]
    pagination_class = LongPages

    @extend_schema(responses=BowSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """A document's BOWs, oldest first, each with its state."""
        document = get_object_or_404(Document, pk=pk)
        page = self.paginate_queryset(log_of(document)) or []
        return self.get_paginated_response(_serialized(document, page))

    @extend_schema(
        request=PolymorphicProxySerializer(
            "Drafts", [DraftSerializer, DraftSerializer(many=True)], None, many=False
        ),
        parameters=[OpenApiParameter(_KEY, location="header", description="Makes a retry safe.")],
        responses={201: SubmissionSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Submit one BOW or a list. Either all are stored, as one revision, or none is."""
        document = get_object_or_404(Document.objects.select_related("stored_text"), pk=pk)
        key = request.headers.get(_KEY, "")
        if len(key) > 200 or not key.isprintable():
            raise serializers.ValidationError({_KEY: ["It is at most 200 printable characters."]})
        try:
            bows = editing.submit(document, author_of(request), _drafts(request.data), key)
        except InvalidBowError as error:
            raise _refusal(request.data, error.position, {error.field: [str(error)]}) from None
        document.refresh_from_db(fields=["revision", "processed_revision", "notes"])
        body = {"revision": bows[0].revision, "bows": _serialized(document, bows)}
        return Response(body, status.HTTP_201_CREATED)


def _serialized(document: Document, bows: Any) -> Any:
    return BowSerializer(entries(document, bows), many=True).data  # type: ignore[arg-type]


def _drafts(body: Any) -> list[Draft]:
    items = body if isinstance(body, list) else [body]
    editing.check_count(len(items))
    reader, drafts = DraftSerializer(), []
    for position, item in enumerate(items):
        try:
            drafts.append(Draft(**reader.run_validation(item)))
        except serializers.ValidationError as error:
            raise _refusal(body, position, serializers.as_serializer_error(error)) from None
    return drafts


def _refusal(body: Any, position: int, causes: dict[str, Any]) -> serializers.ValidationError:
    """For a list, the causes stand under the position of the BOW that has them."""
    return serializers.ValidationError(
        {str(position): causes} if isinstance(body, list) else causes
    )


class RetractBow(APIView):
    permission_classes = [MayAnnotate]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Undo one BOW. It stays in the log, as `retracted`."""
        document = get_object_or_404(Bow, pk=pk).document
        return Response(
            {"revision": editing.retract(document, document.bows.filter(pk=pk), author_of(request))}
        )


class RetractRevision(APIView):
    permission_classes = [MayAnnotate]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int, revision: int) -> Response:
        """Undo all the BOWs that were submitted together as this revision."""
        document = get_object_or_404(Document, pk=pk)
        bows = document.bows.filter(revision=revision)
        if not bows.exists():
            raise Http404(f"Revision {revision} added no BOWs.")
        return Response({"revision": editing.retract(document, bows, author_of(request))})
