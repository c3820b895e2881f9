"""Routes that draw a part of an analysis."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from annotation.analyses import stored_discourse, stored_sentence
from annotation.api.parsing import valid
from annotation.models import Document
from toolchain.figures import derivation, discourse, graph

_KINDS = {"svg": ("image/svg+xml", "svg"), "latex": ("application/x-tex", "tex")}


class FigureQuerySerializer(serializers.Serializer[Any]):
    to = serializers.ChoiceField(list(_KINDS), default="svg")


class BoxesQuerySerializer(FigureQuerySerializer):
    start = serializers.IntegerField(
        required=False, help_text="Only the sentence that starts here."
    )


def _download(content: str, kind: str, name: str) -> HttpResponse:
    media_type, extension = _KINDS[kind]
    disposition = content_disposition_header(True, f"{name}.{extension}")
    return HttpResponse(
        content, f"{media_type}; charset=utf-8", headers={"Content-Disposition": disposition}
    )


class Derivation(APIView):
    @extend_schema(parameters=[FigureQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """The derivation of the sentence at an offset, as a figure."""
        kind = valid(FigureQuerySerializer, request.query_params)["to"]
        sentence = stored_sentence(get_object_or_404(Document, pk=pk), offset)
        if sentence is None or sentence.derivation is None or offset >= sentence.end:
            raise Http404(f"There is no derivation at offset {offset}.")
        draw = derivation.as_svg if kind == "svg" else derivation.as_latex
        return _download(draw(sentence), kind, f"derivation-{pk}-{sentence.start}")


class Graph(APIView):
    @extend_schema(responses={(200, "image/svg+xml"): bytes})
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """The word-aligned graph of the sentence at an offset, as SVG."""
        document = get_object_or_404(Document, pk=pk)
        sentence, whole = stored_sentence(document, offset), stored_discourse(document)
        units = (u for u in whole.units if u.start <= offset < u.end)
        if sentence is None or (unit := next(units, None)) is None or unit.start != sentence.start:
            raise Http404(f"There is no graph at offset {offset}.")
        return _download(graph.as_svg(sentence, unit, whole), "svg", f"drg-{pk}-{sentence.start}")


class Boxes(APIView):
    @extend_schema(parameters=[BoxesQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The resolved DRS as a figure."""
        query = valid(BoxesQuerySerializer, request.query_params)
        stored = stored_discourse(get_object_or_404(Document, pk=pk))
        units = [unit for unit in stored.units if query.get("start", unit.start) == unit.start]
        if not units:
            raise Http404("There is no meaning to draw.")
        draw = discourse.as_svg if query["to"] == "svg" else discourse.as_latex
        return _download(draw(units), query["to"], f"drs-{pk}")
