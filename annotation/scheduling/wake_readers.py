"""Tells web servers that a result is there. Like a wake-up, news names nothing and may be lost."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from selectors import EVENT_READ, DefaultSelector

import psycopg2
from django.db import Error, connection, transaction

_CHANNEL = "gmb_published"
_PAUSE_AFTER_FAILURE = 1.0

_listeners_here: list[Callable[[], object]] = []


def announce() -> None:
    """Send the news once the present transaction has committed."""
    transaction.on_commit(_send, robust=True)


def listen(hear: Callable[[], object]) -> None:
    """Have `hear` called, in some other thread, whenever there is news.

    PostgreSQL carries news between processes. With SQLite the worker is in this process.
    """
    if connection.vendor == "postgresql":
        threading.Thread(target=_relay, args=[hear], name="news", daemon=True).start()
    else:
        _listeners_here.append(hear)


def _send() -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"NOTIFY {_CHANNEL}")
    for hear in _listeners_here:
        hear()


def _relay(hear: Callable[[], object]) -> None:
    """Pass PostgreSQL's notifications on for ever, connecting again after a failure."""
    while True:
        with suppress(Error, psycopg2.Error), DefaultSelector() as selector:
            with connection.cursor() as cursor:
                cursor.execute(f"LISTEN {_CHANNEL}")
            selector.register(link := connection.connection, EVENT_READ)
            while selector.select():
                link.poll()
                link.notifies.clear()
                hear()
        connection.close()
        time.sleep(_PAUSE_AFTER_FAILURE)
