"""A job's progress and report."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation.accounts.models import User
from annotation.exchange.importing.uploads import outcomes
from annotation.scheduling.heartbeats import any_worker_alive
from annotation.scheduling.jobs import cancel, jobs_of
from frontend.views.access import for_contributors

_REPORT_LINES_A_PAGE = 100


@for_contributors
def show(request: HttpRequest, user: User, pk: int) -> HttpResponse:
    """Show a job's progress and its report, perhaps of one outcome only. A POST cancels it."""
    job = get_object_or_404(jobs_of(user), pk=pk)
    if request.method == "POST":
        cancel(job)
        return redirect(job)
    counts, outcome = outcomes(job), request.GET.get("outcome")
    report = job.report.filter(outcome=outcome) if outcome in counts else job.report.all()
    context = {
        "job": job,
        "outcomes": counts,
        "page": Paginator(report, _REPORT_LINES_A_PAGE).get_page(request.GET.get("page")),
        "stalled": job.is_open and not job.lease and not any_worker_alive(),
    }
    return render(request, "frontend/site/job.html", context)
