"""Routes for mending a meaning: where its parts come from, and what BOWs would do to it."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.throttling import BaseThrottle
from rest_framework.views import APIView

from annotation import rate_limits
from annotation.analyses.stored import shared_answer
from annotation.api.analyses.mending_schema import (
    CausesSerializer,
    GestureSerializer,
    PreviewSerializer,
)
from annotation.api.analyses.stored import respond
from annotation.api.editing.bows import DraftSerializer
from annotation.api.support.parsing import valid
from annotation.api.support.permissions import MayAnnotate, Rate, author_of, document_for
from annotation.api.support.requested_analysis import AtSerializer, Shown
from annotation.api.support.submissions import one_or_many, read_drafts, refusals
from annotation.editing import logs
from annotation.editing.documents import DocumentLog
from annotation.history.previews import analysis_seen, preview
from annotation.models import Document
from bows.validation import Draft
from toolchain.drawing.parts import parts_of
from toolchain.errors import InputError
from toolchain.semantics.amendments.notation import BOX_LABELS, ROLE_LABELS
from toolchain.semantics.gestures import Gesture, constraints_for

_LABELS = {"roles": ROLE_LABELS, "boxes": BOX_LABELS}
_MOST_PREVIEWED = 100
_REQUESTS_A_PREVIEW = 10
"""A preview runs the models, so an account gets fewer of them than of other requests."""


class PreviewRate(BaseThrottle):
    """Limits an account's previews a minute."""

    def allow_request(self, request: Request, view: object) -> bool:
        most = settings.API_RATE // _REQUESTS_A_PREVIEW + 1
        self._wait = rate_limits.previews.take(request.user.pk, most)
        return not self._wait

    def wait(self) -> float:
        return self._wait


class CausesView(APIView):
    """Where the parts of a sentence's DRS come from."""

    @extend_schema(parameters=[AtSerializer], responses=CausesSerializer)
    def get(self, request: Request, pk: int, offset: int) -> HttpResponse:
        """Each condition, referent and box of a sentence, with the words and layers behind it."""
        shown = Shown(request, pk)
        document = shown.document

        def trace() -> dict[str, Any]:
            sentence = shown.sentence(offset)
            starts = range(sentence.start, sentence.start + 1) if sentence else range(0)
            if sentence is None or not shown.meanings(starts):
                raise Http404(f"There is no meaning at offset {offset}.")
            parts = vars(parts_of(document.text, sentence, shown.discourse(), shown.meanings))
            known = {"revision": shown.at or document.processed_revision, "labels": _LABELS}
            return dict(CausesSerializer(parts | known).data)

        return respond(
            trace() if shown.past else shared_answer(document, ("causes", offset), trace)
        )


class PreviewView(APIView):
    """Tries BOWs out."""

    permission_classes = [MayAnnotate]
    throttle_classes = [Rate, PreviewRate]

    @extend_schema(request=one_or_many("Drafts", DraftSerializer), responses=PreviewSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """What one BOW or a list would do to the DRS if you submitted it. Nothing is stored."""
        document = document_for(request, pk)
        with refusals(request.data):
            drafts = [Draft(**fields) for fields in read_drafts(request.data, DraftSerializer)]
            return Response(_previewed(request, document, drafts))


class AmendmentView(APIView):
    """Makes the BOWs of an amendment, and tries them out."""

    permission_classes = [MayAnnotate]
    throttle_classes = [Rate, PreviewRate]

    @extend_schema(request=GestureSerializer, responses=PreviewSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """The BOWs that would change the DRS in this way, with their preview. Nothing is stored."""
        document = document_for(request, pk)
        fields = valid(GestureSerializer, request.data)
        seen = analysis_seen(document, fields.pop("revision"))
        drafts = [
            Draft.of(each, document.text) for each in constraints_for(Gesture(**fields), seen)
        ]
        return Response(_previewed(request, document, drafts))


def _previewed(request: Request, document: Document, drafts: Sequence[Draft]) -> Any:
    """Check drafts as a submission would, and give their outcome as JSON."""
    if len(drafts) > _MOST_PREVIEWED:
        raise InputError(f"A preview holds at most {_MOST_PREVIEWED} BOWs, not {len(drafts):,}.")
    log, author = DocumentLog(document), author_of(request)
    source = log.source_of(author, drafts)
    logs.check_open(document)
    return PreviewSerializer(
        preview(document, logs.all_checked(log, drafts), author.pk, source)
    ).data
