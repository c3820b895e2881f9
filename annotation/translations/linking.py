"""Which documents translate which."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet

from annotation.access import Reader, listed, readable
from annotation.accounts.models import User
from annotation.history.feed import note_change
from annotation.models import Document, Translation
from annotation.scheduling.revisions import lock, queue_for_full_run, realign
from annotation.scheduling.wake_workers import send_wake_up
from toolchain.text.decoding import language_pair


def readable_translations(reader: Reader) -> QuerySet[Translation]:
    """The translations that open by their address, those of earlier versions too."""
    return _between(readable(reader))


def translations_of(
    reader: Reader, languages: str = "", document: int = 0
) -> QuerySet[Translation]:
    """The corpus's translations that a reader may see, narrowed to two languages or a document."""
    found = _between(listed(reader))
    if languages:
        a, b = language_pair(languages)
        found = found.filter(
            Q(first__language=a, second__language=b) | Q(first__language=b, second__language=a)
        )
    return found.filter(Q(first=document) | Q(second=document)) if document else found


def _between(documents: QuerySet[Document]) -> QuerySet[Translation]:
    both = Translation.objects.filter(linked=True, first__in=documents, second__in=documents)
    return both.select_related("first", "second")


def link_by_id(first: int, second: int, author: User | None) -> Translation:
    """Link two documents by their ids, which must be in the author's view of the corpus."""
    found = listed(author).in_bulk([first, second])
    for name, pk in {"first": first, "second": second}.items():
        if pk not in found:
            raise ValidationError({name: f"There is no document {pk}."})
    return link(found[first], found[second], author)


@transaction.atomic
def link(first: Document, second: Document, author: User | None) -> Translation:
    """Make two documents translations of each other, and queue their alignment.

    Linking again, in either order, gives the same translation, with its corrections.
    """
    if first.pk == second.pk:
        raise ValidationError({"second": "A document cannot be its own translation."})
    for document in sorted((first, second), key=lambda each: each.pk):
        lock(document)
    same = Translation.objects.filter(Q(first=first, second=second) | Q(first=second, second=first))
    if not same.filter(linked=True).exists():
        note_change(first, author, f"linked it to document {second.pk}, in {second.language}")
        if same.update(linked=True):
            realign(same)
        else:
            queue = queue_for_full_run(max(first.length, second.length))
            Translation.objects.create(first=first, second=second, created_by=author, queue=queue)
            send_wake_up(queue)
    return same.get()


@transaction.atomic
def change(translation: Translation, **settings: bool) -> None:
    """Set `linked` or `projects`. The next run takes back what is no longer to be projected."""
    row = Translation.objects.filter(pk=translation.pk)
    row.update(**settings)
    realign(row)
    translation.refresh_from_db()
