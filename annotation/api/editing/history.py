"""Routes for what has happened: changes, differences and comments."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from annotation.api.support.paging import Feed, LongPages
from annotation.api.support.parsing import ExactText, valid
from annotation.api.support.permissions import MayCurate, author_of, document_for
from annotation.history.at_revision import Difference, difference
from annotation.history.comments import add_comment
from annotation.history.feed import narrowed, recent_changes
from annotation.models import LARGEST_ID, Change, Comment


class ChangeSerializer(serializers.ModelSerializer[Change]):
    """A line of the feed of recent changes."""

    author = serializers.CharField(allow_null=True)

    class Meta:
        model = Change
        fields = ["id", "document", "revision", "author", "summary", "created_at"]


class FeedQuerySerializer(serializers.Serializer[Any]):
    """The parameters that narrow the feed."""

    person = serializers.CharField(default="")
    document = serializers.IntegerField(required=False, min_value=1, max_value=LARGEST_ID)


class DifferenceQuerySerializer(serializers.Serializer[Any]):
    """The two revisions to compare. `from` is a keyword, so the fields are made in a method."""

    def get_fields(self) -> dict[str, Any]:
        return {
            "from": serializers.IntegerField(default=1),
            "to": serializers.IntegerField(required=False, help_text="By default the latest."),
        }


class DifferenceSerializer(serializers.Serializer[Difference]):
    """A value that differs between two revisions."""

    layer = serializers.CharField(help_text="Or `drs`, for the conditions that the words give.")
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    text = serializers.CharField(source="excerpt.text")
    before = serializers.CharField(allow_null=True)
    after = serializers.CharField(allow_null=True)


class CommentSerializer(serializers.ModelSerializer[Comment]):
    """A comment on a span, or without one on the whole document."""

    author = serializers.CharField(read_only=True)
    text = ExactText()

    class Meta:
        model = Comment
        fields = ["id", "start", "end", "text", "author", "created_at"]
        read_only_fields = ["created_at"]


@extend_schema(parameters=[FeedQuerySerializer])
class RecentChanges(generics.ListAPIView[Change]):
    """Newest first: of the site, a person or a document."""

    queryset = Change.objects.none()
    serializer_class = ChangeSerializer
    pagination_class = Feed

    def get_queryset(self) -> QuerySet[Change]:
        query = valid(FeedQuerySerializer, self.request.query_params)
        if "document" not in query:
            return recent_changes(self.request.user, query["person"])
        return narrowed(
            document_for(self.request, query["document"]).changes.all(), query["person"]
        )


class Differences(generics.GenericAPIView[Any]):
    """Compares two revisions of a document."""

    serializer_class = DifferenceSerializer
    pagination_class = LongPages

    @extend_schema(
        parameters=[DifferenceQuerySerializer], responses=DifferenceSerializer(many=True)
    )
    def get(self, request: Request, pk: int) -> Response:
        """Every value that differs between two revisions."""
        query = valid(DifferenceQuerySerializer, request.query_params)
        document = document_for(request, pk)
        found = difference(document, query["from"], query.get("to", document.revision))
        return self.get_paginated_response(
            self.get_serializer(self.paginate_queryset(found), many=True).data
        )


class Comments(generics.ListAPIView[Comment]):
    """A document's comments, oldest first."""

    queryset = Comment.objects.none()
    serializer_class = CommentSerializer
    permission_classes = [MayCurate]
    pagination_class = LongPages

    def get_queryset(self) -> QuerySet[Comment]:
        return document_for(self.request, self.kwargs["pk"]).comments.select_related("author")

    @extend_schema(responses={201: CommentSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Comment on a span, or without one on the whole document."""
        given = valid(CommentSerializer, request.data)
        comment = add_comment(document_for(request, pk), author_of(request), **given)
        return Response(CommentSerializer(comment).data, status.HTTP_201_CREATED)
