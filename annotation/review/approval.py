"""Approving layers. An approval pins each value with a ruling, which any model must then honour."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from annotation.accounts.models import User
from annotation.analyses.stored import stored_analysis
from annotation.corpus.grades import graded_layers
from annotation.editing.documents import pin_layers, retract_ids
from annotation.history.feed import note_change
from annotation.models import Document, Finding
from annotation.scheduling.revisions import lock
from bows.bundles import id_of_whole
from bows.log import approvals_at
from bows.site_settings import site_layers
from bows.validation import LONGEST_NAME
from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import BOUNDARY, SEGMENTATION, Layer
from toolchain.layers.span_values import claims_on
from toolchain.segment.labels import labels_of


def _chosen(names: Collection[str] | None, expert: User) -> dict[str, Layer]:
    """The layers that an expert names, or all. Refuses anyone else, and unknown names."""
    if not expert.is_expert:
        raise PermissionDenied("Only admins and experts can approve.")
    layers = graded_layers(site_layers())
    names = {SEGMENTATION.name if name == BOUNDARY.name else name for name in names or layers}
    if unknown := names - layers.keys():
        raise ValidationError(
            {"layers": f"{min(unknown)[:LONGEST_NAME]!r} is not one of: {', '.join(layers)}."}
        )
    return {name: layer for name, layer in layers.items() if name in names}


@transaction.atomic
def approve(
    document: Document, expert: User, names: Collection[str] | None = None, seen: int | None = None
) -> int:
    """Pin the present values of these layers, or of all, and return the new revision.

    Values rest on their tokens, so the segmentation is approved too. `seen` is the revision that
    the expert looked at; if it is not the latest, nothing is approved.
    """
    layers = {SEGMENTATION.name: SEGMENTATION} | _chosen(names, expert)
    revision = lock(document)
    analysis = stored_analysis(document)
    if document.behind or seen not in (None, revision):
        raise InputError(
            "The document has changed, or is being analysed. Look again, then approve."
        )
    pins = {name: _pins(analysis, layer) for name, layer in layers.items()}
    revision = pin_layers(document, pins, expert)
    document.findings.filter(kind=Finding.Kind.DRIFT, layer__in=[*layers, BOUNDARY.name]).delete()
    note_change(
        document, expert, f"approved {', '.join(layers) if names else 'all layers'}", revision
    )
    return revision


def _pins(analysis: Analysis, layer: Layer) -> list[Constraint]:
    """A constraint for each value that a layer has now."""
    if layer is SEGMENTATION:
        labels = labels_of(len(analysis.text), analysis.sentences)
        return [Constraint(layer.name, 0, len(labels), labels)]
    return [claim for claim in claims_on(analysis, layer) if _can_be_said(layer, claim.value)]


def _can_be_said(layer: Layer, value: str) -> bool:
    """Whether a BOW could have this value, spelled just so."""
    try:
        return layer.check(value) == value
    except InputError:
        return False


@transaction.atomic
def withdraw(document: Document, expert: User, names: Collection[str] | None = None) -> int:
    """Take back the approval of these layers, or of all, and return the revision.

    The layers follow the models and the other BOWs again.
    """
    layers = _chosen(names, expert)
    pins = [b for b in approvals_at(document.pk, lock(document)) if b.layer in layers]
    document.findings.filter(kind=Finding.Kind.DRIFT, layer__in=layers).delete()
    summary = f"withdrew the approval of {', '.join(layers) if names else 'all layers'}"
    return retract_ids(document, [id_of_whole(b.pk) for b in pins], expert, summary=summary)
