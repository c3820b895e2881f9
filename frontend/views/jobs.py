"""A job's progress and report."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation.accounts.models import User
from annotation.exchange.importing.uploads import outcomes
from annotation.models import Job
from annotation.scheduling.heartbeats import any_worker_alive, live_workers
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
        "stalled": job.is_open and not _has_a_worker(job),
    }
    return render(request, "frontend/site/job.html", context)


def _has_a_worker(job: Job) -> bool:
    """Whether any worker could run a job. One that lacks the site's models can still fetch them."""
    return live_workers().exists() if job.kind == Job.Kind.FETCH else any_worker_alive()
