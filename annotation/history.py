"""A document's BOWs as people and clients see them."""

from collections.abc import Sequence
from dataclasses import dataclass

import regex

from annotation.accounts.models import User
from annotation.analyses import bow_fates
from annotation.models import Document
from bows.judge import Vote
from bows.log import Retractions, State, whole_log
from toolchain.layers import LAYERS

_CONTEXT = 20


@dataclass(frozen=True)
class Excerpt:
    """A span of a text between a few whole words."""

    before: str
    text: str
    after: str

    @classmethod
    def of(cls, text: str, start: int, end: int, context: int = _CONTEXT) -> "Excerpt":
        before, after = text[max(0, start - context) : start], text[end : end + context]
        return cls(
            regex.sub(r"^\S*\s", "", before) if start > context else before,
            text[start:end],
            regex.sub(r"\s\S*$", "", after) if len(after) == context else after,
        )


@dataclass(frozen=True)
class Entry:
    vote: Vote
    author: str
    excerpt: Excerpt
    state: State
    reason: str

    @property
    def tab(self) -> str:
        return LAYERS[self.vote.constraint.layer].tab

    @property
    def meaning(self) -> str:
        """The value in a few words, where its layer explains it."""
        claim = self.vote.constraint
        return (LAYERS[claim.layer].tagset or {}).get(claim.value, "").partition(":")[0]


def entries(document: Document, votes: Sequence[Vote]) -> list[Entry]:
    fates = bow_fates(document, votes)
    retractions = Retractions(document.pk, document.revision)
    undone = {vote.id: retractions.author_of(vote.id) for vote in votes}
    people = User.objects.filter(
        pk__in={*(vote.author for vote in votes), *undone.values()} - {None}
    )
    names: dict[int | None, str] = dict(people.values_list("pk", "username"))
    return [
        Entry(
            vote,
            names[vote.author],
            Excerpt.of(document.text, vote.constraint.start, vote.constraint.end),
            *fates.get(vote.id) or (State.RETRACTED, f"Undone by {names[undone[vote.id]]}."),
        )
        for vote in votes
    ]


def left_behind(document: Document) -> list[Entry]:
    """The BOWs of the version before that could not be carried over."""
    if not document.left_behind:
        return []
    old, lost = document.earlier_versions.get(), set(document.left_behind)
    return entries(old, [vote for vote in whole_log(old.pk, old.revision) if vote.id in lost])
