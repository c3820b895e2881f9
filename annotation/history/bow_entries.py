"""A document's BOWs as people and clients see them."""

from collections.abc import Sequence
from dataclasses import dataclass

import regex

from annotation.accounts.models import User
from annotation.analyses.stored import bow_fates
from annotation.models import Document
from bows.judge import Source, Vote
from bows.log import Fate, Retractions, State, votes_at, whole_log
from bows.site_settings import site_layers
from bows.validation import LONGEST_NAME
from toolchain.layers.declarations import Layer
from toolchain.semantics.amendments.wording import described

_CONTEXT = 20


@dataclass(frozen=True)
class Excerpt:
    """A span of a text between a few whole words."""

    before: str
    text: str
    after: str

    @classmethod
    def of(cls, text: str, start: int, end: int, context: int = _CONTEXT) -> "Excerpt":
        """Cut out a span with up to `context` characters on each side, dropping broken words."""
        before, after = text[max(0, start - context) : start], text[end : end + context]
        return cls(
            regex.sub(r"^\S*\s", "", before) if start > context else before,
            text[start:end],
            regex.sub(r"\s\S*$", "", after) if len(after) == context else after,
        )


@dataclass(frozen=True)
class Entry:
    """A BOW with what is shown beside it: its author's name, its words and its fate."""

    vote: Vote
    layer: Layer
    author: str
    excerpt: Excerpt
    state: State
    reason: str
    target: str = ""
    """The words that its value links to."""
    description: str = ""
    """For an amendment, a sentence that says what it does."""

    @property
    def meaning(self) -> str:
        """The value in a few words, where its layer explains it."""
        explanation = (self.layer.tagset or {}).get(self.vote.value, "").partition(":")[0]
        return self.description or self.target or explanation


def entries(document: Document, votes: Sequence[Vote]) -> list[Entry]:
    """Describe these BOWs of a document as they stand at its latest revision."""
    retractions = Retractions.at(document.pk, document.revision)
    fates, layers = bow_fates(document, votes, retractions), site_layers()
    undone_by = {vote.id: retractions.author_of(vote.id) for vote in votes}
    people = {vote.author for vote in votes}.union(filter(None, undone_by.values()))
    names: dict[int | None, str] = dict(
        User.objects.filter(pk__in=people).values_list("pk", "username")
    )

    def entry(vote: Vote) -> Entry:
        claim = vote.constraint
        fate = fates.get(vote.id) or Fate(
            State.RETRACTED, f"Undone by {names[undone_by[vote.id]]}."
        )
        excerpt = Excerpt.of(document.text, claim.start, claim.end)
        layer = layers[claim.layer]
        target = layer.linked_words(claim.value, document.text)[:LONGEST_NAME]
        description = described(claim, document.text) if layer.scope == "meaning" else ""
        return Entry(vote, layer, names[vote.author], excerpt, *fate, target, description)

    return [entry(vote) for vote in votes]


def overridden(document: Document, made: Sequence[Vote], seen: int) -> list[Entry]:
    """The BOWs that others made after the revision that an author saw, and that these outvote."""
    questions = {vote.question: vote for vote in made}
    unseen = [
        vote
        for vote in votes_at(document.pk, made[0].revision, {layer for layer, *_ in questions})
        if vote.revision > seen
        and (own := questions.get(vote.question))
        and (vote.author != own.author and vote.value != own.value and vote.source == own.source)
    ]
    if not unseen or made[0].source is Source.GAME:
        return []
    return [entry for entry in entries(document, unseen) if entry.state is State.OUTVOTED]


def left_behind(document: Document) -> list[Entry]:
    """The BOWs of the version before that could not be carried over."""
    if not document.left_behind:
        return []
    old, lost = document.earlier_versions.get(), set(document.left_behind)
    return entries(old, [vote for vote in whole_log(old.pk, old.revision) if vote.id in lost])
