"""Routes for the BOWs of alignments."""

from collections.abc import Iterable
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.corpus.documents import RevisionSerializer
from annotation.api.support.paging import LongPages
from annotation.api.support.parsing import ExactText
from annotation.api.support.permissions import MayAddDocuments, author_of
from annotation.api.support.schema import SpanSerializer
from annotation.api.support.submissions import KEY_PARAMETER, one_or_many, submit_body
from annotation.api.translations.alignments import translation_for
from annotation.editing.translations import TranslationLog, retract
from annotation.models import Translation
from annotation.translations.alignments import fates
from bows.alignment_bows import PairDraft, Quote
from bows.log import Fate, State
from bows.models import PairBow
from toolchain.drs import Span


class QuoteSerializer(SpanSerializer):
    """A span of one side, with its words."""

    text = ExactText(help_text="The document's text from `start` to `end`, as a check.")


class PairDraftSerializer(serializers.Serializer[Any]):
    """A BOW on an alignment, to submit."""

    layer = ExactText(help_text="`link` for words, `pair` for sentences.")
    first = QuoteSerializer(allow_null=True, default=None)
    second = QuoteSerializer(allow_null=True, default=None)
    value = ExactText(help_text="`linked` or `unlinked`; `paired` or `approved`.")


class PairBowSerializer(PairDraftSerializer):
    """A stored BOW on an alignment, with what has become of it."""

    id = serializers.IntegerField()
    author = serializers.CharField()
    source = serializers.CharField()  # type: ignore[assignment]
    revision = serializers.IntegerField()
    state = serializers.CharField()
    reason = serializers.CharField()


class PairSubmissionSerializer(RevisionSerializer):
    """The revision that a submission to an alignment made, and its BOWs."""

    bows = PairBowSerializer(many=True)


def _draft(layer: str, first: Any, second: Any, value: str) -> PairDraft:
    first, second = (Quote(**side) if side else None for side in (first, second))
    return PairDraft(layer, first, second, value)


def _quoted(span: Span | None, text: str) -> dict[str, Any] | None:
    if span is None:
        return None
    start, end = span
    return {"start": start, "end": end, "text": text[start:end]}


def _serialized(translation: Translation, bows: Iterable[PairBow]) -> list[dict[str, Any]]:
    """The BOWs as JSON, each with its words and its fate."""
    standing = fates(translation)
    first_text, second_text = (document.text for document in translation.documents)
    return [
        {
            "id": bow.pk,
            "layer": bow.layer,
            "value": bow.value,
            "source": bow.source,
            "revision": bow.revision,
            "first": _quoted(bow.claim.first, first_text),
            "second": _quoted(bow.claim.second, second_text),
            "author": bow.author.username,
            **standing.get(bow.pk, Fate(State.RETRACTED))._asdict(),
        }
        for bow in bows
    ]


class PairBows(generics.GenericAPIView[Any]):
    """A translation's log."""

    serializer_class = PairBowSerializer
    permission_classes = [MayAddDocuments]
    pagination_class = LongPages

    @extend_schema(responses=PairBowSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """An alignment's BOWs, oldest first, each with its state."""
        translation = translation_for(request, pk)
        page = self.paginate_queryset(translation.bows.select_related("author")) or []
        return self.get_paginated_response(_serialized(translation, page))

    @extend_schema(
        request=one_or_many("PairDrafts", PairDraftSerializer),
        parameters=[KEY_PARAMETER],
        responses={201: PairSubmissionSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Submit one BOW or a list. Either all are stored, as one revision, or none is."""
        translation = translation_for(request, pk)
        bows = submit_body(request, TranslationLog(translation), PairDraftSerializer, _draft)
        body = {"revision": bows[0].revision, "bows": _serialized(translation, bows)}
        return Response(body, status.HTTP_201_CREATED)


class RetractPairBow(APIView):
    """Undoes one BOW of a translation."""

    permission_classes = [MayAddDocuments]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int, bow: int) -> Response:
        """Undo one BOW."""
        return _retracted(request, pk, id=bow)


class RetractPairRevision(APIView):
    """Undoes one submission to a translation."""

    permission_classes = [MayAddDocuments]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int, revision: int) -> Response:
        """Undo all the BOWs that were submitted together as this revision."""
        return _retracted(request, pk, revision=revision)


def _retracted(request: Request, pk: int, **which: int) -> Response:
    translation = translation_for(request, pk)
    if not (bows := translation.bows.filter(**which)).exists():
        raise Http404("There is no such BOW.")
    return Response({"revision": retract(translation, bows, author_of(request))})
