"""Keeps the projected BOWs of a translation in step with its English side and its links."""

from collections.abc import Sequence

from django.db import transaction

from annotation.accounts.services import tool_account
from annotation.batches import revise_batch
from annotation.models import Translation
from bows.models import Batch
from bows.validation import Draft
from toolchain.align.projection import projected
from toolchain.align.types import AlignedPair
from toolchain.analysis import Analysis


def project(
    translation: Translation, pairs: Sequence[AlignedPair], analyses: Sequence[Analysis]
) -> None:
    """Copy the English side's values across the word links, as a batch of tool BOWs.

    It goes only from English, which has models for these layers, and so never in a circle.
    """
    if translation.languages.count("en") != 1:
        return
    backwards = translation.second.language == "en"
    source, target = reversed(analyses) if backwards else analyses
    document = translation.first if backwards else translation.second
    wanted = translation.linked and translation.projects
    claims = projected(pairs, source, target, backwards=backwards) if wanted else ()
    drafts = [Draft.of(claim, target.text) for claim in claims]
    is_closed = any(each.is_closed for each in translation.documents)
    if is_closed or not (drafts or translation.projections):
        return
    with transaction.atomic():
        batch = translation.projections or Batch.objects.create(
            title=f"Projection onto document {document.pk}", author=tool_account("projection")
        )
        revise_batch(batch, document, drafts)
        if not translation.projections:
            Translation.objects.filter(pk=translation.pk).update(projections=batch)
