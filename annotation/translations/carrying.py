"""A document's new version takes over its translations, with their corrections."""

from collections.abc import Callable
from dataclasses import replace

from django.db.models import Q

from annotation.models import Document, Translation
from annotation.translations.editing import standing, store
from bows.models import PairBow
from toolchain.align.types import PAIR
from toolchain.drs import Span


def carry_translations(
    old: Document, new: Document, shift: Callable[[int, int], int | None]
) -> None:
    """`shift` says how far a span has moved, or `None` if its text has changed."""

    def moved(span: Span, layer: str) -> Span | None:
        start, end = span
        # A pair of sentences outlives a change in its middle.
        edges = ((start, start + 1), (end - 1, end)) if layer == PAIR else (span, span)
        first, last = (shift(*edge) for edge in edges)
        return None if first is None or last is None else (start + first, end + last)

    for before in Translation.objects.filter(Q(first=old) | Q(second=old), linked=True):
        if any(document.replaced_by_id for document in before.documents):
            continue
        side = "first" if before.first_id == old.pk else "second"
        kept = {
            name: getattr(before, name)
            for name in ("first", "second", "created_by", "projects", "projections")
        }
        after = Translation.objects.create(**kept | {side: new})
        store(after, [])
        bows = []
        for bow in standing(before):
            span = getattr(bow.claim, side)
            if not span or (span := moved(span, bow.layer)):
                origin = {
                    "author_id": bow.author_id,
                    "source": bow.source,
                    "revision": after.revision,
                }
                claim = (
                    replace(bow.claim, first=span)
                    if side == "first"
                    else replace(bow.claim, second=span)
                )
                bows.append(PairBow.of(claim, translation=after, **origin))
        PairBow.objects.bulk_create(bows, batch_size=500)
