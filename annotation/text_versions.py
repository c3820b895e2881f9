"""Correcting a text. It never changes, so this makes a new document and carries the BOWs over."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, groupby

import regex
from django.core.exceptions import ValidationError
from django.db import transaction
from rapidfuzz.distance import Levenshtein

from annotation.accounts.models import User
from annotation.analyses.unmodelled_columns import keep_original, original_of
from annotation.corpus.documents import add_document
from annotation.editing import add_bundles
from annotation.models import BLIND, Comment, Document
from annotation.scheduling.revisions import lock
from annotation.translations.carrying import carry_translations
from annotation.validators import valid_text
from bows.bundles import bundle_of
from bows.judge import Vote
from bows.log import votes_at
from bows.models import Bow
from toolchain.constraints import Constraint
from toolchain.layers.declarations import LAYERS, SEGMENTATION

_KEPT = ("title", "subcorpus", "language", "convention", "status", "metadata")


class Alignment:
    """The stretches of whole words that two texts share."""

    def __init__(self, old: str, new: str) -> None:
        pieces = [regex.findall(r"\w+|\s+|\X", text) for text in (old, new)]
        before, after = ([0, *accumulate(map(len, side))] for side in pieces)
        self.stretches = [
            (before[step.src_start], before[step.src_end], after[step.dest_start])
            for step in Levenshtein.opcodes(pieces[0], pieces[1], score_hint=32)
            if step.tag == "equal"
        ]

    def shift(self, start: int, end: int) -> int | None:
        """How far a span has moved; `None` if its text has changed."""
        index = bisect_right(self.stretches, start, key=lambda stretch: stretch[0]) - 1
        if index < 0 or end > self.stretches[index][1]:
            return None
        return self.stretches[index][2] - self.stretches[index][0]

    def carried(self, claim: Constraint) -> Iterator[Constraint]:
        """The claim in the new text's offsets. A segmentation goes over in pieces."""
        if claim.layer == SEGMENTATION.name:
            for low, high, target in self.stretches:
                start, end, by = max(low, claim.start), min(high, claim.end), target - low
                if start == low and (low or target):
                    start += _first_label_end(claim.value[start - claim.start :])
                if start < end:
                    labels = claim.value[start - claim.start : end - claim.start]
                    yield replace(claim, start=start + by, end=end + by, value=labels)
        elif (shift := self.shift(claim.start, claim.end)) is not None:
            has_offsets = claim.layer in LAYERS and LAYERS[claim.layer].offsets
            value = self._moved(claim.value) if has_offsets else claim.value
            if value:
                yield replace(claim, start=claim.start + shift, end=claim.end + shift, value=value)

    def _moved(self, value: str) -> str | None:
        spans = [(int(start), int(end)) for start, end in regex.findall(r"(\d+):(\d+)", value)]
        moved = []
        for start, end in spans:
            first, last = self.shift(start, start + 1), self.shift(end - 1, end)
            if first is None or last is None:
                return None
            moved.append(f"{start + first}:{end + last}")
        return " ".join(moved) or value


def _first_label_end(labels: str) -> int:
    """Whether a word starts a sentence is open again if the text before it has changed."""
    return len(labels) - len(labels.lstrip("O")) + 1


def revise(old: Document, text: str, author: User) -> Document:
    """The new version. Its `left_behind` lists the BOWs whose text changed."""
    if (text := valid_text(text)) == old.text:
        raise ValidationError({"text": "The text is as it was."})
    alignment = Alignment(old.text, text)
    with transaction.atomic():
        votes = votes_at(old.pk, lock(old))
        if Document.objects.filter(pk=old.pk).exclude(replaced_by=None).exists():
            raise ValidationError({"text": "There is a newer version already. Correct that."})
        if old.annotator_id or old.copies.filter(stage__in=BLIND).exists():
            raise ValidationError({"text": "It is being annotated blind. Adjudicate it first."})
        carried = [(vote, list(alignment.carried(vote.constraint))) for vote in votes]
        details = {name: getattr(old, name) for name in _KEPT}
        lost = [vote.id for vote, claims in carried if not claims]
        new = add_document(text, author, left_behind=lost, first_version_id=old.lineage, **details)
        _copy_log(new, carried)
        _copy_original(old, new, alignment)
        _copy_comments(old, new, alignment)
        carry_translations(old, new, alignment.shift)
        Document.objects.filter(pk=old.pk).update(replaced_by=new)
    return new


def _copy_log(new: Document, carried: list[tuple[Vote, list[Constraint]]]) -> None:
    """BOWs keep their authors and revisions, and so their order. Approved values go on holding,
    but as an expert's own, since no one has approved the new text.
    """
    made = [(vote, claim) for vote, claims in carried for claim in claims]
    new.revision = max((vote.revision for vote, _ in made), default=1)
    new.save(update_fields=["revision"])
    single = []
    for bundle, group in groupby(made, key=lambda pair: bundle_of(pair[0].id)):
        pairs = list(group)
        if bundle is not None:
            claims = [claim for _, claim in pairs]
            add_bundles(new, {claims[0].layer: claims}, **_origin(pairs[0][0]) | {"settles": False})
            continue
        single += [
            Bow(
                document=new,
                text=new.text[claim.start : claim.end],
                **{name: getattr(claim, name) for name in _CLAIMED},
                **_origin(vote),
            )
            for vote, claim in pairs
        ]
    Bow.objects.bulk_create(single)


_CLAIMED = ("layer", "start", "end", "value", "confidence")


def _origin(vote: Vote) -> dict[str, object]:
    kept = {name: getattr(vote, name) for name in ("source", "revision", "settles")}
    return kept | {"author_id": vote.author, "batch_id": vote.batch}


def _copy_original(old: Document, new: Document, alignment: Alignment) -> None:
    if source := original_of(old):
        shifts = ((g, alignment.shift(g.start, g.start + len(g.boundaries))) for g in source.given)
        given = tuple(g._replace(start=g.start + by) for g, by in shifts if by is not None)
        keep_original(new, replace(source, given=given))


def _copy_comments(old: Document, new: Document, alignment: Alignment) -> None:
    """One whose words have changed is now about the whole document."""
    comments = list(old.comments.all())
    for comment in comments:
        start, end = comment.start or 0, comment.end or 0
        by = alignment.shift(start, end) if end else None
        comment.pk, comment.document = None, new
        comment.start, comment.end = (None, None) if by is None else (start + by, end + by)
    Comment.objects.bulk_create(comments)
