"""The list of documents."""

from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.access import listed, subcorpora
from annotation.filters import DocumentFilter, filters_in
from frontend.views.access import for_readers
from toolchain.formats import WRITERS

_PAGE_SIZE = 50


def filters_of(request: HttpRequest) -> tuple[DocumentFilter, str]:
    """The list's filters, and the query string that carries them from page to page."""
    documents = listed(request.user).defer("metadata", "notes", "left_behind")
    kept = filters_in(request.GET)
    return DocumentFilter(request.GET, documents), f"?{urlencode(kept)}" if kept else ""


@for_readers
def documents(request: HttpRequest) -> HttpResponse:
    filters, query = filters_of(request)
    page = Paginator(filters.qs, _PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "filters": filters.form,
        "query": query,
        "page": page,
        "subcorpora": subcorpora(request.user),
        "formats": WRITERS,
        "site_is_empty": not page and not listed(request.user).exists(),
    }
    return render(request, "frontend/documents.html", context)
