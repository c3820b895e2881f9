"""Slows the guessing of passwords, and floods of new accounts and of mail."""

from collections.abc import Callable
from unicodedata import normalize

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.rate_limits import attempts

View = Callable[[HttpRequest], HttpResponse]

_CHANGING = "/accounts/password/"
_SIGNING_IN = ("/accounts/login/", "/admin/login/", _CHANGING)
_NAME_FIELDS = {"/accounts/reset/": "email"}
_GUARDED = (*_SIGNING_IN, "/accounts/signup/", "/accounts/reset/")
# One address may be a whole class, and others' guesses must not lock an owner out at once.
_FOR_BOTH, _FOR_AN_ADDRESS, _FOR_A_NAME = 10, 100, 100


def limit_sign_in(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or request.path not in _GUARDED:
            return get_response(request)
        given = request.POST.get(_NAME_FIELDS.get(request.path, "username"), "")
        if request.path == _CHANGING:
            given = str(request.user)
        address, name = (
            request.META.get("REMOTE_ADDR"),
            normalize("NFKC", given[:200]).strip().lower(),
        )
        limits = {
            (address, name): _FOR_BOTH,
            (address, None): _FOR_AN_ADDRESS,
            (None, name): _FOR_A_NAME,
        }
        if wait := next(filter(None, map(attempts.take, limits, limits.values())), 0):
            refusal = render(request, "429.html", {"minutes": -(-wait // 60)}, status=429)
            refusal["Retry-After"] = wait
            return refusal
        response = get_response(request)
        if request.path in _SIGNING_IN and response.has_header("Location"):  # It was right.
            for key in limits:
                attempts.give_back(key)
        return response

    return middleware
