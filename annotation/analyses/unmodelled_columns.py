"""What an imported file had that no layer models, kept for export."""

from annotation.analyses.serialization import packed, unpacked
from annotation.models import Document, Original
from toolchain.formats.source import Given, Source


def keep_original(document: Document, source: Source) -> None:
    """Store an imported document's sentences in their file's own notation, if it gave any."""
    if source.given:
        content = packed(source.given)
        Original.objects.create(document=document, notation=source.notation, content=content)


def original_of(document: Document) -> Source | None:
    """What `keep_original` stored for a document, or `None`."""
    if stored := Original.objects.filter(document=document).first():
        given = tuple(Given(*row) for row in unpacked(stored.content))
        return Source(document.text, given=given, notation=stored.notation)
    return None
