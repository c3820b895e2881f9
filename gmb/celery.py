"""The Celery app of the team deployment."""

from celery import Celery
from django.conf import settings

app = Celery("gmb", broker=settings.CELERY_BROKER_URL, include=["annotation.cycle.tasks"])
app.conf.update(
    accept_content=["json"],
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    worker_hijack_root_logger=False,
    # A save must not wait for a broker that is down: the sweeper makes up for a lost message.
    task_publish_retry=False,
    broker_transport_options={"max_retries": 0, "socket_connect_timeout": 1},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)
app.set_default()
