"""Routes for batches of BOWs."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation import batches
from annotation.api.editing.bows import DraftSerializer
from annotation.api.support.paging import Pages
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import Contributors, author_of
from annotation.api.support.submissions import read_drafts, refusals
from annotation.models import LARGEST_ID
from bows.models import LONGEST_TITLE, Batch
from bows.validation import Draft


class PlacedDraftSerializer(DraftSerializer):
    """A BOW to submit, with the id of its document."""

    document = serializers.IntegerField(min_value=1, max_value=LARGEST_ID)


class MoreBowsSerializer(serializers.Serializer[Any]):
    """BOWs to add to a batch."""

    bows = serializers.ListField(help_text="BOWs, each with the id of its `document`.")


class NewBatchSerializer(MoreBowsSerializer):
    """A new batch's title and its first BOWs."""

    title = serializers.CharField(max_length=LONGEST_TITLE)


class BatchSerializer(serializers.ModelSerializer[Batch]):
    """BOWs that were made together and can be undone together."""

    author = serializers.CharField()

    class Meta:
        model = Batch
        fields = ["id", "title", "author", "created_at", "size", "retracted_at"]


def _placed(items: list[Any]) -> list[tuple[int, Draft]]:
    return [
        (row.pop("document"), Draft(**row)) for row in read_drafts(items, PlacedDraftSerializer)
    ]


class Batches(generics.ListAPIView[Batch]):
    """Your batches, newest first; for an admin, everyone's."""

    queryset = Batch.objects.none()
    serializer_class = BatchSerializer
    permission_classes = [Contributors]
    pagination_class = Pages

    def get_queryset(self) -> QuerySet[Batch]:
        return batches.batches_of(author_of(self.request))

    @extend_schema(request=NewBatchSerializer, responses={201: BatchSerializer})
    def post(self, request: Request) -> Response:
        """Submit BOWs for any number of documents. Either all are stored or none is."""
        body = valid(NewBatchSerializer, request.data)
        with refusals(body["bows"]):
            batch = batches.start_batch(author_of(request), body["title"], _placed(body["bows"]))
        return Response(BatchSerializer(batch).data, status.HTTP_201_CREATED)


class BatchBows(APIView):
    """The BOWs of one batch."""

    permission_classes = [Contributors]

    @extend_schema(request=MoreBowsSerializer, responses={201: BatchSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Add to your batch, when a run is more than one request holds."""
        batch = get_object_or_404(Batch, pk=pk)
        items = valid(MoreBowsSerializer, request.data)["bows"]
        with refusals(items):
            batches.extend_batch(batch, author_of(request), _placed(items))
        return Response(BatchSerializer(batch).data, status.HTTP_201_CREATED)


class RetractBatch(APIView):
    """Undoes a batch."""

    permission_classes = [Contributors]

    @extend_schema(request=None, responses=BatchSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Undo every BOW of a batch."""
        batch = get_object_or_404(Batch, pk=pk)
        batches.retract_batch(batch, author_of(request))
        return Response(BatchSerializer(batch).data)
