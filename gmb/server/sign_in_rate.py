"""Slows the guessing of passwords, and floods of new accounts and of mail."""

import math
from collections.abc import Callable
from http import HTTPStatus
from unicodedata import normalize

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from annotation.rate_limits import attempts

_LONGEST_NAME = 200

View = Callable[[HttpRequest], HttpResponse]

_CHANGING = "/accounts/password/"
_SIGNING_IN = ("/accounts/login/", "/admin/login/", _CHANGING)
_NAME_FIELDS = {"/accounts/reset/": "email"}
_GUARDED = (*_SIGNING_IN, "/accounts/signup/", "/accounts/reset/")
# One address may be a whole class, and others' guesses must not lock an owner out at once.
_FOR_BOTH, _FOR_AN_ADDRESS, _FOR_A_NAME = 10, 100, 100


def limit_sign_in(get_response: View) -> View:
    """Middleware that counts posts to the account pages, and refuses them beyond the limits."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or request.path not in _GUARDED:
            return get_response(request)
        address, name = request.META.get("REMOTE_ADDR"), _name_in(request)
        limits = {
            (address, name): _FOR_BOTH,
            (address, None): _FOR_AN_ADDRESS,
            (None, name): _FOR_A_NAME,
        }
        for key, most in limits.items():
            if seconds := attempts.take(key, most):
                return _refusal(request, seconds)
        response = get_response(request)
        if request.path in _SIGNING_IN and response.has_header("Location"):  # It was right.
            for key in limits:
                attempts.give_back(key)
        return response

    return middleware


def _name_in(request: HttpRequest) -> str:
    """The account that a request is about, in one spelling however it was typed."""
    if request.path == _CHANGING:
        given = str(request.user)
    else:
        given = request.POST.get(_NAME_FIELDS.get(request.path, "username"), "")
    return normalize("NFKC", given[:_LONGEST_NAME]).strip().lower()


def _refusal(request: HttpRequest, seconds: int) -> HttpResponse:
    context = {"minutes": math.ceil(seconds / 60)}
    response = render(request, "429.html", context, status=HTTPStatus.TOO_MANY_REQUESTS)
    response["Retry-After"] = seconds
    return response
