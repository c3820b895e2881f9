"""What a worker does next."""

from annotation.cycle import job_runner
from annotation.cycle.aligning import align_next
from annotation.cycle.processing import process_next
from annotation.models import Queue
from annotation.scheduling import leases
from annotation.site import reprocessing
from annotation.site.layers import is_reweighing_due, reweigh_if_due


def work_once(queue: Queue) -> bool:
    """Do one piece of a queue's work, and return whether there was any.

    In the bulk queue jobs come first, since someone waits for them, and reprocessing comes last.
    """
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
    """Whether a worker of this queue would find something to do."""
    if leases.any_waiting(queue):
        return True
    return queue is Queue.BULK and (
        job_runner.claimable().exists() or reprocessing.active().exists() or is_reweighing_due()
    )
