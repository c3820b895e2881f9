"""The list of documents."""

from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.access import assigned, listed, subcorpora
from annotation.corpus.filters import DocumentFilter, filters_in
from frontend.views.access import for_readers
from toolchain.formats import WRITERS

_PAGE_SIZE = 50


def filters_of(request: HttpRequest) -> tuple[DocumentFilter, str]:
    """The list's filters, and the query string that carries them from page to page."""
    documents = listed(request.user).defer("metadata", "notes", "left_behind", "grades")
    kept = filters_in(request.GET)
    return DocumentFilter(request.GET, documents), f"?{urlencode(kept)}" if kept else ""


def number_in(request: HttpRequest, name: str) -> int:
    """Zero if the request has none."""
    given = request.POST.get(name) or request.GET.get(name, "")
    return int(given) if given.isdecimal() and len(given) < 19 else 0


@for_readers
def documents(request: HttpRequest) -> HttpResponse:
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
        "assigned": assigned(request.user)[:20],
        "formats": WRITERS,
        "site_is_empty": not page and not listed(request.user).exists(),
    }
    return render(request, "frontend/corpus/documents.html", context)
