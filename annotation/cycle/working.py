"""What a worker does next."""

from annotation.cycle import leases
from annotation.cycle.aligning import align_next
from annotation.cycle.processing import process_next
from annotation.jobs import reprocessing, running
from annotation.models import Queue
from annotation.site_layers import is_reweighing_due, reweigh_if_due


def work_once(queue: Queue) -> bool:
    """Whether there was anything to do. Someone waits for a job; reprocessing comes last."""
    if queue is Queue.EDITS:
        return process_next(queue) or align_next(queue)
    return (
        running.run_next()
        or process_next(queue)
        or align_next(queue)
        or reprocessing.feed()
        or reweigh_if_due()
    )


def has_work(queue: Queue) -> bool:
    return leases.any_waiting(queue) or (
        queue is Queue.BULK
        and (running.claimable().exists() or reprocessing.active().exists() or is_reweighing_due())
    )
