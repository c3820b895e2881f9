"""A document, with a tab for each view of it."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_POST

from annotation.access import readable, subcorpora
from annotation.accounts.models import User
from annotation.api.site.layers import layers_json
from annotation.corpus.documents import change_details
from annotation.history.comments import add_comment
from annotation.models import Document, Status
from frontend.forms import DetailsForm, show_refusal
from frontend.views.access import for_experts, for_readers
from frontend.views.listing import filters_of, number_in
from frontend.views.places import TABS, place_links, shown_in_views, view_links
from frontend.views.refusals import telling_refusals
from frontend.views.tabs import CONTENTS
from toolchain.ccg.rules import RULE_LABELS
from toolchain.formats import WRITERS

_DRAWN_BY_SCRIPT = ("tokens", "sentences", "discourse", "graph", "negation")


@for_readers
@ensure_csrf_cookie
def show(request: HttpRequest, pk: int, tab: str = "sentences") -> HttpResponse:
    """Show one tab of a document. A POST comes from the metadata tab's form.

    With `?at=N`, the tabs that scripts draw show that earlier revision, for reading only.
    """
    if tab not in TABS:
        raise Http404
    document = get_object_or_404(readable(request.user), pk=pk)
    user = request.user if isinstance(request.user, User) else None
    at = min(number_in(request, "at"), document.revision) if tab in _DRAWN_BY_SCRIPT else 0
    may_edit = bool(user and user.is_expert) and not document.is_closed and not at
    form = DetailsForm(document, request.POST if request.method == "POST" else None)
    if form.is_bound and not may_edit:
        raise PermissionDenied("Only admins and experts can change a document.")
    if form.is_valid() and _saved(document, user, form):
        messages.success(request, "The metadata is saved.")
        return redirect(request.get_full_path())

    filters, query = filters_of(request)
    previous, following = filters.neighbours(document)
    tab_query = f"?at={at}" if at else query
    context = {
        "document": document,
        "at": at,
        "tab": tab,
        "place_links": place_links(pk, tab, tab_query),
        "view_links": view_links(pk, tab, tab_query),
        "query": query,
        "previous": previous,
        "following": following,
        "may_edit": may_edit,
        "statuses": Status.choices,
        "formats": WRITERS,
        "form": form,
        "subcorpora": partial(subcorpora, request.user),
        "earlier": document.earlier_versions.first,
        "page_data": _page_data(document, tab, at, may_edit),
    }
    if tab in CONTENTS:
        context |= CONTENTS[tab](request, document)
    return render(request, f"frontend/tabs/{tab}.html", context)


def _page_data(document: Document, tab: str, at: int, may_edit: bool) -> dict[str, Any]:
    """Gather what the page's scripts start from. They know it as the type `PageData`."""
    return {
        "id": document.pk,
        "tab": tab,
        "at": at,
        "comments": _comments_on_words(document) if tab == "sentences" else [],
        "mayEdit": may_edit,
        "processedRevision": document.processed_revision,
        "layers": layers_json(),
        "views": shown_in_views(document.language),
        "rules": {name: label._asdict() for name, label in RULE_LABELS.items()},
        "text": document.text if tab in _DRAWN_BY_SCRIPT else "",
    }


def _saved(document: Document, user: User | None, form: DetailsForm) -> bool:
    """Try to save the metadata form, and say whether it worked. A refusal goes on the form."""
    try:
        change_details(document, user, **form.cleaned_data)
    except ValidationError as refusal:
        show_refusal(form, refusal)
        document.refresh_from_db()
    return not form.errors


@require_POST
@for_experts
def comment(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Add a comment on a document as a whole."""
    with telling_refusals(request):
        add_comment(get_object_or_404(readable(user), pk=pk), user, request.POST.get("text", ""))
    return redirect("document", pk, "review")


def _comments_on_words(document: Document) -> list[dict[str, Any]]:
    """List the comments that are about a span of the text, for the scripts to mark."""
    rows = document.comments.exclude(start=None).values_list(
        "start", "end", "author__username", "text"
    )
    return [dict(zip(("start", "end", "author", "text"), row, strict=True)) for row in rows]
