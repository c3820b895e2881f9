"""What a worker does next."""

from annotation.cycle import job_runner
from annotation.cycle.aligning import align_next
from annotation.cycle.processing import process_next
from annotation.models import Queue
from annotation.scheduling import leases
from annotation.scheduling.site_models import reason_to_wait
from annotation.site import reprocessing
from annotation.site.layers import is_reweighing_due, reweigh_if_due


def work_once(queue: Queue) -> bool:
    """Do one piece of a queue's work, and return whether there was any.

    In the bulk queue jobs come first, since someone waits for them, and reprocessing comes last.
    A worker without the site's models does nothing but fetch them, when an admin asks for that.
    """
    if reason_to_wait():
        return queue is Queue.BULK and job_runner.run_next()
    if queue is Queue.EDITS:
        return process_next(queue) or align_next(queue)
    return (
        job_runner.run_next()
        or process_next(queue)
        or align_next(queue)
        or reprocessing.feed()
        or reweigh_if_due()
    )


def has_work(queue: Queue) -> bool:
    """Whether this process would find something to do in a queue."""
    if reason_to_wait():
        return queue is Queue.BULK and job_runner.claimable().exists()
    if leases.any_waiting(queue):
        return True
    return queue is Queue.BULK and (
        job_runner.claimable().exists() or reprocessing.active().exists() or is_reweighing_due()
    )
