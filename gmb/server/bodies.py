"""Reads each request's body before Django sees it.

This enforces the size limit however a body is sent, and a slow upload holds no thread.
"""

from http import HTTPStatus

import orjson

from gmb.server.messages import Application, Receive, Scope, Send, replay


def whole_bodies(app: Application, limit: int) -> Application:
    """Wrap an application so that it gets only complete bodies, of at most `limit` bytes."""

    async def read_first(scope: Scope, receive: Receive, send: Send) -> None:
        headers = [(name, value) for name, value in scope["headers"] if name not in _FRAMING]
        declared = int(dict(scope["headers"]).get(b"content-length", 0))
        body, more = bytearray(), True
        while more and max(declared, len(body)) <= limit:
            message = await receive()
            if message["type"] == "http.disconnect":
                return
            body += message.get("body", b"")
            more = message.get("more_body", False)
        if max(declared, len(body)) > limit:
            await _refuse(limit, send)
        else:
            headers.append((b"content-length", b"%d" % len(body)))
            await app({**scope, "headers": headers}, replay(bytes(body), receive), send)

    return read_first


_FRAMING = (b"content-length", b"transfer-encoding")


async def _refuse(limit: int, send: Send) -> None:
    detail = f"A request may hold {limit // 2**20} MiB at most. Nothing was stored."
    headers = [(b"content-type", b"application/json")]
    await send(
        {
            "type": "http.response.start",
            "status": HTTPStatus.REQUEST_ENTITY_TOO_LARGE.value,
            "headers": headers,
        }
    )
    await send({"type": "http.response.body", "body": orjson.dumps({"detail": detail})})
