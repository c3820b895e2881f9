"""The game's pages. They are plain forms, which suits a phone."""

import random

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation.access import listed
from annotation.accounts.models import User
from annotation.game import playing
from annotation.game.questions import KINDS
from bows.game_points import STAKES, Outcome
from frontend.forms import AnswerForm
from frontend.views.access import for_readers, for_voters
from frontend.views.refusals import telling_refusals
from toolchain.layers.declarations import LAYERS

GAMES = {"": "Mixed"} | {name: LAYERS[name].game for name in KINDS}
"""The title of each layer's game, after that of the game which mixes them all."""
_ABOUT = {
    "": "a bit of each",
    "sense": "what a word means",
    "entity": "what is named",
    "pos": "noun or verb",
    "antecedent": "who is he, she or it",
}
"""What each game asks, in a few words."""
_STAKE_KEYS = "gfc"
"""The key that chooses each of the stakes."""
_PLAYERS_A_PAGE = 50


@for_voters
def play(request: HttpRequest, user: User) -> HttpResponse:
    """Show a question, or take the answer to one and go on to the next."""
    if (form := AnswerForm(request.POST or None)).is_bound:
        with telling_refusals(request):
            if form.is_valid():
                given = dict(form.cleaned_data)
                document = get_object_or_404(listed(user), pk=given.pop("document"))
                messages.success(request, _told(playing.answer(user, document, **given)))
            else:
                messages.error(request, "Choose an answer first.")
        return redirect(request.get_full_path())
    asked_for = request.GET.get("layer", "")
    kind = asked_for if asked_for in GAMES else ""
    context = {
        "games": [(layer, title, _ABOUT[layer]) for layer, title in GAMES.items()],
        "kind": kind,
        "question": playing.next_question(user, kind, random.Random()),
        "stakes": zip(_STAKE_KEYS, STAKES, strict=True),
        "standing": playing.leaderboard().filter(player=user).first(),
    }
    return render(request, "frontend/game/play.html", context)


def _told(outcome: Outcome) -> str:
    """The message that tells a player how an answer stands."""
    points = f"{outcome.points:+.0f} points"
    if outcome.gold:
        return f"{points}: the experts {'agree' if outcome.agreeing else 'see it otherwise'}."
    if not outcome.others:
        return "You are the first to answer that. Its points come as others do."
    return f"{points} so far: {outcome.agreeing} of {outcome.others} before you said the same."


@for_readers
def leaderboard(request: HttpRequest) -> HttpResponse:
    """List the players by their points."""
    page = Paginator(playing.leaderboard(), _PLAYERS_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "frontend/game/leaderboard.html", {"page": page})
