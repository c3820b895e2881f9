"""Wakes the workers of a queue. A wake-up names no document, and losing one loses nothing."""

import logging
import threading
from functools import partial

from django.conf import settings
from django.db import transaction

from annotation.models import Queue

log = logging.getLogger(__name__)

TASK = "annotation.process_next"
wake_embedded = {queue: threading.Event() for queue in Queue}


def send_wake_up(queue: Queue) -> None:
    """Tell a queue's workers that there is work, once the present transaction has committed."""
    transaction.on_commit(partial(_send, queue))


def _send(queue: Queue) -> None:
    if not settings.CELERY_BROKER_URL:
        wake_embedded[queue].set()
        return
    from celery import current_app  # The embedded site does without its start-up time.

    try:
        current_app.send_task(TASK, [queue.value], queue=queue.value, ignore_result=True)
    except Exception as error:  # Whatever the broker does, the work is safe in the database.
        log.warning("The broker did not take a message; the sweeper will send it again: %s", error)
