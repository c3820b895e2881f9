"""Batch correction: preview, apply, undo."""

import json

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation import batches
from annotation.accounts.models import User
from annotation.search.hits import Search
from bows.validation import Draft
from frontend.views.access import for_contributors, for_experts
from frontend.views.refusals import telling_refusals
from frontend.views.search import cursor_in
from toolchain.errors import InputError

_PREVIEWED = 500


@for_experts
def correct(request: HttpRequest, user: User) -> HttpResponse:
    with telling_refusals(request):
        search = Search(user, request.GET, cursor_in(request))
        if (layer := search.layers.get(request.GET.get("layer", ""))) is None:
            raise InputError("Choose the layer to correct.")
        value = layer.check(request.GET.get("value", "").strip())
        if request.method == "POST":
            drafts = [_draft(ticked, layer.name, value) for ticked in request.POST.getlist("hit")]
            if not drafts:
                raise InputError("Nothing was ticked, so nothing was stored.")
            title = f"{layer.name} → {value} for {request.GET['q']}"
            batch = batches.start_batch(user, title, drafts)
            messages.success(request, f"{batch.size:,} corrected. The analyses follow.")
            return redirect("batches")
        rows = [
            (hit, hit.target.get(layer.name), json.dumps([hit.document, *_place(hit.target)]))
            for hit in search.hits(_PREVIEWED)
        ]
        context = {"search": search, "layer": layer, "value": value, "rows": rows}
        return render(request, "frontend/correct.html", context)
    return redirect("search", query=request.GET)


def _place(token: dict[str, object]) -> list[object]:
    return [token["start"], token["end"], token["text"]]


def _draft(ticked: str, layer: str, value: str) -> tuple[int, Draft]:
    try:
        document, start, end, text = json.loads(ticked)
        return int(document), Draft(layer, int(start), int(end), str(text), value)
    except (ValueError, TypeError, OverflowError):
        raise InputError("The form came back damaged. Preview it again.") from None


@for_contributors
def listing(request: HttpRequest, user: User) -> HttpResponse:
    own = batches.batches_of(user)
    if request.POST.get("undo", "").isdecimal():
        batch = get_object_or_404(own, pk=request.POST["undo"])
        batches.retract_batch(batch, user)
        messages.success(request, f"“{batch}” is undone.")
        return redirect(request.get_full_path())
    page = Paginator(own, 50).get_page(request.GET.get("page"))
    return render(request, "frontend/batches.html", {"page": page})
