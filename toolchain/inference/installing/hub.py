"""Reads files from huggingface.co or its mirror. No other code downloads anything.

A request carries no token and says nothing of the machine or the site.
"""

import os
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, build_opener

from toolchain.errors import InputError

SECONDS_OF_SILENCE = 120.0
"""A server that sends nothing for so long is given up. A mirror may first fetch the file itself."""

_DEFAULT_ENDPOINT = "https://huggingface.co"
_BYTES_A_READ = 2**18
_TRUE = ("1", "true", "yes", "on")


class UnreachableError(InputError):
    """The server cannot be reached, or does not give the file."""


def pieces(
    repository: str, name: str, size: int, seconds_to_answer: float | None
) -> Iterator[bytes]:
    """A file's bytes as they arrive. It stops soon after `size`, however many the server sends."""
    if os.environ.get("HF_HUB_OFFLINE", "").lower() in _TRUE:
        raise UnreachableError(f"{name} cannot be fetched, as HF_HUB_OFFLINE is set.")
    url, received = f"{_endpoint()}/{repository}/resolve/main/{name}", 0
    try:
        with _opened(url, seconds_to_answer or SECONDS_OF_SILENCE) as response:
            while received <= size and (piece := response.read1(_BYTES_A_READ)):
                received += len(piece)
                yield piece
    except (OSError, HTTPException) as error:
        cause = _cause(error)
        raise UnreachableError(f"{name} cannot be fetched from {host()}: {cause}.") from None


def _opened(url: str, seconds: float) -> HTTPResponse:
    """Request a URL, through the system's proxies and with its certificates.

    It runs in a thread, since a socket's own time limit covers neither the look-up of a name nor
    the attempts at each of its addresses.
    """
    request = Request(url, headers={"User-Agent": "gmb-explorer"})
    answer: Future[HTTPResponse] = Future()

    def ask() -> None:
        try:
            answer.set_result(build_opener().open(request, timeout=SECONDS_OF_SILENCE))
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    return answer.result(seconds)


def _cause(error: BaseException) -> str:
    """A network's error in a few words."""
    if isinstance(error, HTTPError):
        return f"the answer was {error.code} {error.reason}"
    if isinstance(error, URLError):
        return error.reason if isinstance(error.reason, str) else _cause(error.reason)
    if isinstance(error, TimeoutError):
        return "no answer came in time"
    return getattr(error, "strerror", None) or str(error) or type(error).__name__


def _endpoint() -> str:
    """The address of huggingface.co, or of the mirror that `HF_ENDPOINT` names."""
    endpoint = (os.environ.get("HF_ENDPOINT") or _DEFAULT_ENDPOINT).rstrip("/")
    try:
        parts = urlsplit(endpoint)
        if parts.scheme in ("https", "http") and parts.hostname and parts.port != 0:
            return endpoint
    except ValueError:
        pass
    raise InputError(f"HF_ENDPOINT must look like {_DEFAULT_ENDPOINT}.")


def host() -> str:
    """The name of the server from which files come."""
    try:
        return str(urlsplit(_endpoint()).hostname)
    except InputError:  # Only a fetch fails for that, and not every page that describes one.
        return "HF_ENDPOINT"
