"""The list of documents."""

from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.filters import DocumentFilter
from annotation.models import Document
from frontend.views.access import for_readers

_PAGE_SIZE = 50


def filters_of(request: HttpRequest) -> tuple[DocumentFilter, str]:
    """The list's filters, and the query string that carries them from page to page."""
    filters = DocumentFilter(request.GET, Document.objects.defer("metadata", "notes"))
    kept = {name: request.GET[name] for name in filters.filters if request.GET.get(name)}
    return filters, f"?{urlencode(kept)}" if kept else ""


def subcorpora() -> list[str]:
    named = Document.objects.exclude(subcorpus="").order_by("subcorpus")
    return list(named.values_list("subcorpus", flat=True).distinct())


@for_readers
def documents(request: HttpRequest) -> HttpResponse:
    filters, query = filters_of(request)
    page = Paginator(filters.qs, _PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "filters": filters.form,
        "query": query,
        "page": page,
        "subcorpora": subcorpora(),
        "site_is_empty": not page and not Document.objects.exists(),
    }
    return render(request, "frontend/documents.html", context)
