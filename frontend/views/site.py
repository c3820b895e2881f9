"""Running the site: its state, its models, reprocessing, the bin and releases."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from annotation.accounts.models import User
from annotation.corpus.documents import move_to_bin
from annotation.corpus.filters import filters_in, selected
from annotation.exchange import releases
from annotation.models import Document, Job
from annotation.scheduling.heartbeats import waiting_workers
from annotation.scheduling.jobs import jobs_of
from annotation.site.model_sets import model_sets, start_fetching, switch
from annotation.site.reprocessing import start_reprocessing
from annotation.site.status import site_state
from frontend.views.access import for_admins, for_readers
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals
from toolchain.inference.model_sets import PURPOSES

_JOBS_SHOWN = 10
_BINNED_A_PAGE = 100


@for_admins
def state(request: HttpRequest, user: User) -> HttpResponse:
    """Show the state of the corpus and the workers, and the latest jobs."""
    context = {"state": site_state(), "jobs": jobs_of(user)[:_JOBS_SHOWN]}
    return render(request, "frontend/site/state.html", context)


@for_admins
def model_set(request: HttpRequest, user: User) -> HttpResponse:
    """Show the two sets of models. A POST switches to one, or fetches the encoder first."""
    if request.method == "POST":
        with telling_refusals(request):
            if "fetch" in request.POST:
                return redirect(start_fetching(user))
            switch(request.POST.get("use", ""))
            messages.success(request, "Switched. Documents are remade in the background.")
        return redirect("model_set")
    context = {
        "sets": model_sets(),
        "purposes": PURPOSES,
        "waiting_workers": waiting_workers(),
        "jobs": jobs_of(user).filter(kind=Job.Kind.FETCH)[:_JOBS_SHOWN],
    }
    return render(request, "frontend/site/model_sets.html", context)


@require_POST
@for_admins
def reprocess(request: HttpRequest, user: User) -> HttpResponse:
    """Start a job that analyses again the documents that the filters select."""
    with telling_refusals(request):
        return redirect(start_reprocessing(user, filters_in(request.GET)))
    return redirect("site")


@for_admins
def binned(request: HttpRequest, user: User) -> HttpResponse:
    """List the documents in the bin. A POST moves documents into it, or brings them back.

    The button that was pressed, `bin` or `restore`, has one document's id or "all" as its value.
    """
    in_bin = Document.objects.filter(binned=True, replaced_by=None, annotator=None)
    if request.method != "POST":
        page = Paginator(in_bin.order_by("-pk"), _BINNED_A_PAGE).get_page(request.GET.get("page"))
        return render(request, "frontend/site/bin.html", {"page": page})
    restoring = "restore" in request.POST
    button = "restore" if restoring else "bin"
    with telling_refusals(request):
        chosen = in_bin if restoring else selected(user, request.GET)
        if request.POST.get(button) != "all":
            chosen = chosen.filter(pk=number_in(request, button))
        count = move_to_bin(chosen, binned=not restoring)
        outcome = "brought back" if restoring else "moved to the bin"
        messages.success(request, f"{count:,} {outcome}.")
    return redirect("bin")


@for_readers
def list_releases(request: HttpRequest) -> HttpResponse:
    """List the releases of the corpus that this reader may download."""
    return render(
        request, "frontend/corpus/releases.html", {"releases": releases.releases_for(request.user)}
    )


@require_POST
@for_admins
def release(request: HttpRequest, user: User) -> HttpResponse:
    """Start a job that makes a release under the given name."""
    with telling_refusals(request):
        return redirect(releases.start_release(user, request.POST.get("name", "").strip()))
    return redirect("releases")
