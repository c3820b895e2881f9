"""Blind annotation: assigning, handing in, agreement and adjudication."""

from collections import Counter
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from annotation.access import assigned, listed, readable
from annotation.accounts.models import Role, User
from annotation.corpus.filters import describe, selected
from annotation.models import Document
from annotation.review import blind
from annotation.review.agreement import PairAgreement, agreement
from frontend.views.access import for_admins, for_experts
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals

_LABELS_SHOWN = 14
_DISAGREEMENT_WEIGHT = 10**6
"""So large that any label in a disagreement comes before all that are only agreed on."""


@for_admins
def assign(request: HttpRequest, user: User) -> HttpResponse:
    """Give each chosen expert a private copy of every document that the filters select."""
    experts = User.objects.filter(role__in=[Role.ADMIN, Role.EXPERT], is_active=True)
    context: dict[str, Any] = {
        "experts": experts.order_by("username"),
        "which": describe(request.GET),
    }
    with telling_refusals(request):
        documents = selected(user, request.GET)
        context["count"] = documents.count()
        if request.method == "POST":
            annotators = experts.filter(username__in=request.POST.getlist("expert"))
            made = blind.assign(documents, annotators)
            messages.success(request, f"{made:,} private copies wait in the annotators’ lists.")
            return redirect("agreement")
    return render(request, "frontend/site/assign.html", context)


@require_POST
@for_experts
def hand_in(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Hand in a private copy and go to the annotator's next one, or open the copy again."""
    copy = get_object_or_404(readable(user), pk=pk)
    done = "reopen" not in request.POST
    blind.hand_in(copy, user, done=done)
    if not done:
        messages.success(request, "It is open again.")
        return redirect(copy)
    messages.success(request, "Handed in.")
    return redirect(assigned(user).first() or "documents")


@for_admins
def show(request: HttpRequest, user: User) -> HttpResponse:
    """Show how far blind annotation has come and how well it agrees. A POST adjudicates a text."""
    if request.method == "POST":
        with telling_refusals(request):
            original = get_object_or_404(listed(None), pk=number_in(request, "original"))
            blind.adjudicate(original, drop_open="drop" in request.GET)
            messages.success(request, "The answers are in. Where they differ, they appear here.")
            return redirect(
                reverse("review_queue", args=["conflicts"], query={"document": original.pk})
            )
    copies = Document.objects.filter(copy_of__binned=False).select_related("annotator", "copy_of")
    rounds = []
    for copied, group in groupby(copies.order_by("-copy_of", "pk"), key=lambda copy: copy.copy_of):
        its_copies = list(group)
        stages = {copy.stage for copy in its_copies}
        rounds.append((copied, its_copies, stages))
    found = agreement(blind.handed_in(user))
    chosen = next((each for each in found if each.layer.name == request.GET.get("layer")), None)
    tables = [(pair, *_confusion_table(pair)) for pair in chosen.pairs] if chosen else []
    context = {"rounds": rounds, "agreements": found, "chosen": chosen, "tables": tables}
    return render(request, "frontend/site/agreement.html", context)


def _confusion_table(pair: PairAgreement) -> tuple[list[str], list[tuple[str, list[int]]]]:
    """Give two annotators' confusion matrix: its labels, and a row of counts for each.

    Of a long tagset, only the labels that are confused most are kept.
    """
    counts = pair.confusion
    weights = Counter[str]()
    for (first, second), count in counts.items():
        if first == second:
            weights[first] += count
        else:
            weights[first] += count * _DISAGREEMENT_WEIGHT
            weights[second] += count * _DISAGREEMENT_WEIGHT
    labels = sorted(label for label, _ in weights.most_common(_LABELS_SHOWN))
    rows = [(first, [counts[first, second] for second in labels]) for first in labels]
    return labels, rows
