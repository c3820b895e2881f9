"""A document's BOWs as people and clients see them."""

from collections.abc import Iterable
from dataclasses import dataclass

import regex
from django.db.models import QuerySet

from annotation.analyses import bow_fates
from annotation.models import Document
from bows.log import State
from bows.models import Bow
from toolchain.layers import LAYERS

_CONTEXT = 20


@dataclass(frozen=True)
class Entry:
    bow: Bow
    state: State
    reason: str

    @property
    def before(self) -> str:
        """The last few whole words before the BOW."""
        start = max(0, self.bow.start - _CONTEXT)
        return regex.sub(
            r"^\S*\s" if start else "^", "", self.bow.document.text[start : self.bow.start]
        )

    @property
    def after(self) -> str:
        following = self.bow.document.text[self.bow.end : self.bow.end + _CONTEXT]
        return regex.sub(r"\s\S*$", "", following) if len(following) == _CONTEXT else following

    @property
    def meaning(self) -> str:
        """The value in a few words, where its layer explains it."""
        return (LAYERS[self.bow.layer].tagset or {}).get(self.bow.value, "").partition(":")[0]


def log_of(document: Document) -> QuerySet[Bow]:
    bows = document.bows.filter(revision__lte=document.revision)
    return bows.select_related("author", "retraction__author")


def entries(document: Document, bows: Iterable[Bow]) -> list[Entry]:
    fates = bow_fates(document)
    return [
        Entry(bow, *fates[bow.pk])
        if bow.pk in fates
        else Entry(bow, State.RETRACTED, f"Undone by {bow.retraction.author}.")
        for bow in bows
    ]
