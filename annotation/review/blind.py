"""Blind annotation. Each annotator gets a private copy, so that not even its analysis tells."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from annotation import editing
from annotation.access import check_subcorpus
from annotation.accounts.models import User
from annotation.accounts.services import tool_account
from annotation.corpus.documents import add_document
from annotation.history.at_revision import current_analysis
from annotation.models import BLIND, Document, Stage
from bows.judge import Source
from bows.log import votes_at
from bows.site_settings import site_layers
from bows.validation import Draft
from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import BOUNDARY, SEGMENTATION, Layer
from toolchain.layers.span_values import values_on
from toolchain.segment.labels import labels_of
from toolchain.semantics.amendments.answers import answers_in
from toolchain.semantics.amendments.notation import AMENDING

MOST_DOCUMENTS = 500
"""How many can be assigned at a time."""
_COPIED = ("title", "subcorpus", "language", "convention")


@transaction.atomic
def assign(documents: QuerySet[Document], annotators: Collection[User]) -> int:
    """Give each annotator a blind copy of each document, and return how many were made.

    A copy starts from the original's tokens, and no more.
    """
    if len(annotators) < 2 or not all(user.is_expert and user.is_active for user in annotators):
        raise InputError("Choose at least two experts.")
    if not 0 < (count := documents.count()) <= MOST_DOCUMENTS:
        raise InputError(f"Assign 1 to {MOST_DOCUMENTS} documents at a time, not {count:,}.")
    made = 0
    for original in documents.order_by("pk"):
        labels = labels_of(original.length, current_analysis(original).sentences)
        cut = {SEGMENTATION.name: [Constraint(SEGMENTATION.name, 0, len(labels), labels)]}
        details = {name: getattr(original, name) for name in _COPIED}
        for annotator in annotators:
            check_subcorpus(annotator, original.subcorpus)
            if not original.copies.filter(annotator=annotator, stage__in=BLIND).exists():
                details |= {"first_version_id": original.lineage}
                details |= {"copy_of": original, "annotator": annotator, "stage": Stage.OPEN}
                copy = add_document(original.text, None, bulk=True, digest="copy", **details)
                editing.add_bundles(copy, cut, author=tool_account("import"), source=Source.TOOL)
                made += 1
    return made


def hand_in(copy: Document, annotator: User, *, done: bool = True) -> None:
    """Mark an annotator's copy as finished, or with `done=False` open it again."""
    if copy.annotator != annotator or copy.stage not in BLIND:
        raise PermissionDenied("Only its annotator can hand a copy in, until it is adjudicated.")
    copy.stage = Stage.DONE if done else Stage.OPEN
    copy.save(update_fields=["stage"])


def handed_in(admin: User) -> QuerySet[Document]:
    """The finished copies, without those of documents that the admin is still annotating blind."""
    own = Document.objects.filter(annotator=admin, stage=Stage.OPEN).values("copy_of")
    finished = Document.objects.filter(binned=False, stage__in=[Stage.DONE, Stage.MERGED])
    return finished.exclude(copy_of__in=own)


@transaction.atomic
def adjudicate(original: Document, *, drop_open: bool = False) -> int:
    """Merge the blind copies into their original, and return its revision.

    Wherever any annotator made a BOW, each one's answer becomes their BOW on the original: leaving
    a value alone is an answer too. Where they differ, the review queue of conflicts takes over.
    `drop_open` gives up on copies that have not been handed in.
    """
    dropped = drop_open and original.copies.filter(stage=Stage.OPEN).update(stage=Stage.DROPPED)
    copies = list(original.copies.filter(stage__in=BLIND).select_for_update(of=["self"]))
    if not (copies or dropped) or any(copy.stage == Stage.OPEN for copy in copies):
        raise InputError(f"“{original}” has nothing to adjudicate until every copy is handed in.")
    layers, revision = site_layers(), original.revision
    made = [
        vote
        for copy in copies
        for vote in votes_at(copy.pk, copy.revision)
        if vote.author == copy.annotator_id and vote.constraint.layer != SEGMENTATION.name
    ]
    amended = {vote.question: vote.constraint for vote in made if vote.constraint.layer in AMENDING}
    claims = (vote.constraint for vote in made if vote.question not in amended)
    touched = {(claim.layer, claim.start, claim.end) for claim in claims}
    for copy in copies:
        assert copy.annotator is not None
        analysis = current_analysis(copy)
        answers = chain(
            _answers(analysis, sorted(touched), layers),
            (Draft.of(claim, copy.text) for claim in answers_in(analysis, amended.values())),
        )
        while drafts := list(islice(answers, editing.MAX_BOWS)):
            revision = editing.submit(original, copy.annotator, drafts)[0].revision
    original.copies.filter(stage=Stage.DONE).update(stage=Stage.MERGED)
    return revision


def _answers(
    analysis: Analysis, places: Sequence[tuple[str, int, int]], layers: dict[str, Layer]
) -> Iterator[Draft]:
    """A draft for the value that an analysis has at each place, where a BOW can state it."""
    labels = labels_of(len(analysis.text), analysis.sentences)
    values = {name: values_on(analysis, layers[name]) for name in {name for name, *_ in places}}
    for name, start, end in places:
        layer = layers[name]
        unmarked = layer.blank if layer.scope == "span" else None
        value = labels[start] if name == BOUNDARY.name else values[name].get((start, end), unmarked)
        if value and (layer.tagset is None or value in layer.tagset):
            yield Draft(name, start, end, analysis.text[start:end], value)
