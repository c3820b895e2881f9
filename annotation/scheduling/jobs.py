"""Starting and cancelling jobs."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from annotation.accounts.models import User
from annotation.models import Job, Queue, Upload
from annotation.scheduling.wake_workers import send_wake_up

_LONGEST_TITLE = 300


def start(kind: Job.Kind, title: str, author: User, total: int = 0, **parameters: Any) -> Job:
    """Store a job and wake a bulk worker for it. `total` is how many steps it will report."""
    title = " ".join(title.split())[:_LONGEST_TITLE]
    job = Job.objects.create(
        kind=kind, title=title, author=author, total=total, parameters=parameters
    )
    send_wake_up(Queue.BULK)
    return job


def jobs_of(user: User) -> QuerySet[Job]:
    """The user's own jobs, or for an admin everyone's."""
    jobs = Job.objects.select_related("author")
    return jobs if user.is_superuser else jobs.filter(author=user)


@transaction.atomic
def close(jobs: QuerySet[Job], state: Job.State, error: str = "") -> None:
    """End the jobs that are still open. What they have done so far stays."""
    ids = list(jobs.filter(state__in=Job.OPEN).values_list("pk", flat=True))
    Job.objects.filter(pk__in=ids).update(state=state, error=error, lease=None, lease_expires=None)
    Upload.objects.filter(job__in=ids).delete()


def cancel(job: Job) -> None:
    """End a job. Its worker stops when it next reports and finds its lease gone."""
    close(Job.objects.filter(pk=job.pk), Job.State.CANCELLED)
    job.refresh_from_db()
