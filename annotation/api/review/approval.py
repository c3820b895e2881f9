"""Routes for experts' review: approval, and the review queues."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from annotation.api.corpus.documents import RevisionSerializer
from annotation.api.support.paging import listing_of
from annotation.api.support.parsing import FiltersSerializer, valid
from annotation.api.support.permissions import Experts, author_of, document_for
from annotation.review import approval
from annotation.review.queues import PAGE_SIZE, REVIEW_QUEUES, Option, Question

_MOST_SKIPPED = 10**6


class WithdrawalSerializer(serializers.Serializer[Any]):
    """The layers whose approval is withdrawn."""

    layers = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        allow_empty=False,
        help_text="By default all.",
    )


class ApprovalSerializer(WithdrawalSerializer):
    """The layers to approve, and the revision that was looked at."""

    revision = serializers.IntegerField(required=False, help_text="Refuse if it is not the latest.")


class ReviewQueueQuerySerializer(FiltersSerializer):
    """The parameters that narrow and page a review queue."""

    layer = serializers.CharField(default="")
    skip = serializers.IntegerField(default=0, min_value=0, max_value=_MOST_SKIPPED)


class OptionSerializer(serializers.Serializer[Option]):
    """One answer to a question."""

    value = serializers.CharField()
    meaning = serializers.CharField()
    support = serializers.CharField(help_text="Who says so, or how likely the model finds it.")
    holds = serializers.BooleanField()


class QuestionSerializer(serializers.Serializer[Question]):
    """A place that waits for an expert's ruling."""

    document = serializers.IntegerField(source="document.pk")
    layer = serializers.CharField(source="layer.name")
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    text = serializers.CharField(source="excerpt.text")
    options = OptionSerializer(many=True)


class Approve(APIView):
    """Approves a document's layers."""

    permission_classes = [Experts]

    @extend_schema(request=ApprovalSerializer, responses=RevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Make layers gold, which pins their values."""
        body, document = valid(ApprovalSerializer, request.data), document_for(request, pk)
        revision = approval.approve(
            document, author_of(request), body.get("layers"), body.get("revision")
        )
        return Response({"revision": revision})


class Withdraw(APIView):
    """Withdraws an approval."""

    permission_classes = [Experts]

    @extend_schema(request=WithdrawalSerializer, responses=RevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Take an approval back."""
        layers = valid(WithdrawalSerializer, request.data).get("layers")
        return Response(
            {"revision": approval.withdraw(document_for(request, pk), author_of(request), layers)}
        )


class ReviewQueue(APIView):
    """The questions in one review queue."""

    permission_classes = [Experts]

    @extend_schema(
        parameters=[ReviewQueueQuerySerializer], responses=listing_of(QuestionSerializer)
    )
    def get(self, request: Request, name: str) -> Response:
        """`conflicts`, `drift` or `doubts`. Answer one with a BOW that has `settles`."""
        if name not in REVIEW_QUEUES:
            raise Http404(f"The review queues are: {', '.join(REVIEW_QUEUES)}.")
        query = valid(ReviewQueueQuerySerializer, request.query_params)
        questions = REVIEW_QUEUES[name](request.user, query, query["skip"])
        later = replace_query_param(request.build_absolute_uri(), "skip", query["skip"] + PAGE_SIZE)
        results = [QuestionSerializer(question).data for question in questions]
        return Response({"results": results, "next": later if len(results) == PAGE_SIZE else None})
