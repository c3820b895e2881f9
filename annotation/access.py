"""Which documents a person may see. Pages, search, export and the API all start from here."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from annotation.accounts.models import User
from annotation.models import BLIND, Document, Restriction, Stage

Reader = User | AnonymousUser | None
"""`None` is the site's owner at the command line."""


def closed_subcorpora(reader: Reader) -> QuerySet[Restriction, Any]:
    closed = Restriction.objects.all()
    if reader is None or reader.is_superuser:
        closed = closed.none()
    elif reader.is_authenticated:
        closed = closed.exclude(groups__user=reader.pk)
    return closed.values_list("subcorpus", flat=True)


def readable(reader: Reader) -> QuerySet[Document]:
    """What opens by its address: earlier versions too, and one's own blind copies.

    Every version of a blind copy's original is hidden from its annotator until adjudication.
    """
    documents = Document.objects.filter(binned=False).exclude(
        subcorpus__in=closed_subcorpora(reader)
    )
    if reader is None or not reader.is_authenticated:
        return documents.filter(annotator=None)
    blind = Document.objects.filter(annotator=reader.pk, stage__in=BLIND).values("first_version")
    shared = Q(annotator=None) & ~Q(pk__in=blind) & ~Q(first_version__in=blind)
    return documents.filter(shared | Q(annotator=reader.pk))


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
