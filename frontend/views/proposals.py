"""Mining comparable corpora, and deciding on what jobs propose."""

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from annotation.access import subcorpora
from annotation.accounts.models import User
from annotation.models import Job, Proposal
from annotation.review.proposals import decide, proposals_of, reword
from annotation.scheduling.jobs import jobs_of
from annotation.translations.mining import start_mining
from frontend.forms import MiningForm
from frontend.views.access import for_experts
from frontend.views.listing import is_number
from frontend.views.refusals import telling_refusals
from toolchain.formats.wordnets import WRITERS

_PROPOSALS_A_PAGE = 50
_JOBS_SHOWN = 5


@for_experts
def mine(request: HttpRequest, user: User) -> HttpResponse:
    """Start a job that mines two sets of documents for translations, and list the latest jobs."""
    form = MiningForm(request.POST or None)
    with telling_refusals(request):
        if form.is_valid():
            return redirect(start_mining(user, form.cleaned_data["kind"], *form.sides()))
    jobs = jobs_of(user).filter(kind=Job.Kind.MINE)[:_JOBS_SHOWN]
    return render(
        request,
        "frontend/translations/mining.html",
        {"form": form, "jobs": jobs, "subcorpora": subcorpora(user)},
    )


@for_experts
def review(request: HttpRequest, user: User, kind: str = Proposal.Kind.DOCUMENTS) -> HttpResponse:
    """List the proposals of one kind and state. A POST decides on those that are ticked."""
    state = request.GET.get("state", Proposal.State.OPEN)
    if kind not in Proposal.Kind.values or state not in Proposal.State.values:
        raise Http404
    if (decision := request.POST.get("decision")) in Proposal.State.values:
        ticked = [pk for pk in request.POST.getlist("proposal") if is_number(pk)]
        with telling_refusals(request):
            for pk in ticked:
                if f"words-{pk}" in request.POST:
                    reword(proposals_of(user).filter(pk=pk), request.POST[f"words-{pk}"])
            decide(proposals_of(user).filter(pk__in=ticked), user, str(decision))
        return redirect(request.get_full_path())
    found = proposals_of(user, kind=kind, state=state)
    if words := request.GET.get("find", "").strip():
        found = found.filter(Q(first__icontains=words) | Q(second__icontains=words))
    page = Paginator(found, _PROPOSALS_A_PAGE).get_page(request.GET.get("page"))
    context: dict[str, object] = {
        "kind": kind,
        "state": state,
        "page": page,
        "kinds": Proposal.Kind.values,
        "states": Proposal.State.values,
    }
    if kind == Proposal.Kind.SYNSETS:
        context |= {"wordnets": _wordnet_languages(user), "formats": WRITERS}
    return render(request, "frontend/translations/proposals.html", context)


def _wordnet_languages(user: User) -> list[str]:
    """List the languages that have accepted synsets, and so a wordnet to download."""
    accepted = proposals_of(user, kind=Proposal.Kind.SYNSETS, state=Proposal.State.ACCEPTED)
    pairs = accepted.order_by("languages").values_list("languages", flat=True).distinct()
    return [pair.removeprefix("en-") for pair in pairs]
