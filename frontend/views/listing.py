"""The list of documents, and the reading of a request's filters and numbers."""

from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.access import assigned, listed, subcorpora
from annotation.corpus.filters import DocumentFilter, filters_in
from frontend.views.access import for_readers
from toolchain.formats import WRITERS

_PAGE_SIZE = 50
_ASSIGNED_SHOWN = 20
_MOST_DIGITS = 18
"""A longer number may not fit a database's integer."""


def filters_of(request: HttpRequest) -> tuple[DocumentFilter, str]:
    """Give the list's filters, and the query string that carries them from page to page."""
    documents = listed(request.user).defer("metadata", "notes", "left_behind", "grades")
    kept = filters_in(request.GET)
    return DocumentFilter(request.GET, documents), f"?{urlencode(kept)}" if kept else ""


def is_number(given: str) -> bool:
    """Say whether some text is a whole number that a database can look up."""
    return given.isdecimal() and len(given) <= _MOST_DIGITS


def number_in(request: HttpRequest, name: str) -> int:
    """Read a whole number from a request's form or query string, or zero if it has none."""
    given = request.POST.get(name) or request.GET.get(name, "")
    return int(given) if is_number(given) else 0


@for_readers
def documents(request: HttpRequest) -> HttpResponse:
    """Show a page of the filtered documents, and the private copies that wait for this person."""
    filters, query = filters_of(request)
    # A late page sorts all that comes before it, which is much quicker with the keys alone.
    keys = Paginator(filters.qs.values_list("pk", flat=True), _PAGE_SIZE)
    page = keys.get_page(request.GET.get("page"))
    page.object_list = filters.qs.filter(pk__in=list(page))
    context = {
        "filters": filters.form,
        "query": query,
        "page": page,
        "subcorpora": subcorpora(request.user),
        "assigned": assigned(request.user)[:_ASSIGNED_SHOWN],
        "formats": WRITERS,
        "site_is_empty": not page and not listed(request.user).exists(),
    }
    return render(request, "frontend/corpus/documents.html", context)
