"""Search, counts and the semantic lexicon."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.access import subcorpora
from annotation.corpus.filters import filters_in
from annotation.search.conditions import MEANINGS
from annotation.search.cql import QueryError
from annotation.search.hits import PAGE_SIZE, SECONDS_A_REQUEST, Search
from annotation.search.lexicon import uses_of
from frontend.views.access import for_readers
from frontend.views.listing import filters_of, number_in
from frontend.views.refusals import telling_refusals
from toolchain.tag.tagsets import PENN

EXAMPLES = {
    "in front of": "a phrase, in any case",
    '[lemma="the"] [pos="NN.*"]': "values are regular expressions, and match whole",
    '[word="the" %c] [pos!="JJ"]': "%c ignores case, and != negates",
    '[lemma="say"] []{0,3} [entity="B-PER" | entity="B-ORG"]': "a gap of up to three words",
    '[concept="animal.n.01" & role="Agent"]': "an animal of any kind that does something",
    '[pos="VB.*" & negated="true"]': "a verb under negation",
    '"to" @[pos="VB"]': "@ marks the word to count or to correct",
}
_COUNTS_SHOWN = 200


def form_context(request: HttpRequest) -> dict[str, Any]:
    """Gather what a form with the document filters needs."""
    filters, _ = filters_of(request)
    return {
        "filters": filters.form,
        "subcorpora": subcorpora(request.user),
        "seconds": SECONDS_A_REQUEST,
    }


@for_readers
def search(request: HttpRequest) -> HttpResponse:
    """Show the search form, with the query's results or the place where it is wrong."""
    context = form_context(request) | {"examples": EXAMPLES, "meanings": MEANINGS, "tags": PENN}
    with telling_refusals(request):
        if query := request.GET.get("q"):
            try:
                found = Search(request.user, request.GET, number_in(request, "after"))
                context |= _results(request, found)
            except QueryError as error:
                context["fault"] = _fault(query, error)
    return render(request, "frontend/search/concordance.html", context)


def _fault(query: str, error: QueryError) -> tuple[str, str, str, str]:
    """Give a bad query's message, and its text before, at and after the wrong character."""
    at = error.position
    wrong = query[at : at + 1] or " "  # A query that ends too soon has a space to point at.
    return str(error), query[:at], wrong, query[at + 1 :]


def _results(request: HttpRequest, search: Search) -> dict[str, Any]:
    """Give a page of hits or, with `?by=`, how often each value of that layer occurs in them."""
    if by := request.GET.get("by"):
        counts = search.counts(by)
        shown = counts.most_common(_COUNTS_SHOWN)
        return {"search": search, "counts": shown, "values": len(counts), "total": counts.total()}
    return {"search": search, "hits": list(search.hits(PAGE_SIZE))}


@for_readers
def lexicon(request: HttpRequest) -> HttpResponse:
    """Show how a lemma is used in the corpus, with examples of each use."""
    context = form_context(request)
    with telling_refusals(request):
        if lemma := request.GET.get("lemma", "").strip():
            uses, whole = uses_of(lemma, request.user, filters_in(request.GET))
            context |= {"uses": uses, "whole": whole, "total": sum(use.count for use in uses)}
    return render(request, "frontend/search/lexicon.html", context)
