"""Routes for the lexical assistants and their resources."""

from typing import Any

from django.http import StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.analyses.stored import stored_analysis
from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.downloads import streamed
from annotation.api.support.paging import Pages, listing_of, whole_list
from annotation.api.support.parsing import Language, StrictFiltersSerializer, valid
from annotation.api.support.permissions import Admins, author_of, document_for
from annotation.api.support.schema import SpanSerializer, WordSerializer
from annotation.assistants import reading, resources, wordnets
from annotation.assistants.running import ASSISTANTS, start_assistant
from annotation.exchange.importing.files import File
from annotation.models import Resource
from toolchain.formats.wordnets import WRITERS


class WordQuerySerializer(serializers.Serializer[Any]):
    """A word to correct."""

    word = serializers.CharField(max_length=100)
    language = Language(default="en")


class CorrectionSerializer(serializers.Serializer[Any]):
    """A word that may have been meant."""

    word = serializers.CharField()
    probability = serializers.FloatField()


class MisspellingSerializer(WordSerializer):
    """A doubtful word of a document, with its corrections."""

    corrections = serializers.ListField(child=serializers.CharField())


class TermSerializer(WordSerializer):
    """A term of a document's domain, at its first use."""

    lemma = serializers.CharField()
    count = serializers.IntegerField()
    score = serializers.FloatField(help_text="How unevenly it is spread.")
    senses = serializers.DictField(help_text="Of its first use: the `layer`'s, and each method's.")
    glosses = serializers.DictField()


class FactorSerializer(serializers.Serializer[Any]):
    """The scale on which to score words."""

    factor = serializers.CharField(
        default="", help_text="Two antonyms, such as `weak/strong`. By default, polarity."
    )


class SentimentSerializer(SpanSerializer):
    """The scores of a sentence and its words."""

    score = serializers.FloatField()
    polarity = serializers.CharField()
    tokens = serializers.ListField(
        help_text="Each with `score`, `negated`, and on a factor `level`."
    )


class RunSerializer(StrictFiltersSerializer):
    """An assistant, and the documents to run it on."""

    assistant = serializers.ChoiceField(list(ASSISTANTS))


class ResourceSerializer(serializers.ModelSerializer[Resource]):
    """A file that the site has supplied."""

    class Meta:
        model = Resource
        fields = ["name", "origin"]


class FilesSerializer(serializers.Serializer[Any]):
    """Files or archives that together make one resource."""

    files = serializers.ListField(child=serializers.FileField(), min_length=1)


class LanguageSerializer(serializers.Serializer[Any]):
    """A language."""

    language = Language()


class WordnetQuerySerializer(LanguageSerializer):
    """The language and the format of an exported wordnet."""

    to = serializers.ChoiceField(list(WRITERS), default="omw")


class Spelling(APIView):
    """Corrects one word."""

    @extend_schema(parameters=[WordQuerySerializer], responses=listing_of(CorrectionSerializer))
    def get(self, request: Request) -> Response:
        """Up to five corrections, best first. A word that is right comes first itself."""
        query = valid(WordQuerySerializer, request.query_params)
        found = resources.site_speller(query["language"]).corrections(query["word"])
        return whole_list([{"word": word, "probability": round(p, 3)} for word, p in found])


class Misspellings(APIView):
    """A document's misspellings."""

    @extend_schema(responses=listing_of(MisspellingSerializer))
    def get(self, request: Request, pk: int) -> Response:
        """The first hundred words that the vocabulary lacks, with corrections."""
        return whole_list(reading.misspellings(stored_analysis(document_for(request, pk))))


class Terms(APIView):
    """A document's domain terms."""

    @extend_schema(responses=listing_of(TermSerializer))
    def get(self, request: Request, pk: int) -> Response:
        """The terms of the document's domain, with their senses by the unsupervised methods."""
        return whole_list(reading.terms(stored_analysis(document_for(request, pk))))


class Sentiment(APIView):
    """A document's sentiment."""

    @extend_schema(parameters=[FactorSerializer], responses=listing_of(SentimentSerializer))
    def get(self, request: Request, pk: int) -> Response:
        """The polarity of each sentence and word, or their place on a factor."""
        analysis = stored_analysis(document_for(request, pk))
        query = valid(FactorSerializer, request.query_params)
        return whole_list(reading.sentiment(analysis.sentences, analysis.language, **query))


class Runs(APIView):
    """Starts an assistant."""

    permission_classes = [Admins]

    @extend_schema(request=RunSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Run an assistant over the filtered documents. It makes a batch of tool BOWs."""
        filters = valid(RunSerializer, request.data)
        return accepted(start_assistant(author_of(request), filters.pop("assistant"), filters))


class Resources(generics.ListAPIView[Resource]):
    """The files that the site has supplied."""

    queryset = Resource.objects.defer("content")
    serializer_class = ResourceSerializer
    permission_classes = [Admins]
    pagination_class = Pages


class OneResource(APIView):
    """Supplies or removes a resource."""

    permission_classes = [Admins]
    parser_classes = [MultiPartParser]

    @extend_schema(request=FilesSerializer, responses=ResourceSerializer)
    def put(self, request: Request, name: str) -> Response:
        """Supply a resource, such as `domains`, `polarity-it` or `dictionary-en-nl`."""
        files = [File(each.name, each) for each in valid(FilesSerializer, request.data)["files"]]
        return Response(ResourceSerializer(resources.supply(name, files)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, name: str) -> Response:
        """Remove a resource."""
        get_object_or_404(Resource.objects.defer("content"), name=name)
        resources.remove(name)
        return Response(status=status.HTTP_204_NO_CONTENT)


class TranslateWordnet(APIView):
    """Starts a translation of WordNet."""

    permission_classes = [Admins]

    @extend_schema(request=LanguageSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Propose a language's synsets from the site's two dictionaries for it."""
        language = valid(LanguageSerializer, request.data)["language"]
        return accepted(wordnets.start_translating(author_of(request), language))


class ExportWordnet(APIView):
    """Downloads a translated wordnet."""

    @extend_schema(parameters=[WordnetQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request) -> StreamingHttpResponse:
        """The accepted synsets of a language, as a file."""
        query = valid(WordnetQuerySerializer, request.query_params)
        return streamed(
            wordnets.exported(**query),
            WRITERS[query["to"]].media_type,
            "wordnet-{language}.{to}".format(**query),
        )
