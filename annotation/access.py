"""Which documents a person may see. Pages, search, export and the API all start from here."""

from functools import lru_cache
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from annotation.accounts.models import User
from annotation.models import BLIND, Document, Restriction, Stage

Reader = User | AnonymousUser | None
"""`None` is the site's owner at the command line."""


def closed_subcorpora(reader: Reader) -> QuerySet[Restriction, Any]:
    return _closed(reader.pk if reader else None, reader is None or reader.is_superuser)


def _closed(user: int | None, unlimited: bool) -> QuerySet[Restriction, Any]:
    closed = Restriction.objects.none() if unlimited else Restriction.objects.all()
    return (closed.exclude(groups__user=user) if user else closed).values_list(
        "subcorpus", flat=True
    )


def readable(reader: Reader) -> QuerySet[Document]:
    """What opens by its address: earlier versions too, and one's own blind copies.

    Every version of a blind copy's original is hidden from its annotator until adjudication.
    """
    return _readable(reader.pk if reader else None, reader is None or reader.is_superuser).all()


@lru_cache(1000)
def _readable(user: int | None, unlimited: bool) -> QuerySet[Document]:
    """The query is remembered, never its rows. Building it takes longer than running it."""
    documents = Document.objects.filter(binned=False).exclude(
        subcorpus__in=_closed(user, unlimited)
    )
    if user is None:
        return documents.filter(annotator=None)
    blind = Document.objects.filter(annotator=user, stage__in=BLIND).values("first_version")
    shared = Q(annotator=None) & ~Q(pk__in=blind) & ~Q(first_version__in=blind)
    return documents.filter(shared | Q(annotator=user))


def listed(reader: Reader) -> QuerySet[Document]:
    """The corpus, as this person may see it."""
    return readable(reader).filter(replaced_by=None, annotator=None)


def assigned(reader: Reader) -> QuerySet[Document]:
    """The blind copies that wait for this person."""
    return readable(reader).filter(stage=Stage.OPEN).order_by("pk")


def subcorpora(reader: Reader) -> list[str]:
    named = listed(reader).exclude(subcorpus="").order_by("subcorpus")
    return list(named.values_list("subcorpus", flat=True).distinct())


def check_subcorpus(writer: Reader, subcorpus: str) -> None:
    if subcorpus and closed_subcorpora(writer).filter(subcorpus=subcorpus).exists():
        raise ValidationError({"subcorpus": "It is limited to groups that you are not in."})
