"""An imported file's own lines, kept so that an export loses nothing that no layer models."""

from collections.abc import Iterable
from functools import lru_cache

from django.db.models import Exists, QuerySet

from annotation.analyses.serialization import Blob, packed, unpacked
from annotation.models import Document, Original
from bows.judge import Verdicts
from bows.models import Bundle
from bows.prepared_queries import prepared
from toolchain.constraints import Constraint
from toolchain.formats.conllu.values import kept_values
from toolchain.formats.source import Given, Source
from toolchain.layers.declarations import DEPREL, FEATS, HEAD, SEGMENTATION

ONCE_UNMODELLED = (FEATS, HEAD, DEPREL)
"""The CoNLL-U columns that release 1.0.0 kept only in a file's lines, and made no BOWs of."""
_DOCUMENTS_KEPT = 4


def keep_original(document: Document, source: Source) -> None:
    """Store an imported document's sentences in their file's own notation, if it gave any."""
    if source.given:
        content = packed(source.given)
        Original.objects.create(document=document, notation=source.notation, content=content)


def original_of(document: Document) -> Source | None:
    """What `keep_original` stored for a document, or `None`."""
    if stored := Original.objects.filter(document=document).first():
        return _source(document.text, stored.notation, stored.content)
    return None


def _source(text: str, notation: str, content: Blob) -> Source:
    return Source(text, given=tuple(Given(*row) for row in unpacked(content)), notation=notation)


def kept_trees(document: Document, judged: Verdicts) -> Iterable[Constraint]:
    """The trees and features of an import that made no BOWs of them.

    They hold for as long as the import does, which its BOW on the segmentation shows.
    """
    cuts = (rivals for rivals, _ in judged if rivals[0].constraint.layer == SEGMENTATION.name)
    if any(vote.batch for rivals in cuts for vote in rivals):
        for (content,) in _lines_without_bows(document.pk):
            return _trees_in(document.text, bytes(content))
    return ()


@prepared
def _lines_without_bows(document: int) -> QuerySet[Original, tuple[Blob]]:
    names = [layer.name for layer in ONCE_UNMODELLED]
    imported = Bundle.objects.filter(document=document, layer__in=names, batch__isnull=False)
    lines = Original.objects.filter(~Exists(imported), document=document, notation="conllu")
    return lines.values_list("content")


@lru_cache(_DOCUMENTS_KEPT)
def _trees_in(text: str, content: bytes) -> tuple[Constraint, ...]:
    """Read the trees in a file's lines and remember them, since each edit needs them again."""
    return tuple(kept_values(_source(text, "conllu", content), ONCE_UNMODELLED))
