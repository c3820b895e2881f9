"""Routes that search the corpus."""

from typing import Any

from django.http import StreamingHttpResponse
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from annotation.api.support.downloads import streamed
from annotation.api.support.parsing import ExactText, FiltersSerializer, valid
from annotation.corpus.filters import filters_in
from annotation.models import LARGEST_ID
from annotation.search.hits import PAGE_SIZE, Hit, Search, as_csv
from annotation.search.lexicon import Use, uses_of


class SearchQuerySerializer(FiltersSerializer):
    """A query, the documents to search, and where to go on."""

    q = ExactText(help_text='Plain words, or CQL such as `[lemma="the"] [pos="NN.*"]`.')
    pos = ExactText(required=False, help_text="Some word of the hit must have it.")
    category = ExactText(required=False, help_text="Likewise.")
    after = serializers.IntegerField(
        default=0, min_value=0, max_value=LARGEST_ID, help_text="A cursor."
    )


class HitsQuerySerializer(SearchQuerySerializer):
    """A query, and how many hits a page holds."""

    page_size = serializers.IntegerField(default=PAGE_SIZE, min_value=1, max_value=1000)


class CountsQuerySerializer(SearchQuerySerializer):
    """A query, and the attribute to count its hits by."""

    by = serializers.CharField(default="word", help_text="A token layer, word, role or negated.")


class LexiconQuerySerializer(FiltersSerializer):
    """A lemma, and the documents to look for it in."""

    lemma = serializers.CharField(max_length=200)


class HitSerializer(serializers.Serializer[Hit]):
    """A match, with the words around it."""

    document = serializers.IntegerField()
    title = serializers.CharField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    left = serializers.CharField()
    text = serializers.CharField()
    right = serializers.CharField()


class UseSerializer(serializers.Serializer[Use]):
    """One combination of a category, a sense and roles that a lemma has."""

    category = serializers.CharField(source="values.category")
    sense = serializers.CharField(source="values.sense")
    roles = serializers.CharField(source="values.roles")
    gloss = serializers.CharField()
    count = serializers.IntegerField()
    query = serializers.CharField()
    examples = HitSerializer(many=True)


def _listing(name: str, results: serializers.Field[Any, Any, Any, Any]) -> Any:
    stopped = serializers.BooleanField(help_text="The time limit came before the corpus's end.")
    following = serializers.URLField(allow_null=True)
    return inline_serializer(name, {"results": results, "next": following, "stopped": stopped})


def _page(request: Request, search: Search, results: Any) -> Response:
    """A page of results, with the address at which the search goes on."""
    address = request.build_absolute_uri()
    following = (
        None if search.after is None else replace_query_param(address, "after", search.after)
    )
    return Response({"results": results, "next": following, "stopped": search.stopped})


class Hits(APIView):
    """Searches the corpus."""

    @extend_schema(
        parameters=[HitsQuerySerializer], responses=_listing("Hits", HitSerializer(many=True))
    )
    def get(self, request: Request) -> Response:
        """Hits in the corpus's order. A page ends with a sentence, so it may be a little over."""
        query = valid(HitsQuerySerializer, request.query_params)
        search = Search(request.user, query, query["after"])
        hits = [HitSerializer(hit).data for hit in search.hits(query["page_size"])]
        return _page(request, search, hits)


class Counts(APIView):
    """Counts a query's hits."""

    @extend_schema(
        parameters=[CountsQuerySerializer], responses=_listing("Counts", serializers.ListField())
    )
    def get(self, request: Request) -> Response:
        """Each `value` with its `count`. If it stopped, `next` counts the rest."""
        query = valid(CountsQuerySerializer, request.query_params)
        search = Search(request.user, query, query["after"])
        counts = search.counts(query["by"]).most_common()
        return _page(request, search, [{"value": value, "count": n} for value, n in counts])


class HitsAsCsv(APIView):
    """Downloads a query's hits."""

    @extend_schema(parameters=[SearchQuerySerializer], responses={(200, "text/csv"): bytes})
    def get(self, request: Request) -> StreamingHttpResponse:
        """All hits, with their tags."""
        query = valid(SearchQuerySerializer, request.query_params)
        return streamed(as_csv(Search(request.user, query, query["after"])), "text/csv", "hits.csv")


class Lexicon(APIView):
    """The semantic lexicon."""

    @extend_schema(
        parameters=[LexiconQuerySerializer], responses=_listing("Uses", UseSerializer(many=True))
    )
    def get(self, request: Request) -> Response:
        """A lemma's categories, senses and roles across the corpus."""
        query = valid(LexiconQuerySerializer, request.query_params)
        uses, whole = uses_of(query["lemma"], request.user, filters_in(query))
        results = [UseSerializer(use).data for use in uses]
        return Response({"results": results, "next": None, "stopped": not whole})
