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
    return {
        "filters": filters_of(request)[0].form,
        "subcorpora": subcorpora(request.user),
        "seconds": SECONDS_A_REQUEST,
    }


@for_readers
def search(request: HttpRequest) -> HttpResponse:
    context = form_context(request) | {"examples": EXAMPLES, "meanings": MEANINGS, "tags": PENN}
    with telling_refusals(request):
        if query := request.GET.get("q"):
            try:
                context |= _results(
                    request, Search(request.user, request.GET, number_in(request, "after"))
                )
            except QueryError as error:
                at = error.position
                context["fault"] = (
                    str(error),
                    query[:at],
                    query[at : at + 1] or " ",
                    query[at + 1 :],
                )
    return render(request, "frontend/search/concordance.html", context)


def _results(request: HttpRequest, search: Search) -> dict[str, Any]:
    if by := request.GET.get("by"):
        counts = search.counts(by)
        shown = counts.most_common(_COUNTS_SHOWN)
        return {"search": search, "counts": shown, "values": len(counts), "total": counts.total()}
    return {"search": search, "hits": list(search.hits(PAGE_SIZE))}


@for_readers
def lexicon(request: HttpRequest) -> HttpResponse:
    context = form_context(request)
    with telling_refusals(request):
        if lemma := request.GET.get("lemma", "").strip():
            uses, whole = uses_of(lemma, request.user, filters_in(request.GET))
            context |= {"uses": uses, "whole": whole, "total": sum(use.count for use in uses)}
    return render(request, "frontend/search/lexicon.html", context)
