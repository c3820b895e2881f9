"""Reads stored alignments."""

from collections.abc import Iterator

from django.db.models import QuerySet

from annotation.analyses.serialization import unpacked
from annotation.models import StoredAlignment, Translation
from annotation.translations.editing import standing
from bows.alignment_bows import pair_fates
from bows.log import Fate
from bows.site_settings import site_panel
from toolchain.align.types import Alignment
from toolchain.formats import PARALLEL_WRITERS
from toolchain.formats.parallel import AlignedTexts


def stored_alignment(translation: Translation) -> tuple[int, Alignment]:
    """With its revision, which is 0 before the first run."""
    stored = StoredAlignment.objects.filter(translation=translation).first()
    return (
        (stored.revision, unpacked(stored.content))
        if stored
        else (0, {"pairs": [], "failures": []})
    )


def fates(translation: Translation) -> dict[int, Fate]:
    """Of the BOWs that are not retracted."""
    revision, alignment = stored_alignment(translation)
    return pair_fates(standing(translation), alignment["failures"], revision, site_panel())


def aligned_texts(translations: QuerySet[Translation]) -> Iterator[AlignedTexts]:
    """One at a time, oldest first."""
    for pk in list(translations.order_by("pk").values_list("pk", flat=True)):
        each = Translation.objects.select_related("first", "second").get(pk=pk)
        names, texts = (
            (str(each.first_id), str(each.second_id)),
            (each.first.text, each.second.text),
        )
        yield AlignedTexts(names, each.languages, texts, stored_alignment(each)[1]["pairs"])


def exported(translations: QuerySet[Translation], to: str) -> Iterator[str]:
    return PARALLEL_WRITERS[to].write(aligned_texts(translations))
