"""Who may open a page."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse

from annotation.accounts.models import User
from annotation.accounts.services import may_read

View = Callable[..., HttpResponse]


def for_readers(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if not may_read(request.user):
            return redirect_to_login(request.get_full_path())
        return view(request, **arguments)

    return guarded


def for_contributors(view: Callable[[HttpRequest, User], HttpResponse]) -> View:
    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        if not isinstance(request.user, User):
            return redirect_to_login(request.get_full_path())
        if not request.user.may_add_documents:
            raise PermissionDenied("Only admins and experts can add documents.")
        return view(request, request.user)

    return guarded
