"""The Celery side of the cycle."""

from celery import current_app, shared_task
from django.db import close_old_connections

from annotation.cycle.dispatch import has_work, work_once
from annotation.models import Queue
from annotation.scheduling.site_models import reason_to_wait
from annotation.scheduling.wake_workers import TASK, send_wake_up


@shared_task(name=TASK)
def process_next(queue: str, passed_on: bool = False) -> None:
    """Answer a wake-up by doing one piece of work, and send another if more is waiting.

    With one document or job a task, a worker that is told to stop can do so soon.
    """
    close_old_connections()
    if work_once(Queue(queue)) and has_work(Queue(queue)):
        send_wake_up(Queue(queue))
    elif not passed_on and reason_to_wait():
        # It was meant for a worker that can work. Once is enough, since there may be none.
        process_next.apply_async((queue, True), queue=queue)


def broker_answers() -> bool:
    """Whether the broker can be reached at this moment."""
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except Exception:
        return False
    return True
