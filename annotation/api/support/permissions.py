"""Who a request comes from, and what they may do."""

from django.conf import settings
from django.http import Http404
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from annotation import rate_limits
from annotation.access import readable_document
from annotation.accounts.models import User
from annotation.accounts.services import may_read, user_with_token
from annotation.models import Document

_ANONYMOUS_DIVISOR = 10


class HashedTokenAuthentication(TokenAuthentication):
    """Reads `Authorization: Token …`, and finds the account by the token's digest."""

    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        if user := user_with_token(key):
            return user, None
        raise AuthenticationFailed("This token is unknown, replaced, or of a deactivated account.")


class MayRead(BasePermission):
    """Reading follows the site's setting. Anything else needs an account that `may_write`."""

    def has_permission(self, request: Request, view: object) -> bool:
        if request.method in SAFE_METHODS:
            return may_read(request.user)
        return isinstance(request.user, User) and self.may_write(request.user)

    def may_write(self, user: User) -> bool:
        """Whether this account may do more than read. Each subclass names its roles."""
        return False


class MayAnnotate(MayRead):
    """Readers may read, and every role but the viewer may write."""

    message = "A viewer cannot submit or retract BOWs."

    def may_write(self, user: User) -> bool:
        return user.source is not None


class MayAddDocuments(MayRead):
    """Readers may read, and admins, experts and tools may write."""

    message = "Only admins, experts and tools can do this."

    def may_write(self, user: User) -> bool:
        return user.may_add_documents


class MayCurate(MayRead):
    """Readers may read, and admins and experts may write."""

    message = "Only admins and experts can do this."

    def may_write(self, user: User) -> bool:
        return user.is_expert


class MayAdminister(MayRead):
    """Readers may read, and admins may write."""

    message = "Only admins can do this."

    def may_write(self, user: User) -> bool:
        return user.is_superuser


class _ForReadingToo(MayRead):
    """Asks the same of those who read as of those who write."""

    def has_permission(self, request: Request, view: object) -> bool:
        return isinstance(request.user, User) and self.may_write(request.user)


class Contributors(_ForReadingToo, MayAddDocuments):
    """Only admins, experts and tools, even for reading."""


class Voters(_ForReadingToo, MayAnnotate):
    """Every role but the viewer, even for reading."""


class Experts(_ForReadingToo, MayCurate):
    """Only admins and experts, even for reading."""


class Admins(_ForReadingToo, MayAdminister):
    """Only admins, even for reading."""


class Rate(BaseThrottle):
    """Limits the requests a minute, by account. An address without one has a tenth as many."""

    def allow_request(self, request: Request, view: object) -> bool:
        account = request.user.pk
        most = settings.API_RATE if account else settings.API_RATE // _ANONYMOUS_DIVISOR + 1
        self._wait = rate_limits.requests.take(account or request.META.get("REMOTE_ADDR"), most)
        return not self._wait

    def wait(self) -> float:
        return self._wait


def document_for(request: Request, pk: int) -> Document:
    """The document with this id, or a 404 if it does not exist or the requester may not see it."""
    if document := readable_document(request.user, pk):
        return document
    raise Http404("There is no such document.")


def author_of(request: Request) -> User:
    """The account behind a request that a permission has let through to write."""
    assert isinstance(request.user, User)
    return request.user
