"""Holds requests that wait for a document to change, without a thread for each.

A view that has nothing to say yet answers at once, with a `Hold` header. That answer is kept
back until the document moves on, when the view is asked again, or until the time is up. One
query looks at all the documents that anyone waits for, on news from a worker and now and then.
"""

import asyncio
import logging
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from weakref import WeakKeyDictionary

from django.db import Error, close_old_connections

from annotation.scheduling import wake_readers
from annotation.scheduling.long_poll import HEADER, Hold, Progress, Subject, progress_of
from gmb.server.messages import Application, Message, Receive, Scope, Send, replay

log = logging.getLogger(__name__)

_INTERVAL = 0.2
"""Seconds between looks at the database when no news comes."""
_PATIENCE = 1.0
"""Seconds to wait for an edit's result before telling a reader of the edit alone."""
_AT_ONCE = 2
"""How many woken requests are passed to the view at a time."""


class WaitingRoom:
    """An ASGI application around Django that holds the answers which ask to be held."""

    def __init__(self, app: Application) -> None:
        self._app = app
        self._waiting: dict[asyncio.Event, Hold] = {}
        self._reason_to_look = asyncio.Event()
        self._watcher: asyncio.Task[None] | None = None
        self._database = ThreadPoolExecutor(1, "waiting-room")
        # Pages wake in crowds, and threads that fight for the interpreter slow the next edit.
        self._turn = asyncio.Semaphore(_AT_ONCE)
        self._closing = False

    def close(self) -> None:
        """Let everyone go, so that the server can stop."""
        self._closing = True
        for moved in self._waiting:
            moved.set()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["method"] != "GET":
            return await self._app(scope, receive, send)
        arrived = asyncio.get_running_loop().time()
        kept = await self._ask(scope, receive, send)
        while kept:
            hold, messages = kept
            if self._closing or not await self._wait(hold, arrived + hold.seconds):
                for message in messages:
                    await send(message)
                break
            async with self._turn:
                kept = await self._ask(scope, receive, send)
        return None

    async def _ask(
        self, scope: Scope, receive: Receive, send: Send
    ) -> tuple[Hold, list[Message]] | None:
        """Pass the view's answer on, unless it asks to be held."""
        hold: Hold | None = None
        kept: list[Message] = []

        async def intercept(message: Message) -> None:
            nonlocal hold
            if message["type"] == "http.response.start":
                headers = [(n, v) for n, v in message["headers"] if n.decode() != HEADER]
                if value := dict(message["headers"]).get(HEADER.encode()):
                    hold, message = Hold.parse(value.decode()), {**message, "headers": headers}
            if hold:
                kept.append(message)
            else:
                await send(message)

        await self._app(scope, replay(b"", receive), intercept)
        return (hold, kept) if hold else None

    async def _wait(self, hold: Hold, deadline: float) -> bool:
        """Wait until the document moves on or the deadline comes. Returns whether it moved."""
        moved = asyncio.Event()
        self._waiting[moved] = hold
        self._reason_to_look.set()  # It may have moved since the view read it.
        if self._watcher is None:
            wake_readers.listen(partial(self._hear, asyncio.get_running_loop()))
        if self._watcher is None or self._watcher.done():
            self._watcher = asyncio.create_task(self._watch())
        with suppress(TimeoutError):
            async with asyncio.timeout_at(deadline):
                await moved.wait()
        del self._waiting[moved]
        return moved.is_set()

    def _hear(self, loop: asyncio.AbstractEventLoop) -> None:
        with suppress(RuntimeError):  # The server has stopped.
            loop.call_soon_threadsafe(self._reason_to_look.set)

    async def _watch(self) -> None:
        """While anyone waits, read their documents' progress and wake those whose has changed."""
        loop = asyncio.get_running_loop()
        edited: WeakKeyDictionary[asyncio.Event, float] = WeakKeyDictionary()
        while waiting := dict(self._waiting):
            self._reason_to_look.clear()
            subjects = {hold.subject for hold in waiting.values()}
            now = await loop.run_in_executor(self._database, _look, subjects)
            for moved, hold in reversed(waiting.items()):  # The latest is likely the editor.
                progress = now.get(hold.subject, hold.seen)
                if progress == hold.seen:
                    continue
                # An edit alone is no news, since its result follows, unless that takes long.
                since = edited.setdefault(moved, loop.time())
                only_edited = progress._replace(revision=hold.seen.revision) == hold.seen
                is_pending = progress.behind and only_edited
                if not is_pending or loop.time() - since > _PATIENCE:
                    moved.set()
            with suppress(TimeoutError):
                async with asyncio.timeout(_INTERVAL):
                    await self._reason_to_look.wait()


def _look(subjects: set[Subject]) -> dict[Subject, Progress]:
    try:
        return progress_of(subjects)
    except Error as error:
        log.warning("The database does not answer: %s", error)
        close_old_connections()
        return {}
