"""The content security policy: nothing runs that the site did not serve as a file."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

View = Callable[[HttpRequest], HttpResponse]

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: View) -> View:
    """Middleware that puts the policy's header on every response."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Swagger UI styles its elements inline.
        styles = "; style-src 'self' 'unsafe-inline'" if request.path == "/api/docs/" else ""
        response.setdefault("Content-Security-Policy", _POLICY + styles)
        return response

    return middleware
