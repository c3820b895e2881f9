"""Writes to the log of a document."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.core.exceptions import PermissionDenied

from annotation.accounts.models import User
from annotation.editing import logs
from annotation.history.feed import note_change
from annotation.models import Document
from annotation.scheduling.revisions import lock, raise_revision
from bows.bundles import bundle_of, id_of_whole, pack
from bows.judge import Source, Vote
from bows.log import Retractions, approvals_at
from bows.models import Batch, Bow, Bundle, Retraction
from bows.site_settings import site_layers
from bows.validation import LONGEST_NAME, LONGEST_QUOTE, Draft, checked
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import EDITION, LAYERS, Layer
from toolchain.semantics.amendments.wording import described


@dataclass
class DocumentLog(logs.Log[Draft, Draft, Bow]):
    """A document's log, with the circumstances of one edit to it."""

    document: Document
    batch: Batch | None = None
    bulk: bool = False
    """Whether the analysis that follows waits in the bulk queue."""
    playing: bool = False
    """Whether the author is playing the game, and so counts as a player."""
    retraction_summary: str = ""
    """What the feed says of a retraction."""

    @cached_property
    def _layers(self) -> dict[str, Layer]:
        return site_layers()

    def may_be_edited_by(self, author: User) -> bool:
        return author.source is not None

    def source_of(self, author: User, drafts: Sequence[Draft]) -> Source:
        if author.source is None:
            raise PermissionDenied("A viewer cannot submit BOWs.")
        source = Source.GAME if self.playing else author.source
        played = {name for name, layer in LAYERS.items() if layer.played}
        if source is Source.GAME and (refused := {draft.layer for draft in drafts} - played):
            layer = min(refused)[:LONGEST_NAME]
            raise PermissionDenied(f"Players cannot vote on the {layer} layer.")
        if source is not Source.EXPERT and any(draft.settles for draft in drafts):
            raise PermissionDenied("Only an expert can settle a question.")
        return source

    def checked(self, draft: Draft) -> Draft:
        return checked(draft, self.document.text, self._layers)

    def lock(self) -> int:
        return lock(self.document)

    def stored_under(self, key: str, author: User) -> list[Bow]:
        return list(self.document.bows.filter(author=author, idempotency_key=key))

    def claim_of(self, bow: Bow) -> Draft:
        return Draft(
            bow.layer, bow.start, bow.end, bow.text, bow.value, bow.confidence, bow.settles
        )

    def append(self, claims: Sequence[Draft], author: User, source: Source, key: str) -> list[Bow]:
        document = self.document
        revision = raise_revision(document, bulk=self.bulk)
        logs.check_open(document)  # Only now is the document locked and freshly read.
        note_change(document, author, _summary(claims, source, document.text), revision)
        for claim in claims:
            if claim.settles:
                # A worker would do this soon, but a review queue must not ask again meanwhile.
                place = {"layer": claim.layer, "start": claim.start, "end": claim.end}
                document.findings.filter(**place).delete()
        origin = {"document": document, "author": author, "source": source, "batch": self.batch}
        return Bow.objects.bulk_create(
            Bow(**origin, **asdict(claim), revision=revision, idempotency_key=key)
            for claim in claims
        )

    def unretracted(self, ids: Iterable[int], revision: int) -> list[int]:
        retractions = Retractions.at(self.document.pk, revision)
        return [bow for bow in ids if not retractions.author_of(bow)]

    def append_retractions(self, ids: Sequence[int], author: User) -> int:
        revision = raise_revision(self.document, bulk=self.bulk)
        note_change(self.document, author, self.retraction_summary, revision)
        _add_retractions(self.document, ids, author)
        return revision


def submit(
    document: Document,
    author: User,
    drafts: Sequence[Draft],
    key: str = "",
    *,
    batch: Batch | None = None,
    bulk: bool = False,
    playing: bool = False,
) -> list[Bow]:
    """Store all the drafts as one revision of the document, or none of them.

    `key` makes a retry safe, and `DocumentLog` explains the options.
    """
    return logs.submit(DocumentLog(document, batch, bulk, playing), author, drafts, key)


