"""Routes for Bits of Wisdom."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation import editing
from annotation.api.corpus.documents import RevisionSerializer
from annotation.api.support.paging import LongPages
from annotation.api.support.parsing import ExactText, valid
from annotation.api.support.permissions import MayAnnotate, author_of, document_for
from annotation.api.support.submissions import KEY_PARAMETER, one_or_many, submit_body
from annotation.editing.documents import DocumentLog
from annotation.history.bow_entries import Entry, entries, overridden
from annotation.models import Document
from bows.judge import Source
from bows.log import State, as_vote, document_of, whole_log
from bows.validation import Draft


class DraftSerializer(serializers.Serializer[Draft]):
    """A BOW to submit."""

    layer = ExactText(help_text="One of those that `layers/` lists.")
    start = serializers.IntegerField(help_text="In code points.")
    end = serializers.IntegerField(help_text="Exclusive.")
    text = ExactText(help_text="The document's text from `start` to `end`, as a check.")
    value = ExactText()
    confidence = serializers.FloatField(min_value=0, max_value=1, required=False, allow_null=True)
    settles = serializers.BooleanField(
        required=False, help_text="An expert's ruling: whatever the judge, earlier BOWs give way."
    )


class BowSerializer(serializers.Serializer[Entry]):
    """A stored BOW, with what has become of it."""

    id = serializers.IntegerField(source="vote.id")
    layer = serializers.CharField(source="vote.constraint.layer")
    start = serializers.IntegerField(source="vote.constraint.start")
    end = serializers.IntegerField(source="vote.constraint.end")
    text = serializers.CharField(source="excerpt.text")
    value = serializers.CharField(source="vote.constraint.value")
    confidence = serializers.FloatField(source="vote.constraint.confidence", allow_null=True)
    author = serializers.CharField()
    source = serializers.ChoiceField([s.value for s in Source], source="vote.source")  # type: ignore[assignment]
    batch = serializers.IntegerField(source="vote.batch", allow_null=True)
    revision = serializers.IntegerField(source="vote.revision")
    created_at = serializers.DateTimeField(source="vote.created_at")
    state = serializers.ChoiceField([state.value for state in State])
    reason = serializers.CharField(help_text="Why it is not applied.")


class SubmissionSerializer(RevisionSerializer):
    """The revision that a submission made, and its BOWs."""

    bows = BowSerializer(many=True)
    overrode = BowSerializer(
        many=True, help_text="Colleagues' BOWs, made after `seen`, that these outvote."
    )


class SeenSerializer(serializers.Serializer[Any]):
    """The parameter that asks whose BOWs a submission overrode."""

    seen = serializers.IntegerField(
        required=False, help_text="The revision that you were looking at."
    )


class Bows(generics.GenericAPIView[Any]):
    """A document's log."""

    serializer_class = BowSerializer
    permission_classes = [MayAnnotate]
    pagination_class = LongPages

    @extend_schema(responses=BowSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """A document's BOWs, oldest first, each with its state."""
        document = document_for(request, pk)
        page = self.paginate_queryset(whole_log(pk, document.revision)) or []
        return self.get_paginated_response(serialized(document, page))

    @extend_schema(
        request=one_or_many("Drafts", DraftSerializer),
        parameters=[SeenSerializer, KEY_PARAMETER],
        responses={201: SubmissionSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Submit one BOW or a list. Either all are stored, as one revision, or none is."""
        document = document_for(request, pk)
        seen = valid(SeenSerializer, request.query_params).get("seen")
        bows = submit_body(request, DocumentLog(document), DraftSerializer, Draft)
        document.refresh_progress()
        made = list(map(as_vote, bows))
        lost = [] if seen is None else overridden(document, made, seen)
        overrode = [BowSerializer(entry).data for entry in lost]
        body = {
            "revision": bows[0].revision,
            "bows": serialized(document, made),
            "overrode": overrode,
        }
        return Response(body, status.HTTP_201_CREATED)


def serialized(document: Document, votes: Any) -> Any:
    """A document's BOWs as JSON, each with its state."""
    return BowSerializer(entries(document, votes), many=True).data  # type: ignore[arg-type]


class RetractBow(APIView):
    """Undoes one BOW of a document."""

    permission_classes = [MayAnnotate]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Undo one BOW. It stays in the log, as `retracted`."""
        document = document_for(request, document_of(pk) or 0)
        votes = [vote for vote in whole_log(document.pk, document.revision) if vote.id == pk]
        if not votes:
            raise Http404("There is no such BOW.")
        return Response({"revision": editing.retract(document, votes, author_of(request))})


class RetractRevision(APIView):
    """Undoes one submission to a document."""

    permission_classes = [MayAnnotate]

    @extend_schema(request=None, responses=RevisionSerializer)
    def post(self, request: Request, pk: int, revision: int) -> Response:
        """Undo all the BOWs that were submitted together as this revision."""
        document = document_for(request, pk)
        bows = [vote for vote in whole_log(pk, revision) if vote.revision == revision]
        if not bows:
            raise Http404(f"Revision {revision} added no BOWs.")
        return Response({"revision": editing.retract(document, bows, author_of(request))})
