"""A document, with a tab for each view of it."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie

from annotation.analyses import warnings_of
from annotation.api.layers import layers_json
from annotation.documents import change_details
from annotation.history import entries, log_of
from annotation.models import Document, Status
from frontend.forms import DetailsForm, show_refusal
from frontend.views.access import for_readers
from frontend.views.listing import filters_of, subcorpora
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
    document = get_object_or_404(Document, pk=pk)
    may_edit = request.user.is_authenticated and request.user.is_expert
    form = DetailsForm(document, request.POST if request.method == "POST" else None)
    if form.is_bound and not may_edit:
        raise PermissionDenied("Only admins and experts can change a document.")
    if form.is_valid() and _saved(document, form):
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
        "subcorpora": subcorpora,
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


def _saved(document: Document, form: DetailsForm) -> bool:
    try:
        change_details(document, **form.cleaned_data)
    except ValidationError as refusal:
        show_refusal(form, refusal)
        document.refresh_from_db()
    return not form.errors


def _tab_content(request: HttpRequest, document: Document, tab: str) -> dict[str, Any]:
    if tab == "bows":
        page = Paginator(log_of(document).reverse(), _BOWS_A_PAGE).get_page(request.GET.get("page"))
        return {"page": page, "entries": entries(document, page)}
    if tab == "warnings":
        notices = warnings_of(document)
        return {"warnings": [(n, document.text[n.start : n.end][:_EXCERPT]) for n in notices]}
    return {}
