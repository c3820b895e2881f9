"""Routes that say who is who in a document, and which BOWs would merge or split its referents."""

from typing import Any

import orjson
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.analyses.stored import shared_answer, stored_analysis
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import MayAnnotate, document_for
from annotation.api.support.requested_analysis import AtSerializer, Shown
from toolchain.analysis import Analysis
from toolchain.semantics.referents.chains import chains, mentions_of
from toolchain.semantics.referents.regrouping import regrouped

_MOST_MOVED = 5000


class RegroupingSerializer(serializers.Serializer[Any]):
    """Mentions that are to have another referent. Each is known by its start."""

    mentions = serializers.ListField(
        child=serializers.IntegerField(), min_length=1, max_length=_MOST_MOVED
    )
    into = serializers.IntegerField(
        default=None,
        allow_null=True,
        help_text="A mention of the referent that they join. Without it they get a new one.",
    )


class Referents(APIView):
    """The referents of a document."""

    @extend_schema(
        parameters=[AtSerializer],
        responses=inline_serializer("Referents", {"referents": serializers.ListField()}),
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """Each referent with its mentions, in the order in which they first appear."""
        shown = Shown(request, pk)

        def listed() -> dict[str, Any]:
            return {"referents": _referents(shown.past or stored_analysis(shown.document))}

        answer = listed() if shown.past else shared_answer(shown.document, "referents", listed)
        return HttpResponse(orjson.dumps(answer), "application/json")


def _referents(analysis: Analysis) -> list[dict[str, Any]]:
    text, links = analysis.text, analysis.discourse.links
    by_start = {link.start: link for link in links}
    return [
        {
            "name": chain.name(text),
            "members": chain.members,
            "mentions": [
                {
                    "start": mention.start,
                    "end": mention.end,
                    "text": text[mention.start : mention.end],
                    "kind": mention.kind,
                    "corrected": bool((link := by_start.get(mention.start)) and link.corrected),
                    "confidence": link.confidence if link else None,
                }
                for mention in chain.mentions
            ],
        }
        for chain in chains(mentions_of(analysis), links)
    ]


class Regrouping(APIView):
    """A trial of merging or splitting referents."""

    permission_classes = [MayAnnotate]

    @extend_schema(
        request=RegroupingSerializer,
        responses=inline_serializer("RegroupingBows", {"bows": serializers.ListField()}),
    )
    def post(self, request: Request, pk: int) -> Response:
        """The `antecedent` BOWs that would give mentions another referent. Nothing is stored."""
        asked = valid(RegroupingSerializer, request.data)
        analysis = stored_analysis(document_for(request, pk))
        bows = [
            {
                "layer": each.layer,
                "start": each.start,
                "end": each.end,
                "text": analysis.text[each.start : each.end],
                "value": each.value,
            }
            for each in regrouped(analysis, set(asked["mentions"]), asked["into"])
        ]
        return Response({"bows": bows})