def retract(document: Document, votes: Sequence[Vote], author: User) -> int:
    """Undo BOWs of a document as one revision, if the author may, and return that revision."""
    first = votes[0].constraint
    subject = _subject(first.layer, document.text[first.start : first.end])
    log = DocumentLog(document, retraction_summary=f"undid {subject}{_and_more(len(votes))}")
    logs.check_may_retract(log, author, [vote.author for vote in votes])
    logs.check_open(document)
    if any(vote.is_pin for vote in votes):
        raise InputError("This is part of an approval. Withdraw that, or correct the value.")
    return logs.retract(log, [vote.id for vote in votes], author)


def retract_ids(
    document: Document,
    ids: Iterable[int],
    author: User,
    *,
    bulk: bool = False,
    summary: str = "undid a batch",
) -> int:
    """Undo BOWs or whole bundles by id, for a caller that has checked the author's right."""
    return logs.retract(DocumentLog(document, bulk=bulk, retraction_summary=summary), ids, author)


def add_bundles(
    document: Document, layers: Mapping[str, Sequence[Constraint]], **origin: Any
) -> None:
    """Store values that are known to be valid, a row for each layer, in the present revision."""
    shared = {"document": document, "revision": document.revision, "edition": EDITION, **origin}
    Bundle.objects.bulk_create(
        Bundle(**shared, layer=layer, content=pack(claims)) for layer, claims in layers.items()
    )


def pin_layers(document: Document, pins: Mapping[str, Sequence[Constraint]], expert: User) -> int:
    """Store an approval as a new revision, in place of earlier approvals of the same layers.

    Call it in a transaction. It returns the revision.
    """
    revision = raise_revision(document)
    logs.check_open(document)
    earlier = [each for each in approvals_at(document.pk, revision) if each.layer in pins]
    _add_retractions(document, [id_of_whole(bundle.pk) for bundle in earlier], expert)
    add_bundles(document, pins, author=expert, source=Source.EXPERT, settles=True)
    return revision


def copy_votes(new: Document, carried: Sequence[tuple[Vote, Constraint]]) -> None:
    """Start the log of a new version with an older one's BOWs, each with its moved claim.

    BOWs keep their authors and revisions, and so their order. Approved values go on holding,
    but as an expert's own, since no one has approved the new text.
    """
    new.revision = max((vote.revision for vote, _ in carried), default=1)
    new.save(update_fields=["revision"])
    bows = []
    for bundle, group in groupby(carried, key=lambda pair: bundle_of(pair[0].id)):
        votes, claims = zip(*group, strict=True)
        if bundle is not None:
            add_bundles(new, {claims[0].layer: claims}, **_origin(votes[0]) | {"settles": False})
            continue
        for vote, claim in zip(votes, claims, strict=True):
            bows.append(Bow(document=new, **asdict(Draft.of(claim, new.text)) | _origin(vote)))
    Bow.objects.bulk_create(bows)


def _origin(vote: Vote) -> dict[str, Any]:
    """The fields of a row that say who made a BOW, when and how."""
    return {
        "author_id": vote.author,
        "source": vote.source,
        "revision": vote.revision,
        "batch_id": vote.batch,
        "settles": vote.settles,
    }


def _add_retractions(document: Document, ids: Iterable[int], author: User) -> None:
    Retraction.objects.bulk_create(
        Retraction(document=document, bow=bow, author=author, revision=document.revision)
        for bow in ids
    )


def _summary(drafts: Sequence[Draft], source: Source, text: str) -> str:
    """The feed's line for a submission. A player's answer is not told, or others could copy it."""
    last = drafts[-1]
    subject, more = _subject(last.layer, last.text), _and_more(len(drafts))
    if source is Source.GAME:
        return f"voted on {subject}{more}"
    verb = "settled" if last.settles else "set"
    layer = LAYERS.get(last.layer)
    if layer and layer.scope == "meaning":
        said = described(Constraint(last.layer, last.start, last.end, last.value), text)
        return f"amended the meaning: {said[0].lower()}{said[1:-1]}{more}"
    target = layer and layer.linked_words(last.value, text)
    value = f"“{target[:LONGEST_NAME]}”" if target else last.value[:LONGEST_QUOTE]
    return f"{verb} {subject} to {value}{more}"


def _subject(layer: str, words: str) -> str:
    return f"{layer} of “{words[:LONGEST_NAME]}”"


def _and_more(count: int) -> str:
    return f", and {count - 1:,} more" if count > 1 else ""
