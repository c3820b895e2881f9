"""Making accounts and the secrets that open them. Only digests of secrets are stored."""

import hashlib
import secrets

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from annotation.accounts.models import Role, SiteSettings, User
from bows.prepared_queries import prepared
from toolchain.errors import InputError

_TOKEN_BYTES = 20
_SETUP_CODE_BYTES = 24


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def may_read(user: User | AnonymousUser) -> bool:
    """Whether someone may read the site: with an account, or because it is public."""
    return user.is_authenticated or SiteSettings.current().public_reading


def add_user(name: str, role: str, *, email: str = "", password: str | None = None) -> User:
    """Make an account. Without a password it cannot sign in, but can be given a token."""
    user = User(username=name, role=role, email=email)
    user.set_password(password)
    try:
        user.full_clean()
        if password is not None:
            validate_password(password, user)
    except ValidationError as error:
        raise InputError(f"{name}: {' '.join(error.messages)}") from None
    user.save()
    return user


def tool_account(name: str) -> User:
    """The author of what one of the site's own tools makes. No one can sign in as it."""
    details = {"role": Role.TOOL, "is_active": False, "password": "!"}
    return User.objects.get_or_create(username=f"({name})", defaults=details)[0]


def sign_up(name: str, email: str, password: str) -> User:
    """Make a visitor's account, with the role that the site gives to newcomers."""
    site = SiteSettings.current()
    if not site.signup_open:
        raise PermissionDenied("Sign-up is closed.")
    return add_user(name, site.signup_role, email=email, password=password)


def replace_token(user: User) -> str:
    """Give an account a new API token, which ends the old one and cannot be shown again."""
    token = secrets.token_hex(_TOKEN_BYTES)
    user.token_digest = _digest(token)
    user.save(update_fields=["token_digest"])
    return token


def user_with_token(token: str) -> User | None:
    """The active account that has this API token, or `None`."""
    return next(iter(_with_digest(_digest(token))), None)


@prepared
def _with_digest(digest: str) -> QuerySet[User]:
    return User.objects.filter(token_digest=digest, is_active=True)


def reset_path(user: User) -> str:
    """Where this person can choose a new password, once, within three days."""
    uid = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password_reset_confirm", args=[uid, default_token_generator.make_token(user)])


def needs_admin() -> bool:
    """Whether the site has no active admin."""
    return not User.objects.filter(role=Role.ADMIN, is_active=True).exists()


def first_admin() -> User:
    """The oldest active admin, who is the author of jobs that start from the command line."""
    if not (admin := User.objects.filter(role=Role.ADMIN, is_active=True).order_by("pk").first()):
        raise InputError("A job needs an admin, and the site has none yet.")
    return admin


def new_setup_code() -> str | None:
    """The secret that lets the owner make the first admin; `None` once there is one."""
    if not needs_admin():
        return None
    code = secrets.token_urlsafe(_SETUP_CODE_BYTES)
    SiteSettings.objects.update_or_create(pk=1, defaults={"setup_digest": _digest(code)})
    return code


def is_setup_code(code: str) -> bool:
    """Whether this is the secret from `new_setup_code`, and is still needed."""
    return needs_admin() and SiteSettings.objects.filter(setup_digest=_digest(code)).exists()


@transaction.atomic
def set_up_admin(code: str, name: str, email: str, password: str) -> User:
    """Make the first admin, using up the setup code."""
    if not SiteSettings.objects.filter(setup_digest=_digest(code)).update(setup_digest=""):
        raise PermissionDenied("This link has been used.")
    return add_user(name, Role.ADMIN, email=email, password=password)
