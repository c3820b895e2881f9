"""Routes that compare texts."""

from typing import Any

from django.http import Http404, StreamingHttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.support.downloads import streamed
from annotation.api.support.paging import Pages, listing_of, whole_list
from annotation.api.support.parsing import ExactText, valid
from annotation.api.support.permissions import Experts, author_of
from annotation.api.support.requested_analysis import Shown
from annotation.api.support.schema import WordSerializer
from annotation.assistants.comparing import (
    compared,
    record_verdict,
    similar_sentences,
    verdicts_as_csv,
)
from annotation.models import Verdict


class TextsSerializer(serializers.Serializer[Any]):
    """Two texts to compare."""

    first = ExactText(help_text="In English. For entailment, the premise.")
    second = ExactText()


class ComparisonSerializer(serializers.Serializer[Any]):
    """How two texts relate, with the evidence."""

    relatedness = serializers.FloatField(help_text="From 1 to 5.")
    paraphrase = serializers.BooleanField()
    entailment = serializers.CharField()
    decided_by = serializers.CharField(help_text="What gave `entailment`: `proof` or `classifier`.")
    reasons = serializers.ListField(
        child=serializers.CharField(),
        help_text="The axioms that the proof used, or else what stands in the way of one.",
    )
    measures = serializers.DictField(child=serializers.FloatField())
    matches = serializers.ListField(
        help_text="Each with a `first` and a `second` word, and a `score`."
    )


class SimilarSerializer(WordSerializer):
    """A sentence of the corpus, with how alike it is."""

    score = serializers.FloatField()
    document = serializers.IntegerField()
    title = serializers.CharField()


class VerdictSerializer(serializers.ModelSerializer[Verdict]):
    """An expert's judgement of two texts."""

    author = serializers.CharField(read_only=True)

    class Meta:
        model = Verdict
        fields = "__all__"


class Compare(APIView):
    """Compares two texts."""

    permission_classes = [IsAuthenticated]

    @extend_schema(request=TextsSerializer, responses=ComparisonSerializer)
    def post(self, request: Request) -> Response:
        """How alike two texts are, and whether the second follows from the first."""
        return Response(compared(**valid(TextsSerializer, request.data)))


class SimilarSentences(APIView):
    """Finds similar sentences."""

    @extend_schema(responses=listing_of(SimilarSerializer))
    def get(self, request: Request, pk: int, offset: int) -> Response:
        """The corpus's sentences that are most like the one at an offset."""
        shown = Shown(request, pk)
        if not (sentence := shown.sentence(offset)):
            raise Http404(f"There is no sentence at offset {offset}.")
        return whole_list(
            [each._asdict() for each in similar_sentences(shown.document, sentence, request.user)]
        )


class Verdicts(generics.ListCreateAPIView[Verdict]):
    """What experts have said of pairs of texts, newest first."""

    queryset = Verdict.objects.select_related("author")
    serializer_class = VerdictSerializer
    permission_classes = [Experts]
    pagination_class = Pages

    def perform_create(self, serializer: serializers.BaseSerializer[Verdict]) -> None:
        serializer.instance = record_verdict(author_of(self.request), **serializer.validated_data)


class VerdictsAsCsv(APIView):
    """Downloads the experts' verdicts as CSV."""

    permission_classes = [Experts]

    @extend_schema(responses={(200, "text/csv"): bytes})
    def get(self, request: Request) -> StreamingHttpResponse:
        """Every verdict, with its author."""
        return streamed(verdicts_as_csv(), "text/csv", "verdicts.csv")
