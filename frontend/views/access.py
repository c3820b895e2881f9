"""Decorators that say who may open a page."""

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
    """Let in anyone who is signed in, and everyone if the site is open for public reading."""

    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if not may_read(request.user):
            return redirect_to_login(request.get_full_path())
        return view(request, **arguments)

    return guarded


def _for(may: Callable[[User], bool], who: str) -> Callable[[View], View]:
    """Make a decorator that lets in the accounts for which `may` holds.

    A visitor is sent to sign in, and any other account is told `who` is allowed. The view is given
    the account as its second argument.
    """

    def decorator(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
            if not isinstance(request.user, User):
                return redirect_to_login(request.get_full_path())
            if not may(request.user):
                raise PermissionDenied(f"Only {who} can do this.")
            return view(request, request.user, **arguments)

        return guarded

    return decorator


for_members = _for(lambda user: True, "those with an account")
for_contributors = _for(lambda user: user.may_add_documents, "admins, experts and tools")
for_voters = _for(lambda user: user.source is not None, "those who may annotate or play")
for_experts = _for(lambda user: user.is_expert, "admins and experts")
for_admins = _for(lambda user: user.is_superuser, "admins")
