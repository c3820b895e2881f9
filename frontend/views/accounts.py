"""Signing up and in, passwords and tokens."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import PasswordChangeForm, PasswordResetForm
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.views.decorators.cache import never_cache

from annotation.accounts import services
from annotation.accounts.models import SiteSettings, User
from frontend.forms import NewAccountForm


def setup(request: HttpRequest, code: str) -> HttpResponse:
    """Make the first admin's account, through the link that the server printed."""
    if not services.is_setup_code(code):
        raise PermissionDenied("This link has been used, or the server has printed a newer one.")
    return _new_account(request, "Make the admin account", partial(services.set_up_admin, code))


def signup(request: HttpRequest) -> HttpResponse:
    """Let a visitor make an account, if the site allows it."""
    if not SiteSettings.current().signup_open:
        raise PermissionDenied("Sign-up is closed. Ask an admin for an account.")
    return _new_account(request, "Sign up", services.sign_up)


def _new_account(
    request: HttpRequest, heading: str, create: Callable[[str, str, str], User]
) -> HttpResponse:
    """Show the form for a new account. Once it is valid, `create` the account and sign it in."""
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        login(request, create(*form.details()))
        return redirect("documents")
    return render(request, "frontend/form_page.html", {"form": form, "heading": heading})


@login_required
@never_cache
def account(request: HttpRequest) -> HttpResponse:
    """Show a person's account. A POST replaces their API token, which is shown this once."""
    assert isinstance(request.user, User)
    token = services.replace_token(request.user) if request.method == "POST" else None
    return render(request, "frontend/accounts/account.html", {"token": token})


class Login(auth.LoginView):
    """Signs a person in, and says whether they can sign up instead."""

    template_name = "frontend/accounts/login.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        site = {
            "signup_open": SiteSettings.current().signup_open,
            "needs_admin": services.needs_admin(),
        }
        return super().get_context_data(**context, **site, heading="Sign in")


class ChangePassword(SuccessMessageMixin[PasswordChangeForm], auth.PasswordChangeView):
    """Changes the password of the person who is signed in."""

    template_name = "frontend/form_page.html"
    extra_context = {"heading": "Change password"}
    success_url = reverse_lazy("account")
    success_message = "Your password is changed."


class AskForReset(SuccessMessageMixin[PasswordResetForm], auth.PasswordResetView):
    """Mails a link for resetting a password, or explains that this site sends no mail."""

    template_name = "frontend/form_page.html"
    extra_context = {"heading": "Reset password"}
    success_url = reverse_lazy("login")
    success_message = "If an account has that address, a link is on its way to it."

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if not settings.SENDS_MAIL:
            return render(request, "frontend/accounts/no_mail.html")
        return super().dispatch(request, *args, **kwargs)


class Reset(SuccessMessageMixin[Any], auth.PasswordResetConfirmView):
    """Sets a new password through a mailed link, and signs the person in."""

    template_name = "frontend/accounts/reset.html"
    extra_context = {"heading": "Choose a password"}
    post_reset_login = True
    success_url = reverse_lazy("documents")
    success_message = "Your password is set."
