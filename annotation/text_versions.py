"""Correcting a text. It never changes, so this makes a new document and carries the BOWs over."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

import regex
from django.core.exceptions import ValidationError
from django.db import transaction
from rapidfuzz.distance import Levenshtein

from annotation.accounts.models import User
from annotation.analyses.unmodelled_columns import keep_original, original_of
from annotation.corpus.documents import add_document
from annotation.editing.documents import copy_votes
from annotation.models import BLIND, Comment, Document
from annotation.scheduling.revisions import lock
from annotation.translations.carrying import carry_translations
from annotation.validators import valid_text
from bows.log import votes_at
from toolchain.constraints import Constraint
from toolchain.layers.declarations import LAYERS, SEGMENTATION

_EXPECTED_EDITS = 32
"""A guess at the edit distance, which only makes the comparison faster."""

_KEPT = ("title", "subcorpus", "language", "convention", "status", "metadata")


class Alignment:
    """The stretches of whole words that two texts share.

    Each of `stretches` is a start and an end in the old text, and a start in the new one.
    """

    def __init__(self, old: str, new: str) -> None:
        pieces = [regex.findall(r"\w+|\s+|\X", text) for text in (old, new)]
        before, after = ([0, *accumulate(map(len, side))] for side in pieces)
        self.stretches = [
            (before[step.src_start], before[step.src_end], after[step.dest_start])
            for step in Levenshtein.opcodes(pieces[0], pieces[1], score_hint=_EXPECTED_EDITS)
            if step.tag == "equal"
        ]

    def shift(self, start: int, end: int) -> int | None:
        """How far a span has moved; `None` if its text has changed."""
        index = bisect_right(self.stretches, start, key=lambda stretch: stretch[0]) - 1
        if index < 0 or end > self.stretches[index][1]:
            return None
        return self.stretches[index][2] - self.stretches[index][0]

    def carried(self, claim: Constraint) -> Iterator[Constraint]:
        """The claim in the new text's offsets, if it survives. A segmentation goes in pieces."""
        if claim.layer == SEGMENTATION.name:
            yield from self._pieces(claim)
        elif (shift := self.shift(claim.start, claim.end)) is not None:
            has_offsets = claim.layer in LAYERS and LAYERS[claim.layer].offsets
            value = self._moved(claim.value) if has_offsets else claim.value
            if value:
                yield replace(claim, start=claim.start + shift, end=claim.end + shift, value=value)

    def _pieces(self, claim: Constraint) -> Iterator[Constraint]:
        """The parts of a segmentation that lie in shared stretches."""
        for old_start, old_end, new_start in self.stretches:
            start, end = max(old_start, claim.start), min(old_end, claim.end)
            follows_a_change = old_start > 0 or new_start > 0
            if start == old_start and follows_a_change:
                # Whether its first word starts a sentence is open again.
                start += _first_label_end(claim.value[start - claim.start :])
            if start < end:
                labels = claim.value[start - claim.start : end - claim.start]
                shift = new_start - old_start
                yield replace(claim, start=start + shift, end=end + shift, value=labels)

    def _moved(self, value: str) -> str | None:
        """Shift a value that holds `start:end` spans; `None` if the edge of one has changed."""
        moved = []
        for part in value.split():
            # Only at the start of a part, since a constant such as "12:30" is no span.
            if span := regex.match(r"([0-9]+):([0-9]+)", part):
                start, end = int(span[1]), int(span[2])
                first, last = self.shift(start, start + 1), self.shift(end - 1, end)
                if first is None or last is None:
                    return None
                part = f"{start + first}:{end + last}{part[span.end() :]}"
            moved.append(part)
        return " ".join(moved)


def _first_label_end(labels: str) -> int:
    """The offset just past the first label that belongs to a token."""
    return len(labels) - len(labels.lstrip("O")) + 1


def revise(old: Document, text: str, author: User) -> Document:
    """Make a new version of a document with a corrected text, and return it.

    It takes over the BOWs, comments and translations. Its `left_behind` lists the BOWs whose text
    changed.
    """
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
        copy_votes(new, [(vote, claim) for vote, claims in carried for claim in claims])
        _copy_original(old, new, alignment)
        _copy_comments(old, new, alignment)
        carry_translations(old, new, alignment.shift)
        Document.objects.filter(pk=old.pk).update(replaced_by=new)
    return new


def _copy_original(old: Document, new: Document, alignment: Alignment) -> None:
    """Keep an imported file's unmodelled columns for the sentences that have not changed."""
    if source := original_of(old):
        kept = []
        for given in source.given:
            shift = alignment.shift(given.start, given.start + len(given.boundaries))
            if shift is not None:
                kept.append(given._replace(start=given.start + shift))
        keep_original(new, replace(source, given=tuple(kept)))


def _copy_comments(old: Document, new: Document, alignment: Alignment) -> None:
    """Copy the comments. One whose words have changed is now about the whole document."""
    comments = list(old.comments.all())
    for comment in comments:
        start, end = comment.start or 0, comment.end or 0
        by = alignment.shift(start, end) if end else None
        comment.pk, comment.document = None, new
        comment.start, comment.end = (None, None) if by is None else (start + by, end + by)
    Comment.objects.bulk_create(comments)
