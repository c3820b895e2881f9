"""Routes for a game client. It answers with an ordinary BOW, whose `confidence` is the stake."""

import random
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.support.paging import Pages
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import Voters, author_of
from annotation.game.playing import leaderboard, next_question
from annotation.game.questions import KINDS, Question


class GameQuerySerializer(serializers.Serializer[Any]):
    """The layer that a player wants to be asked about."""

    layer = serializers.ChoiceField(list(KINDS), required=False)


class GameQuestionSerializer(serializers.Serializer[Question]):
    """A question of the game, with its possible answers."""

    document = serializers.IntegerField(source="document.pk")
    layer = serializers.CharField()
    start = serializers.IntegerField(source="token.start")
    end = serializers.IntegerField(source="token.end")
    text = serializers.CharField(source="token.text")
    prompt = serializers.CharField()
    before = serializers.CharField(source="excerpt.before")
    marked = serializers.CharField(source="excerpt.text")
    after = serializers.CharField(source="excerpt.after")
    options = serializers.DictField(child=serializers.CharField(), help_text="By value.")


class StandingSerializer(serializers.Serializer[Any]):
    """A player's place on the leaderboard."""

    player = serializers.CharField(source="player__username")
    points = serializers.FloatField(source="total")
    answers = serializers.IntegerField(source="given")


class NextQuestion(APIView):
    """Asks a player a question."""

    permission_classes = [Voters]

    @extend_schema(parameters=[GameQuerySerializer], responses=GameQuestionSerializer)
    def get(self, request: Request) -> Response:
        """A question that you have not answered."""
        layer = valid(GameQuerySerializer, request.query_params).get("layer")
        if question := next_question(author_of(request), layer, random.Random()):
            return Response(GameQuestionSerializer(question).data)
        raise Http404("No question was found that you have not answered.")


class Leaderboard(generics.ListAPIView[Any]):
    """The players, best first."""

    serializer_class = StandingSerializer
    pagination_class = Pages

    def get_queryset(self) -> Any:
        return leaderboard()
