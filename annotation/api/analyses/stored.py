"""Routes that read an analysis, or wait for one."""

from typing import Any

import orjson
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.views import APIView

from annotation.analyses.approvals import approved_layers
from annotation.analyses.stored import analysis_json, changes_json
from annotation.api.support.downloads import download
from annotation.api.support.parsing import valid
from annotation.api.support.requested_analysis import AtSerializer, Shown
from annotation.api.support.schema import AnalysisSerializer, ChangesSerializer, ProgressSerializer
from annotation.exchange.exporting import written
from annotation.models import Document
from annotation.scheduling.heartbeats import any_worker_alive
from annotation.scheduling.long_poll import Hold
from toolchain.formats import WRITERS
from toolchain.formats.json import surface_json

MAX_WAIT = 30
"""How many seconds a request may be held."""
_WHILE_BEHIND = 2
"""A page that waits for work hears this often whether a worker is there to do it."""


class WaitSerializer(AtSerializer):
    """How long a request may wait."""

    wait = serializers.FloatField(min_value=0, default=0, help_text=f"Seconds; {MAX_WAIT} at most.")

    def validate_wait(self, seconds: float) -> float:
        """Shorten a wait that is too long, instead of refusing it."""
        return min(MAX_WAIT, seconds)


class AnalysisQuerySerializer(WaitSerializer):
    """Which revision to wait for, and how long."""

    revision = serializers.IntegerField(
        min_value=0,
        required=False,
        help_text="The oldest that will do. By default the latest if you wait, and else any.",
    )


class ExportQuerySerializer(AnalysisQuerySerializer):
    """The format of an export, and which revision to wait for."""

    to = serializers.ChoiceField(list(WRITERS), default="json")
    wait = serializers.FloatField(min_value=0, default=MAX_WAIT, help_text="As for the analysis.")


class ChangesQuerySerializer(WaitSerializer):
    """The revision that a page holds, and how long it will wait for a newer one."""

    since = serializers.IntegerField(
        min_value=0, default=0, help_text="The revision that you hold."
    )


def respond(
    content: dict[str, Any], code: int = status.HTTP_200_OK, hold: Hold | None = None
) -> HttpResponse:
    """A JSON response that is never cached. With `hold`, the server keeps it back."""
    headers = {"Cache-Control": "no-store"} | (hold.header() if hold else {})
    return HttpResponse(orjson.dumps(content), "application/json", status=code, headers=headers)


def _progress(document: Document) -> dict[str, Any]:
    return {
        "revision": document.revision,
        "processed_revision": document.processed_revision,
        "processed_at": document.processed_at,
        "warning_count": document.warning_count,
        "grade": document.grade,
        "error": document.error,
        "stalled": document.behind and not any_worker_alive(),
    }


def _not_yet(document: Document, query: dict[str, Any]) -> HttpResponse | None:
    """A 202 to be held if the wanted revision is not analysed yet, and else `None`."""
    wanted = max(1, query.get("revision", document.revision if query["wait"] else 1))
    if document.processed_revision >= wanted:
        return None
    hold = None if document.error else Hold.on(document, query["wait"])
    return respond(_progress(document), status.HTTP_202_ACCEPTED, hold)


class AnalysisView(APIView):
    """A document's analysis."""

    @extend_schema(
        parameters=[AnalysisQuerySerializer],
        responses={200: AnalysisSerializer, 202: ProgressSerializer},
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The analysis at a revision or later; 202 if there is none within `wait` seconds."""
        query = valid(AnalysisQuerySerializer, request.query_params)
        shown = Shown(request, pk)
        document = shown.document
        if shown.past:
            return respond(surface_json(shown.past) | {"revision": shown.at})
        return _not_yet(document, query) or respond(analysis_json(document))


class ExportView(APIView):
    """Exports one document."""

    @extend_schema(
        parameters=[ExportQuerySerializer], responses={(200, "*/*"): bytes, 202: ProgressSerializer}
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The analysis as a file. By default it waits until every edit so far is in it."""
        query = valid(ExportQuerySerializer, request.query_params)
        shown = Shown(request, pk)
        document = shown.document
        if not shown.past and (waiting := _not_yet(document, query)):
            return waiting
        to = query["to"]
        return download(written(document, to, shown.past), WRITERS[to].media_type, f"{pk}.{to}")


class ChangesView(APIView):
    """Keeps a live page up to date."""

    @extend_schema(parameters=[ChangesQuerySerializer], responses=ChangesSerializer)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """What changed since a revision, for live pages. Waits if nothing has."""
        query = valid(ChangesQuerySerializer, request.query_params)
        shown = Shown(request, pk)
        document = shown.document
        if shown.past:
            then = {
                "starts": [s.start for s in shown.past.sentences],
                "processed_revision": shown.at,
                "approved": approved_layers(document.pk, shown.at or 0),
            }
            return respond(
                surface_json(shown.past) | _progress(document) | then | {"revision": shown.at}
            )
        if document.processed_revision > query["since"]:
            return respond(changes_json(document, query["since"]) | _progress(document))
        expecting = document.behind and not document.error
        seconds = min(query["wait"], _WHILE_BEHIND) if expecting else query["wait"]
        return respond(_progress(document), hold=Hold.on(document, seconds))
