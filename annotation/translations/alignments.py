"""Reads a translation's standing BOWs and its stored alignment."""

from collections.abc import Iterator

from django.db.models import QuerySet

from annotation.analyses.serialization import unpacked
from annotation.models import StoredAlignment, Translation
from bows.alignment_bows import pair_fates
from bows.log import Fate
from bows.models import PairBow
from bows.site_settings import site_panel
from toolchain.align.types import Alignment
from toolchain.formats import PARALLEL_WRITERS
from toolchain.formats.parallel import AlignedTexts


def standing(translation: Translation) -> QuerySet[PairBow]:
    """The translation's BOWs that have not been retracted, as of its revision."""
    revision = translation.revision
    made = translation.bows.filter(revision__lte=revision)
    return made.exclude(retraction__revision__lte=revision)


def stored_alignment(translation: Translation) -> tuple[int, Alignment]:
    """The revision that was last aligned, and its alignment. Before the first run it is 0."""
    stored = StoredAlignment.objects.filter(translation=translation).first()
    if stored is None:
        return 0, {"pairs": [], "failures": []}
    return stored.revision, unpacked(stored.content)


def fates(translation: Translation) -> dict[int, Fate]:
    """The fate of each BOW that is not retracted, by id."""
    revision, alignment = stored_alignment(translation)
    return pair_fates(standing(translation), alignment["failures"], revision, site_panel())


def aligned_texts(translations: QuerySet[Translation]) -> Iterator[AlignedTexts]:
    """Load each translation's texts and sentence pairs, one at a time, oldest first."""
    for pk in list(translations.order_by("pk").values_list("pk", flat=True)):
        each = Translation.objects.select_related("first", "second").get(pk=pk)
        names = (str(each.first_id), str(each.second_id))
        texts = (each.first.text, each.second.text)
        yield AlignedTexts(names, each.languages, texts, stored_alignment(each)[1]["pairs"])


def exported(translations: QuerySet[Translation], to: str) -> Iterator[str]:
    """The translations as one file in a parallel format, piece by piece."""
    return PARALLEL_WRITERS[to].write(aligned_texts(translations))
