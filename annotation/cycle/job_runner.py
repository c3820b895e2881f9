"""Runs a job under a lease. If its worker dies, another starts it again, so it must bear that."""

import logging
import time
from collections.abc import Callable, Generator
from contextlib import closing

from django.db.models import QuerySet

from annotation.assistants import running as assisting
from annotation.assistants import wordnets
from annotation.exchange import releases
from annotation.exchange.importing import uploads
from annotation.models import Job
from annotation.scheduling import leases
from annotation.scheduling.jobs import close
from annotation.scheduling.site_models import reason_to_wait, site_models
from annotation.site import adaptation, model_sets
from annotation.translations import lexicons, mining
from toolchain.errors import InputError

log = logging.getLogger(__name__)

_STEPS: dict[str, Callable[[Job], Generator[int, None, None]]] = {
    Job.Kind.IMPORT: uploads.run,
    Job.Kind.RELEASE: releases.run,
    Job.Kind.LEARN: adaptation.run,
    Job.Kind.LEXICON: lexicons.run,
    Job.Kind.MINE: mining.run,
    Job.Kind.ASSIST: assisting.run,
    Job.Kind.WORDNET: wordnets.run,
    Job.Kind.FETCH: model_sets.run,
}
"""What runs each kind of job. It yields how much is done, and may be stopped at any yield."""
_SECONDS_BETWEEN_REPORTS = 0.3


def claimable() -> QuerySet[Job]:
    """The open jobs that no worker holds, oldest first.

    A process without the site's models may only fetch them.
    """
    kinds = [Job.Kind.FETCH] if reason_to_wait() else list(_STEPS)
    return Job.objects.filter(leases.FREE, state__in=Job.OPEN, kind__in=kinds).order_by("id")


def run_next() -> bool:
    """Run the oldest free job to its end or its failure. Returns whether there was one."""
    job = leases.claim_first(claimable())
    if job is None:
        return False
    try:
        if job.attempts > leases.MAX_ATTEMPTS:
            raise InputError("A worker stopped each time that it took this job.")
        with leases.renewing(job), site_models():
            _run(job)
    except InputError as error:
        close(leases.held(job), Job.State.FAILED, str(error))
    except Exception as error:
        log.exception("Job %d failed.", job.pk)
        close(leases.held(job), Job.State.FAILED, leases.described(error))
    return True


def _run(job: Job) -> None:
    """Take a job's steps and note its progress, until it ends or is cancelled."""
    leases.held(job).update(state=Job.State.RUNNING)
    reported = 0.0
    with closing(_STEPS[job.kind](job)) as steps:
        for done in steps:
            if time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
                if not leases.held(job).update(done=done):  # Cancelling takes the lease away.
                    return
                reported = time.monotonic()
    close(leases.held(job), Job.State.FINISHED)
