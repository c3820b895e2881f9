"""Runs the web server."""

import socket
from collections.abc import Callable
from typing import Any, cast

import uvicorn
from a2wsgi import WSGIMiddleware
from django.conf import settings
from django.core.wsgi import get_wsgi_application

from gmb.server.bodies import whole_bodies
from gmb.server.messages import Application
from gmb.server.waiting_room import WaitingRoom
from toolchain.errors import InputError

_THREADS = 8
_BACKLOG = 1024
_SECONDS_TO_SHUT_DOWN = 5


def listen(host: str, port: int) -> socket.socket:
    """Open the server's socket, or say clearly why that cannot be done."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except OSError as error:
        raise InputError(f"Cannot listen on {host}:{port}: {error.strerror}. Try --port.") from None
    # Headers and body are written apart, and Nagle's algorithm would put 40 ms between them.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(listener: socket.socket, on_stop: Callable[[], None]) -> None:
    """Serve on a socket until the process is told to stop, and then call `on_stop`.

    Django runs as WSGI in a pool, whose threads keep their database connections.
    """
    django = WSGIMiddleware(cast(Any, get_wsgi_application()), workers=_THREADS)
    room = WaitingRoom(cast(Application, django))

    class Server(uvicorn.Server):
        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            room.close()
            await super().shutdown(sockets)
            on_stop()

    config = uvicorn.Config(
        whole_bodies(room, settings.DATA_UPLOAD_MAX_MEMORY_SIZE),
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        timeout_graceful_shutdown=_SECONDS_TO_SHUT_DOWN,
    )
    Server(config).run([listener])
