"""Routes for translations and their alignments."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.analyses.stored import MAX_WAIT, respond
from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.downloads import streamed
from annotation.api.support.paging import Pages
from annotation.api.support.parsing import Id, valid
from annotation.api.support.permissions import Admins, MayAddDocuments, MayCurate, author_of
from annotation.api.support.schema import AlignmentSerializer
from annotation.models import Translation
from annotation.scheduling.heartbeats import any_worker_alive
from annotation.scheduling.long_poll import Hold
from annotation.translations import linking
from annotation.translations.alignments import exported, stored_alignment
from annotation.translations.lexicons import start_learning
from toolchain.formats import PARALLEL_WRITERS
from toolchain.text.decoding import language_pair


class TranslationSerializer(serializers.ModelSerializer[Translation]):
    """Two linked documents, and the progress of their alignment."""

    first = Id(source="first_id", help_text="A document.")
    second = Id(source="second_id")
    languages = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Translation
        read_only_fields = [
            "id",
            "projects",
            "revision",
            "processed_revision",
            "pair_count",
            "error",
        ]
        fields = ["first", "second", "languages", *read_only_fields]
        validators: list[Any] = []


class SettingsSerializer(serializers.Serializer[Any]):
    """What can be changed about a translation."""

    projects = serializers.BooleanField(help_text="Entities, senses and semantic tags.")


class LanguagesSerializer(serializers.Serializer[Any]):
    """A pair of languages."""

    languages = serializers.CharField(help_text="Such as en-nl, in either order.")


class WhichSerializer(LanguagesSerializer):
    """The parameters that narrow the list of translations."""

    languages = serializers.CharField(default="", help_text="Such as en-nl, in either order.")
    document = Id(required=False)


class AlignmentQuerySerializer(serializers.Serializer[Any]):
    """Which revision of an alignment to wait for, and which of its pairs to give."""

    revision = serializers.IntegerField(
        min_value=0, required=False, help_text="The oldest that will do."
    )
    wait = serializers.FloatField(min_value=0, default=0, help_text=f"Seconds; {MAX_WAIT} at most.")
    offset = serializers.IntegerField(min_value=0, default=0, help_text="How many pairs to skip.")
    limit = serializers.IntegerField(min_value=1, required=False)


class FormatSerializer(WhichSerializer):
    """Which translations to export, and in what format."""

    to = serializers.ChoiceField(list(PARALLEL_WRITERS), default="tmx")


def translation_for(request: Request, pk: int) -> Translation:
    """The translation with this id, or a 404 if the requester may not see both its sides."""
    return get_object_or_404(linking.readable_translations(request.user), pk=pk)


@extend_schema(parameters=[WhichSerializer])
class Translations(generics.ListCreateAPIView[Translation]):
    """Documents that are linked as translations, newest first."""

    queryset = Translation.objects.none()
    serializer_class = TranslationSerializer
    permission_classes = [MayAddDocuments]
    pagination_class = Pages

    def get_queryset(self) -> QuerySet[Translation]:
        return linking.translations_of(
            self.request.user, **valid(WhichSerializer, self.request.query_params)
        )

    def perform_create(self, serializer: serializers.BaseSerializer[Translation]) -> None:
        first, second = (serializer.validated_data[name] for name in ("first_id", "second_id"))
        serializer.instance = linking.link_by_id(first, second, author_of(self.request))


class OneTranslation(APIView):
    """One translation."""

    permission_classes = [MayCurate]
    serializer_class = TranslationSerializer

    def get(self, request: Request, pk: int) -> Response:
        """A translation, and the progress of its alignment."""
        return Response(TranslationSerializer(translation_for(request, pk)).data)

    @extend_schema(request=SettingsSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Turn projection on or off."""
        linking.change(translation_for(request, pk), **valid(SettingsSerializer, request.data))
        return self.get(request, pk)

    def delete(self, request: Request, pk: int) -> Response:
        """Unlink the documents. Linking them again brings the corrections back."""
        linking.change(translation_for(request, pk), linked=False)
        return Response(status=status.HTTP_204_NO_CONTENT)


class AlignmentView(APIView):
    """A translation's alignment."""

    @extend_schema(
        parameters=[AlignmentQuerySerializer],
        responses={200: AlignmentSerializer, 202: AlignmentSerializer},
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The sentence pairs with their words' links; 202, without them, if `wait` runs out."""
        query = valid(AlignmentQuerySerializer, request.query_params)
        translation = translation_for(request, pk)
        failed = (
            f"Document {each.pk}: {each.error}" for each in translation.documents if each.error
        )
        state = {
            "latest": translation.revision,
            "error": translation.error or next(failed, ""),
            "stalled": translation.behind and not any_worker_alive(),
        }
        wanted = query.get("revision", translation.revision if query["wait"] else 1)
        if translation.processed_revision < max(1, wanted):
            hold = None if state["error"] else Hold.on(translation, min(query["wait"], MAX_WAIT))
            return respond(state, status.HTTP_202_ACCEPTED, hold)
        revision, alignment = stored_alignment(translation)
        pairs = alignment["pairs"][query["offset"] :][: query.get("limit")]
        return respond(
            state | {"revision": revision, "count": len(alignment["pairs"]), "pairs": pairs}
        )


def _file(translations: QuerySet[Translation], to: str, name: object) -> StreamingHttpResponse:
    return streamed(exported(translations, to), PARALLEL_WRITERS[to].media_type, f"{name}.{to}")


class ExportOne(APIView):
    """Exports one translation."""

    @extend_schema(parameters=[FormatSerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int) -> StreamingHttpResponse:
        """The alignment as it stands, as a file."""
        own = Translation.objects.filter(pk=translation_for(request, pk).pk)
        return _file(own, valid(FormatSerializer, request.query_params)["to"], f"translation-{pk}")


class ExportAll(APIView):
    """Exports many translations."""

    @extend_schema(
        operation_id="translations_export_all",
        parameters=[FormatSerializer],
        responses={(200, "*/*"): bytes},
    )
    def get(self, request: Request) -> StreamingHttpResponse:
        """Many alignments in one file."""
        query = valid(FormatSerializer, request.query_params)
        to = query.pop("to")
        return _file(linking.translations_of(request.user, **query), to, "translations")


class Learn(APIView):
    """Starts the learning of a lexicon."""

    permission_classes = [Admins]

    @extend_schema(request=LanguagesSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Have the aligners learn now from the site's translations and corrections."""
        languages = language_pair(valid(LanguagesSerializer, request.data)["languages"])
        return accepted(start_learning(languages, author_of(request)))
