"""Routes that draw a part of an analysis."""

from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from annotation.api.support.downloads import download
from annotation.api.support.parsing import valid
from annotation.api.support.requested_analysis import AtSerializer, Shown
from toolchain.drawing import dependencies, derivation, discourse, graph

_KINDS = {"svg": ("image/svg+xml", "svg"), "latex": ("application/x-tex", "tex")}


class DrawingQuerySerializer(AtSerializer):
    """The format of a drawing."""

    to = serializers.ChoiceField(list(_KINDS), default="svg")


class BoxesQuerySerializer(DrawingQuerySerializer):
    """The format of a drawn DRS, and which part of it to draw."""

    start = serializers.IntegerField(
        required=False, help_text="Only the sentence that starts here."
    )


def _download(content: str, kind: str, name: str) -> HttpResponse:
    media_type, extension = _KINDS[kind]
    return download(content, media_type, f"{name}.{extension}")


class Derivation(APIView):
    """Draws a sentence's CCG derivation."""

    @extend_schema(parameters=[DrawingQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """The derivation of the sentence at an offset, as a drawing."""
        kind = valid(DrawingQuerySerializer, request.query_params)["to"]
        sentence = Shown(request, pk).sentence(offset)
        if sentence is None or sentence.derivation is None:
            raise Http404(f"There is no derivation at offset {offset}.")
        draw = derivation.as_svg if kind == "svg" else derivation.as_latex
        return _download(draw(sentence), kind, f"derivation-{pk}-{sentence.start}")


class Dependencies(APIView):
    """Draws a sentence's dependency tree."""

    @extend_schema(parameters=[DrawingQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """The tree of the sentence at an offset, or as much of it as is known, as a drawing."""
        kind = valid(DrawingQuerySerializer, request.query_params)["to"]
        sentence = Shown(request, pk).sentence(offset)
        if sentence is None or not dependencies.has_tree(sentence):
            raise Http404(f"There is no dependency tree at offset {offset}.")
        draw = dependencies.as_svg if kind == "svg" else dependencies.as_latex
        return _download(draw(sentence), kind, f"tree-{pk}-{sentence.start}")


class Graph(APIView):
    """Draws a sentence's discourse representation graph."""

    @extend_schema(parameters=[AtSerializer], responses={(200, "image/svg+xml"): bytes})
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """The word-aligned graph of the sentence at an offset, as SVG."""
        shown = Shown(request, pk)
        sentence, whole = shown.sentence(offset), shown.discourse()
        unit = next((each for each in whole.units if each.start <= offset < each.end), None)
        if sentence is None or unit is None or unit.start != sentence.start:
            raise Http404(f"There is no graph at offset {offset}.")
        return _download(graph.as_svg(sentence, unit, whole), "svg", f"drg-{pk}-{sentence.start}")


class Boxes(APIView):
    """Draws a document's DRS as nested boxes."""

    @extend_schema(parameters=[BoxesQuerySerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The resolved DRS as a drawing."""
        query = valid(BoxesQuerySerializer, request.query_params)
        stored = Shown(request, pk).discourse()
        units = [unit for unit in stored.units if query.get("start", unit.start) == unit.start]
        if not units:
            raise Http404("There is no meaning to draw.")
        draw = discourse.as_svg if query["to"] == "svg" else discourse.as_latex
        return _download(draw(units), query["to"], f"drs-{pk}")
