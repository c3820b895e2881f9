"""Routes for blind annotation and agreement."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.access import assigned, listed
from annotation.accounts.models import User
from annotation.api.corpus.documents import DocumentSerializer, RevisionSerializer
from annotation.api.support.paging import Pages, listing_of
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import (
    Admins,
    Experts,
    MayAdminister,
    author_of,
    document_for,
)
from annotation.models import LARGEST_ID, Document
from annotation.review import blind
from annotation.review.agreement import Agreement, PairAgreement, agreement


class AssignmentSerializer(serializers.Serializer[Any]):
    """Documents to annotate blind, and who is to do so."""

    documents = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=LARGEST_ID),
        max_length=blind.MOST_DOCUMENTS,
    )
    annotators = serializers.SlugRelatedField("username", queryset=User.objects.all(), many=True)


class AdjudicationSerializer(serializers.Serializer[Any]):
    """The options of an adjudication."""

    drop_open = serializers.BooleanField(
        default=False, help_text="Do not wait for the other copies."
    )


class PairSerializer(serializers.Serializer[PairAgreement]):
    """How far two annotators agree."""

    annotators = serializers.ListField(child=serializers.CharField())
    cohen = serializers.FloatField(allow_null=True)
    confusion = serializers.SerializerMethodField(help_text="Each is two labels and a count.")

    def get_confusion(self, pair: PairAgreement) -> list[list[Any]]:
        return [[*labels, count] for labels, count in pair.confusion.most_common()]


class AgreementSerializer(serializers.Serializer[Agreement]):
    """How far all the annotators agree on a layer."""

    layer = serializers.CharField(source="layer.name")
    items = serializers.IntegerField(source="size")
    disagreements = serializers.IntegerField()
    fleiss = serializers.FloatField(allow_null=True)
    alpha = serializers.FloatField(allow_null=True)
    pairs = PairSerializer(many=True)


class Assignments(generics.ListAPIView[Document]):
    """The blind copies that wait for you."""

    queryset = Document.objects.none()
    serializer_class = DocumentSerializer
    permission_classes = [MayAdminister]
    pagination_class = Pages

    def get_queryset(self) -> QuerySet[Document]:
        return assigned(self.request.user).select_related("stored_text")

    @extend_schema(
        request=AssignmentSerializer,
        responses={201: inline_serializer("Copies", {"copies": serializers.IntegerField()})},
    )
    def post(self, request: Request) -> Response:
        """Give each annotator a private copy of each document."""
        body = valid(AssignmentSerializer, request.data)
        documents = listed(None).filter(pk__in=body["documents"])
        if missing := set(body["documents"]).difference(documents.values_list("pk", flat=True)):
            raise serializers.ValidationError(
                {"documents": f"There is no document {min(missing)}."}
            )
        copies = blind.assign(documents, set(body["annotators"]))
        return Response({"copies": copies}, status.HTTP_201_CREATED)


class HandIn(APIView):
    """Hands in a blind copy."""

    permission_classes = [Experts]

    @extend_schema(request=None, responses=DocumentSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Say that your copy is finished."""
        blind.hand_in(copy := document_for(request, pk), author_of(request))
        return Response(DocumentSerializer(copy).data)


class Adjudicate(APIView):
    """Ends the blind annotation of a document."""

    permission_classes = [Admins]

    @extend_schema(request=AdjudicationSerializer, responses=RevisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Bring the copies' answers into the original. Their differences become conflicts."""
        original = get_object_or_404(listed(None), pk=pk)
        options = valid(AdjudicationSerializer, request.data)
        return Response({"revision": blind.adjudicate(original, **options)})


class Agreements(APIView):
    """The agreement between blind annotators."""

    permission_classes = [Admins]

    @extend_schema(responses=listing_of(AgreementSerializer))
    def get(self, request: Request) -> Response:
        """By layer, over the copies that have been handed in."""
        found = agreement(blind.handed_in(author_of(request)))
        return Response(
            {"results": [AgreementSerializer(each).data for each in found], "next": None}
        )
