"""Retrains the segmenter and the taggers on what the site's experts have said."""

import hashlib
from collections import defaultdict
from collections.abc import Generator, Iterator

from django.db import transaction
from django.db.models import Q, QuerySet

from annotation.access import listed
from annotation.accounts.models import User
from annotation.history.at_revision import current_analysis
from annotation.models import Document, Job, ModelVersion
from annotation.scheduling.components import Components
from annotation.scheduling.jobs import start
from annotation.scheduling.revisions import outdated, reprocess_in_bulk
from annotation.scheduling.site_models import site_models
from bows.judge import Source, verdicts
from bows.log import votes_at
from bows.models import Bow, Bundle
from bows.site_settings import site_panel
from toolchain.adaptation.lessons import LEARNED, Lesson, boundary_lessons, examples
from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.inference.adapters import Adapter
from toolchain.inference.model_sets import in_set
from toolchain.inference.store import has_model, model_version
from toolchain.layers.declarations import BOUNDARY, SEGMENTATION
from toolchain.segment.labels import labels_of
from toolchain.steps import segmenter_for, unmodelled

_MOST_CHARACTERS = 400_000
"""Of text for one layer, from the newest documents. It bounds time and memory."""
_FEWEST_HELD_OUT = 3
TOO_FEW = "There are too few expert corrections to learn from and to test on. It takes a few dozen."


def start_learning(admin: User) -> Job:
    """Start a job that learns from the experts' corrections."""
    return start(Job.Kind.LEARN, "Learn from corrections", admin, len(LEARNED))


def run(job: Job) -> Generator[int, None, None]:
    """Run that job, yielding how many layers are done. It fails if no layer had enough to learn."""
    made = 0
    for done, versions in enumerate(learn(), start=1):
        made += len(versions)
        yield done
    if not made:
        raise InputError(TOO_FEW)


def learn() -> Iterator[list[ModelVersion]]:
    """Try to learn each layer for the site's set, and yield its new versions, adopted or rejected.

    At the end, documents are analysed again if any was adopted.
    """
    try:
        for layer in LEARNED:
            with site_models():
                attempts = [_attempt(model, layer, own) for model, own in _lessons(layer).items()]
            yield [version for version in attempts if version]
    finally:
        reprocess_in_bulk(outdated())


def _attempt(model: str, layer: str, lessons: list[Lesson]) -> ModelVersion | None:
    """Train an adapter and store the result; `None` if there are too few corrections.

    It is adopted only if it makes fewer errors on held-out text than the one in use.
    """
    parts = [[each for each in lessons if each.held_out == held] for held in (False, True)]
    if min(sum(len(each.stated) for each in part) for part in parts) < _FEWEST_HELD_OUT:
        return None
    training, held_out = (examples(model, layer, part) for part in parts)
    content = training.learn().to_bytes()
    before = held_out.errors(Components.current().adapters.get((model, layer)))
    after = held_out.errors(Adapter.from_bytes(content))
    is_better = after < before
    return ModelVersion.objects.create(
        model=model,
        layer=layer,
        base=model_version(model),
        state=ModelVersion.State.ADOPTED if is_better else ModelVersion.State.REJECTED,
        content=content if is_better else b"",
        digest=hashlib.sha256(content).hexdigest(),
        learned_from=training.stated,
        tested_on=held_out.stated,
        errors_before=before,
        errors_after=after,
    )


def _lessons(layer: str) -> dict[str, list[Lesson]]:
    """A layer's lessons by model, from the documents in which an expert has worked on it."""
    names = [BOUNDARY.name, SEGMENTATION.name] if layer == BOUNDARY.name else [layer]
    lessons, room, panel = defaultdict(list), _MOST_CHARACTERS, site_panel()
    for pk in list(_annotated(names).order_by("-pk").values_list("pk", flat=True)):
        document = Document.objects.get(pk=pk)
        model = in_set(f"{document.language}-{LEARNED[layer]}")
        if layer == BOUNDARY.name:
            model = segmenter_for(document.language, document.convention)
        winners = (v.winner for _, v in verdicts(votes_at(pk, document.revision, names), panel))
        stated = [vote.constraint for vote in winners if vote and vote.source is Source.EXPERT]
        modelled = has_model(model) and layer not in unmodelled(document.language)
        if not stated or not modelled:
            continue
        for lesson in _lessons_in(current_analysis(document), layer, stated):
            lessons[model].append(lesson)
            if (room := room - len(lesson.text)) < 0:
                return lessons
    return lessons


def _annotated(layers: list[str]) -> QuerySet[Document]:
    """The analysed documents in which an expert has said something on one of these layers."""
    by_experts = Q(layer__in=layers, source=Source.EXPERT)
    bows, bundles = (t.objects.filter(by_experts).values("document") for t in (Bow, Bundle))
    return listed(None).filter(Q(pk__in=bows) | Q(pk__in=bundles), error="")


def _lessons_in(analysis: Analysis, layer: str, stated: list[Constraint]) -> Iterator[Lesson]:
    """Lessons from the first correction to the last: text that the expert has presumably read."""
    first, last = min(c.start for c in stated), max(c.end for c in stated)
    sentences = [each for each in analysis.sentences if first < each.end + 1 and each.start < last]
    if layer == BOUNDARY.name:
        labels = labels_of(len(analysis.text), analysis.sentences)
        offsets = {at for claim in stated for at in range(claim.start, claim.end)}
        yield from boundary_lessons(analysis.text, labels, offsets, first, last)
        return
    starts = {claim.start for claim in stated}
    for sentence in sentences:
        tokens = enumerate(sentence.tokens)
        own = frozenset(i for i, t in tokens if t.start in starts and layer in t.corrected)
        yield Lesson(analysis.text[sentence.start : sentence.end], "", sentence, own)


@transaction.atomic
def roll_back(version: ModelVersion) -> None:
    """Stop using an adapter. The version before it, or the shipped model, is in use again."""
    if version.pk not in Components.current().in_use:
        raise InputError(f"{version} is not in use.")
    version.state = ModelVersion.State.ROLLED_BACK
    version.save(update_fields=["state"])
    reprocess_in_bulk(outdated())
