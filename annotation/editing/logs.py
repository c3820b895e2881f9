"""How BOWs are submitted, retried and retracted, in a document's log and a translation's alike."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, Generic, TypeVar

from django.core.exceptions import PermissionDenied
from django.db import transaction

from annotation.accounts.models import User
from annotation.models import Document
from bows.judge import Source
from bows.validation import InvalidBowError
from toolchain.errors import InputError

MAX_BOWS = 5000
"""How many BOWs one submission may hold."""

Submitted = TypeVar("Submitted")
Checked = TypeVar("Checked")
Stored = TypeVar("Stored")


class ReusedKeyError(InputError):
    """An idempotency key that came before with other BOWs."""

    def __init__(self) -> None:
        super().__init__("This Idempotency-Key came with other BOWs before. Nothing was stored.")


class Log(ABC, Generic[Submitted, Checked, Stored]):
    """What the service needs to know about one log.

    The type parameters are a BOW as it is submitted, once it is checked, and as a stored row.
    """

    @abstractmethod
    def may_be_edited_by(self, author: User) -> bool:
        """Whether the author's role allows any BOWs in this log."""

    @abstractmethod
    def source_of(self, author: User, drafts: Sequence[Submitted]) -> Source:
        """What the author's drafts count as. Raises `PermissionDenied` if they are not allowed."""

    @abstractmethod
    def checked(self, draft: Submitted) -> Checked:
        """The draft in the form that is stored. Raises `InvalidBowError` if it is not valid."""

    @abstractmethod
    def lock(self) -> int:
        """Keep other writers out until the transaction ends, and return the present revision."""

    @abstractmethod
    def stored_under(self, key: str, author: User) -> list[Stored]:
        """The BOWs that the author has submitted with an idempotency key, oldest first."""

    @abstractmethod
    def claim_of(self, bow: Stored) -> Checked:
        """What a stored BOW says, in the form that `checked` gives."""

    @abstractmethod
    def append(
        self, claims: Sequence[Checked], author: User, source: Source, key: str
    ) -> list[Stored]:
        """Store the claims as a new revision, and tell the feed."""

    @abstractmethod
    def unretracted(self, ids: Iterable[int], revision: int) -> list[int]:
        """Those of these BOWs that still stand at the present revision."""

    @abstractmethod
    def append_retractions(self, ids: Sequence[int], author: User) -> int:
        """Store retractions of these BOWs as a new revision, and return it."""


def submit(
    log: Log[Submitted, Checked, Stored], author: User, drafts: Sequence[Submitted], key: str = ""
) -> list[Stored]:
    """Store all the drafts as one revision, or none of them.

    A `key` that the author has used on this log makes it a retry: nothing new is stored, and the
    BOWs of the first request are returned.
    """
    source = log.source_of(author, drafts)
    claims = all_checked(log, drafts)
    with transaction.atomic():
        if key:
            log.lock()  # A retry may arrive while the first request is still at work.
            if earlier := log.stored_under(key, author):
                if [log.claim_of(bow) for bow in earlier] != claims:
                    raise ReusedKeyError
                return earlier
        return log.append(claims, author, source, key)


def all_checked(log: Log[Submitted, Checked, Any], drafts: Sequence[Submitted]) -> list[Checked]:
    """Check each draft. An error says which one it is about."""
    check_count(len(drafts))
    claims = []
    for position, draft in enumerate(drafts):
        try:
            claims.append(log.checked(draft))
        except InvalidBowError as error:
            error.position = position
            raise
    return claims


def check_may_retract(log: Log[Any, Any, Any], user: User, authors: Iterable[int]) -> None:
    """Refuse a user who may not retract the BOWs of these authors."""
    are_own = all(author == user.pk for author in authors)
    if not (log.may_be_edited_by(user) and (are_own or user.is_expert)):
        raise PermissionDenied("Only its author or an expert can retract a BOW.")


@transaction.atomic
def retract(log: Log[Any, Any, Any], ids: Iterable[int], author: User) -> int:
    """Undo BOWs as one revision, and return it. Undoing them twice changes nothing.

    The caller has checked the author's right to do so.
    """
    revision = log.lock()
    standing = log.unretracted(ids, revision)
    return log.append_retractions(standing, author) if standing else revision


def check_count(count: int) -> None:
    """Refuse a submission that is empty or too large."""
    if not 1 <= count <= MAX_BOWS:
        raise InputError(f"A request holds 1 to {MAX_BOWS:,} BOWs, not {count:,}.")


def check_open(document: Document) -> None:
    """Refuse to edit a document that has a newer version, or a copy that was handed in."""
    if document.replaced_by_id:
        newer = document.replaced_by_id
        raise InputError(f"Document {newer} is a newer version of this one. Correct that.")
    if document.is_closed:
        raise InputError("This copy has been handed in.")
