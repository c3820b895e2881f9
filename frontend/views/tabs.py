"""What each tab needs in its template, beyond what all of a document's tabs share."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest

from annotation.access import listed
from annotation.analyses.stored import warnings_of
from annotation.corpus.grades import graded_layers
from annotation.history.at_revision import difference
from annotation.history.bow_entries import Excerpt, entries, left_behind
from annotation.history.feed import narrowed
from annotation.models import Document, Finding, Grade
from annotation.translations.linking import translations_of
from bows.log import approvals_at, whole_log
from bows.site_settings import site_layers
from frontend.views import assistants
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals
from frontend.views.review import CHANGES_A_PAGE
from toolchain.semantics.checks.wording import CODES

Context = dict[str, Any]

_BOWS_A_PAGE = 100
_DIFFERENCES_A_PAGE = 200
_LONGEST_EXCERPT = 160
_DOCUMENTS_OFFERED = 8


def _bows(request: HttpRequest, document: Document) -> Context:
    """Give a page of the BOW log, newest first.

    The BOWs that an approval makes to pin its values are left out: they would bury the corrections.
    """
    log = [vote for vote in whole_log(document.pk, document.revision)[::-1] if not vote.is_pin]
    page = Paginator(log, _BOWS_A_PAGE).get_page(request.GET.get("page"))
    return {
        "page": page,
        "entries": entries(document, list(page)),
        "left_behind": left_behind(document),
    }


def _warnings(request: HttpRequest, document: Document) -> Context:
    """Give each warning with the text that it is about, and the tab in which to correct it."""
    warnings = [
        (
            notice,
            document.text[notice.start : notice.end][:_LONGEST_EXCERPT],
            "sentences" if notice.code in CODES else "tokens",
        )
        for notice in warnings_of(document)
    ]
    return {"warnings": warnings}


def _review(request: HttpRequest, document: Document) -> Context:
    """Give each layer's grade and approval, how many findings wait, and the comments."""
    approvals = {bundle.layer: bundle for bundle in approvals_at(document.pk, document.revision)}
    kinds = list(document.findings.values_list("kind", flat=True))
    comments = []
    for comment in document.comments.select_related("author"):
        excerpt = None
        if comment.end:  # A comment on the whole document has no span.
            excerpt = Excerpt.of(document.text, comment.start or 0, comment.end)
        comments.append((comment, excerpt))
    return {
        "grades": [
            (layer, document.grades.get(name, Grade.BRONZE), approvals.get(name))
            for name, layer in graded_layers(site_layers()).items()
        ],
        "findings": {kind: kinds.count(kind) for kind in Finding.Kind.values},
        "comments": comments,
    }


def _history(request: HttpRequest, document: Document) -> Context:
    """Give a page of the document's changes and, with `?to=`, how two revisions differ."""
    changes = list(
        narrowed(document.changes.all(), "", number_in(request, "before"))[:CHANGES_A_PAGE]
    )
    context: Context = {"changes": changes, "more": len(changes) == CHANGES_A_PAGE}
    with telling_refusals(request):
        if newer := number_in(request, "to"):
            older = number_in(request, "from") or max(1, newer - 1)
            found = Paginator(difference(document, older, newer), _DIFFERENCES_A_PAGE)
            context |= {
                "older": older,
                "newer": newer,
                "page": found.get_page(request.GET.get("page")),
            }
    return context


def _translations(request: HttpRequest, document: Document) -> Context:
    """Give the document's translations, and documents that it could be linked to.

    These are the ones that match `?find=`, or else the newest in other languages.
    """
    others = listed(request.user).exclude(pk=document.pk).order_by("-pk")
    if wanted := request.GET.get("find", "").strip():
        others = others.filter(Q(title__icontains=wanted) | Q(pk=number_in(request, "find")))
    else:
        others = others.exclude(language=document.language)
    return {
        "translations": translations_of(request.user, document=document.pk),
        "others": others[:_DOCUMENTS_OFFERED],
    }


CONTENTS: dict[str, Callable[[HttpRequest, Document], Context]] = {
    "bows": _bows,
    "warnings": _warnings,
    "translations": _translations,
    "assistants": assistants.tab,
    "review": _review,
    "history": _history,
}
