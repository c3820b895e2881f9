"""Batch correction: preview, apply, undo."""

import regex
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from annotation import batches
from annotation.access import listed
from annotation.accounts.models import User
from annotation.search.hits import Hit, Search
from bows.validation import Draft
from frontend.views.access import for_contributors, for_experts
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals
from toolchain.errors import InputError
from toolchain.layers.declarations import Layer

_HITS_PREVIEWED = 500
_BATCHES_A_PAGE = 50
_PLACE = regex.compile(r"[0-9]{1,18}( [0-9]{1,7}){2}")
"""The value of a hit's checkbox: a document's id, a start and an end."""


@for_experts
def correct(request: HttpRequest, user: User) -> HttpResponse:
    """Preview one correction on every hit of a search. A POST applies it to the ticked hits."""
    with telling_refusals(request):
        search = Search(user, request.GET, number_in(request, "after"))
        if (layer := search.layers.get(request.GET.get("layer", ""))) is None:
            raise InputError("Choose the layer to correct.")
        value = layer.check(request.GET.get("value", "").strip())
        if request.method == "POST":
            drafts = _drafts(user, request.POST.getlist("hit"), layer, value)
            if not drafts:
                raise InputError("Nothing was ticked, so nothing was stored.")
            title = f"{layer.name} → {value} for {request.GET['q']}"
            batch = batches.start_batch(user, title, drafts)
            messages.success(request, f"{batch.size:,} corrected. The analyses follow.")
            return redirect("batches")
        rows = [
            (hit, hit.target.get(layer.name), _place(hit, layer))
            for hit in search.hits(_HITS_PREVIEWED)
        ]
        context = {"search": search, "layer": layer, "value": value, "rows": rows}
        return render(request, "frontend/search/correct.html", context)
    return redirect(reverse("search", query=request.GET))


def _place(hit: Hit, layer: Layer) -> str:
    """Say where a hit is corrected: the whole match on a span layer, or else its target word."""
    if layer.scope == "span":
        return f"{hit.document} {hit.start} {hit.end}"
    return f"{hit.document} {hit.target['start']} {hit.target['end']}"


def _drafts(user: User, ticked: list[str], layer: Layer, value: str) -> list[tuple[int, Draft]]:
    """Make a draft BOW for each ticked place, paired with its document's id."""
    places = [tuple(map(int, each.split())) for each in ticked if _PLACE.fullmatch(each)]
    documents = listed(user).filter(pk__in={pk for pk, *_ in places})
    texts = dict(documents.values_list("pk", "stored_text__content"))
    return [
        (pk, Draft(layer.name, start, end, texts.get(pk, "")[start:end], value))
        for pk, start, end in places
    ]


@for_contributors
def listing(request: HttpRequest, user: User) -> HttpResponse:
    """List the batches that an account may see. A POST undoes one."""
    own = batches.batches_of(user)
    if request.method == "POST":
        batch = get_object_or_404(own, pk=number_in(request, "undo"))
        batches.retract_batch(batch, user)
        messages.success(request, f"“{batch}” is undone.")
        return redirect(request.get_full_path())
    page = Paginator(own, _BATCHES_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "frontend/search/batches.html", {"page": page})
