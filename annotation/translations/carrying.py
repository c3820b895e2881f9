"""A document's new version takes over its translations, with their corrections."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from django.db.models import Q

from annotation.editing.translations import copy_bows
from annotation.models import Document, Translation
from annotation.translations.alignments import standing
from bows.models import PairBow
from toolchain.align.types import PAIR, PairConstraint
from toolchain.drs import Span

Shift = Callable[[int, int], int | None]
"""Says how far a span has moved, or `None` if its text has changed."""
_KEPT = ("first", "second", "created_by", "projects", "projections")


def carry_translations(old: Document, new: Document, shift: Shift) -> None:
    """Link the new version to each document that the old one was linked to, with the BOWs."""
    for before in Translation.objects.filter(Q(first=old) | Q(second=old), linked=True):
        if any(document.replaced_by_id for document in before.documents):
            continue
        side = "first" if before.first_id == old.pk else "second"
        kept = {name: getattr(before, name) for name in _KEPT}
        after = Translation.objects.create(**kept | {side: new})
        copy_bows(after, _carried(before, side, shift))


def _carried(
    translation: Translation, side: str, shift: Shift
) -> Iterator[tuple[PairBow, PairConstraint]]:
    """Each standing BOW whose words are still there, with its claim in the new offsets."""
    for bow in standing(translation):
        span = getattr(bow.claim, side)
        if span is None:
            yield bow, bow.claim
        elif moved := _moved(span, bow.layer, shift):
            if side == "first":
                yield bow, replace(bow.claim, first=moved)
            else:
                yield bow, replace(bow.claim, second=moved)


def _moved(span: Span, layer: str, shift: Shift) -> Span | None:
    start, end = span
    if layer == PAIR:  # A pair of sentences outlives a change in its middle.
        first, last = shift(start, start + 1), shift(end - 1, end)
    else:
        first = last = shift(start, end)
    return None if first is None or last is None else (start + first, end + last)
