"""The game's pages. They are plain forms, which suits a phone."""

import random

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation.access import listed
from annotation.accounts.models import User
from annotation.game import playing
from bows.game_points import STAKES, Outcome
from frontend.forms import AnswerForm
from frontend.views.access import for_readers, for_voters
from frontend.views.refusals import telling_refusals

GAMES = {
    "": "Mixed",
    "sense": "Senses",
    "entity": "Names",
    "pos": "Twins",
    "antecedent": "Pointers",
}


@for_voters
def play(request: HttpRequest, user: User) -> HttpResponse:
    if (form := AnswerForm(request.POST or None)).is_bound:
        with telling_refusals(request):
            if form.is_valid():
                given = dict(form.cleaned_data)
                document = get_object_or_404(listed(user), pk=given.pop("document"))
                messages.success(request, _told(playing.answer(user, document, **given)))
            else:
                messages.error(request, "Choose an answer first.")
        return redirect(request.get_full_path())
    kind = request.GET.get("layer", "") if request.GET.get("layer") in GAMES else ""
    context = {
        "games": GAMES,
        "kind": kind,
        "question": playing.next_question(user, kind, random.Random()),
        "stakes": zip("gfc", STAKES, strict=True),
        "standing": playing.leaderboard().filter(player=user).first(),
    }
    return render(request, "frontend/game.html", context)


def _told(outcome: Outcome) -> str:
    points = f"{outcome.points:+.0f} points"
    if outcome.gold:
        return f"{points}: the experts {'agree' if outcome.agreeing else 'see it otherwise'}."
    if not outcome.others:
        return "You are the first to answer that. Its points come as others do."
    return f"{points} so far: {outcome.agreeing} of {outcome.others} before you said the same."


@for_readers
def leaderboard(request: HttpRequest) -> HttpResponse:
    page = Paginator(playing.leaderboard(), 50).get_page(request.GET.get("page"))
    return render(request, "frontend/leaderboard.html", {"page": page})
