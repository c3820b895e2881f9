"""Responses that are files."""

from collections.abc import Iterator

from django.http import HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header


def _headers(media_type: str, name: str) -> dict[str, str]:
    binary = media_type in ("application/zip", "application/gzip")
    return {
        "Content-Type": media_type if binary else f"{media_type}; charset=utf-8",
        "Content-Disposition": content_disposition_header(True, name) or "",
    }


def download(content: str, media_type: str, name: str) -> HttpResponse:
    """A response that the browser saves as a file of this name."""
    return HttpResponse(content, headers=_headers(media_type, name))


def streamed(
    pieces: Iterator[str] | Iterator[bytes], media_type: str, name: str
) -> StreamingHttpResponse:
    """As `download`, but sent piece by piece, for what may be large."""
    return StreamingHttpResponse(pieces, headers=_headers(media_type, name))
