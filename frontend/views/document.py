"""A document, with a tab for each view of it."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie

from annotation.access import readable, subcorpora
from annotation.accounts.models import User
from annotation.analyses import warnings_of
from annotation.api.layers import layers_json
from annotation.documents import change_details
from annotation.history import entries, left_behind
from annotation.models import Document, Status
from bows.log import whole_log
from frontend.forms import DetailsForm, show_refusal
from frontend.views.access import for_readers
from frontend.views.listing import filters_of
from toolchain.ccg.rules import RULE_LABELS
from toolchain.formats import WRITERS

TABS = {
    "text": "Raw text",
    "tokens": "Tokens",
    "sentences": "Sentences",
    "discourse": "Discourse",
    "graph": "Graph",
    "negation": "Negation",
    "warnings": "Warnings",
    "bows": "BOWs",
    "metadata": "Metadata",
}
_DRAWN_BY_SCRIPT = ("tokens", "sentences", "discourse", "graph", "negation")
_BOWS_A_PAGE = 100
_EXCERPT = 160


@for_readers
@ensure_csrf_cookie
def show(request: HttpRequest, pk: int, tab: str = "sentences") -> HttpResponse:
    if tab not in TABS:
        raise Http404
    document = get_object_or_404(readable(request.user), pk=pk)
    user = request.user if isinstance(request.user, User) else None
    may_edit = bool(user and user.is_expert) and not document.replaced_by_id
    form = DetailsForm(document, request.POST if request.method == "POST" else None)
    if form.is_bound and not may_edit:
        raise PermissionDenied("Only admins and experts can change a document.")
    if form.is_valid() and _saved(document, user, form):
        messages.success(request, "The metadata is saved.")
        return redirect(request.get_full_path())

    filters, query = filters_of(request)
    previous, following = filters.neighbours(document)
    context = {
        "document": document,
        "tab": tab,
        "tabs": TABS,
        "query": query,
        "previous": previous,
        "following": following,
        "may_edit": may_edit,
        "statuses": Status.choices,
        "formats": WRITERS,
        "form": form,
        "subcorpora": partial(subcorpora, request.user),
        "earlier": document.earlier_versions.first,
        "page_data": {
            "id": document.pk,
            "tab": tab,
            "mayEdit": may_edit,
            "processedRevision": document.processed_revision,
            "layers": layers_json(),
            "rules": {name: label._asdict() for name, label in RULE_LABELS.items()},
            "text": document.text if tab in _DRAWN_BY_SCRIPT else "",
        },
    }
    return render(
        request, f"frontend/tabs/{tab}.html", context | _tab_content(request, document, tab)
    )


def _saved(document: Document, user: User | None, form: DetailsForm) -> bool:
    try:
        change_details(document, user, **form.cleaned_data)
    except ValidationError as refusal:
        show_refusal(form, refusal)
        document.refresh_from_db()
    return not form.errors


def _tab_content(request: HttpRequest, document: Document, tab: str) -> dict[str, Any]:
    if tab == "bows":
        log = whole_log(document.pk, document.revision)[::-1]
        page = Paginator(log, _BOWS_A_PAGE).get_page(request.GET.get("page"))
        listed = entries(document, list(page))
        return {"page": page, "entries": listed, "left_behind": left_behind(document)}
    if tab == "warnings":
        notices = warnings_of(document)
        return {"warnings": [(n, document.text[n.start : n.end][:_EXCERPT]) for n in notices]}
    return {}
