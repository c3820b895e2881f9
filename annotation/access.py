"""Which documents a person may see. Pages, search, export and the API all start from here."""

from functools import lru_cache
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import BigIntegerField, Q, QuerySet
from django.db.models.functions import Coalesce
from django.db.models.lookups import In

from annotation.accounts.models import User
from annotation.models import BLIND, Document, Restriction, Stage
from bows.prepared_queries import prepared

_QUERIES_KEPT = 1000

Reader = User | AnonymousUser | None
"""`None` is the site's owner at the command line."""

# Skips through the index from one name to the next, where DISTINCT would read every document.
_SUBCORPORA = """
    WITH RECURSIVE names(name) AS (
        SELECT CAST('' AS text)
        UNION ALL
        SELECT (
            SELECT CAST(subcorpus AS text) FROM annotation_document
            WHERE subcorpus > name AND NOT binned
                AND replaced_by_id IS NULL AND annotator_id IS NULL
            ORDER BY annotation_document.subcorpus LIMIT 1
        ) FROM names WHERE name IS NOT NULL
    )
    SELECT name FROM names
"""


def _rights(reader: Reader) -> tuple[int | None, bool]:
    """The id of the reader's account, and whether every subcorpus is open to them."""
    return reader.pk if reader else None, reader is None or reader.is_superuser


def closed_subcorpora(reader: Reader) -> QuerySet[Restriction, Any]:
    """The names of the subcorpora that are limited to groups that the reader is not in."""
    return _closed(*_rights(reader))


def _closed(user: int | None, unlimited: bool) -> QuerySet[Restriction, Any]:
    closed = Restriction.objects.none() if unlimited else Restriction.objects.all()
    if user:
        closed = closed.exclude(groups__user=user)
    return closed.values_list("subcorpus", flat=True)


def readable(reader: Reader) -> QuerySet[Document]:
    """The documents that open by their address: earlier versions too, and one's own blind copies.

    Every version of a blind copy's original is hidden from its annotator until adjudication.
    """
    return _readable(*_rights(reader), copies=True).all()


def readable_document(reader: Reader, pk: int) -> Document | None:
    """One of the `readable` documents, by its id, or `None`."""
    user, unlimited = _rights(reader)
    return next(iter(_with_id(pk, user=user, unlimited=unlimited)), None)


@prepared
def _with_id(pk: int, *, user: int | None, unlimited: bool) -> QuerySet[Document]:
    return _readable(user, unlimited, copies=True).filter(pk=pk)


def listed(reader: Reader) -> QuerySet[Document]:
    """The corpus as this person may see it: the latest versions, without blind copies."""
    return _readable(*_rights(reader), copies=False).filter(replaced_by=None)


@lru_cache(_QUERIES_KEPT)
def _readable(user: int | None, unlimited: bool, *, copies: bool) -> QuerySet[Document]:
    """Build the query behind `readable` and `listed`.

    The query is remembered, never its rows. Building it takes longer than running it.
    """
    documents = Document.objects.filter(binned=False).exclude(
        subcorpus__in=_closed(user, unlimited)
    )
    if user is None:
        return documents.filter(annotator=None)
    blind = Document.objects.filter(annotator=user, stage__in=BLIND).values("first_version")
    lineage = Coalesce("first_version", "pk", output_field=BigIntegerField())
    shared = Q(annotator=None) & ~Q(In(lineage, blind))
    return documents.filter(shared | Q(annotator=user) if copies else shared)


def assigned(reader: Reader) -> QuerySet[Document]:
    """The blind copies that wait for this person."""
    user, _ = _rights(reader)
    waiting = readable(reader).filter(annotator=user, stage=Stage.OPEN).order_by("pk")
    return waiting if user else waiting.none()


def subcorpora(reader: Reader) -> list[str]:
    """The names of the subcorpora that have documents and are open to the reader, in order."""
    closed = {"", None, *closed_subcorpora(reader)}
    with connection.cursor() as cursor:
        cursor.execute(_SUBCORPORA)
        return [name for (name,) in cursor.fetchall() if name not in closed]


def check_subcorpus(writer: Reader, subcorpus: str) -> None:
    """Refuse to put a document into a subcorpus that is closed to the writer."""
    if subcorpus and closed_subcorpora(writer).filter(subcorpus=subcorpus).exists():
        raise ValidationError({"subcorpus": "It is limited to groups that you are not in."})
