"""Brings one translation's alignment up to date: judge, align, project, publish."""

from django.db import transaction

from annotation.analyses.serialization import LIGHT_COMPRESSION, packed
from annotation.analyses.stored import stored_analysis
from annotation.models import Queue, StoredAlignment, Translation
from annotation.scheduling import leases
from annotation.scheduling.site_models import site_models
from annotation.translations.alignments import standing, stored_alignment
from annotation.translations.lexicons import learn_if_due, site_lexicon
from annotation.translations.projecting import project
from bows.alignment_bows import winning_bows
from bows.site_settings import site_panel
from toolchain.align.documents import align_texts
from toolchain.align.types import Alignment


def align_next(queue: Queue) -> bool:
    """Align the translation that has waited longest in a queue. Returns whether there was one."""
    translation = leases.claim(Translation, queue)
    if translation is None:
        return False
    with leases.attempting(translation), site_models():
        _publish(translation, _compute(translation))
        learn_if_due(translation.languages)
    return True


def _compute(translation: Translation) -> Alignment:
    """Align the two stored analyses under the winning BOWs, and project across the links."""
    first, second = map(stored_analysis, translation.documents)
    claims = [bow.claim for bow in winning_bows(standing(translation), site_panel())]
    earlier = stored_alignment(translation)[1]["pairs"]
    alignment = align_texts(first, second, claims, site_lexicon(translation.languages), earlier)
    project(translation, alignment["pairs"], (first, second))
    return alignment


@transaction.atomic
def _publish(translation: Translation, alignment: Alignment) -> None:
    if leases.finish(translation, pair_count=len(alignment["pairs"])):
        fields = {"revision": translation.revision, "content": packed(alignment, LIGHT_COMPRESSION)}
        StoredAlignment.objects.update_or_create(translation=translation, defaults=fields)
