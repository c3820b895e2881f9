"""The review queues, and the feed of recent changes."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import ensure_csrf_cookie

from annotation.access import subcorpora
from annotation.accounts.models import User
from annotation.history.feed import recent_changes
from annotation.review import queues
from annotation.review.findings import DOUBTED_LAYERS
from bows.site_settings import site_layers
from frontend.views.access import for_experts, for_readers
from frontend.views.listing import filters_of, number_in
from frontend.views.refusals import telling_refusals

TITLES = {"conflicts": "Conflicts", "doubts": "Least certain", "drift": "Drift"}
CHANGES_A_PAGE = 50
_MOST_SKIPPED = 10**6


@for_experts
@ensure_csrf_cookie
def review_queue(request: HttpRequest, user: User, name: str = "conflicts") -> HttpResponse:
    """Show the next questions of a review queue, after those that `?skip=` passes over."""
    if name not in TITLES:
        raise Http404
    skipped = min(number_in(request, "skip"), _MOST_SKIPPED)
    layers = list(site_layers().values())
    if name == "doubts":
        layers = [layer for layer in layers if layer.name in DOUBTED_LAYERS]
    filters, _ = filters_of(request)
    context = {
        "name": name,
        "titles": TITLES,
        "layers": layers,
        "filters": filters.form,
        "subcorpora": subcorpora(user),
        "skipped": skipped,
    }
    with telling_refusals(request):
        context["questions"] = queues.REVIEW_QUEUES[name](user, request.GET, skipped)
    return render(request, "frontend/review/review_queue.html", context)


@for_readers
def changes(request: HttpRequest) -> HttpResponse:
    """Show the site's latest changes, perhaps only one person's."""
    person = request.GET.get("person", "").replace("\0", "")  # PostgreSQL refuses a null.
    found = list(
        recent_changes(request.user, person, number_in(request, "before"))[:CHANGES_A_PAGE]
    )
    context = {"changes": found, "more": len(found) == CHANGES_A_PAGE, "person": person}
    return render(request, "frontend/review/changes.html", context)
