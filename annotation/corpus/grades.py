"""Whether a layer is bronze (untouched), silver (corrected by people) or gold (approved)."""

from collections.abc import Collection, Mapping, Sequence

from annotation.models import Grade
from bows.judge import Source, Verdicts
from bows.models import Bundle
from toolchain.layers.declarations import BOUNDARY, LAYERS, SEGMENTATION, Layer


def graded_layers(layers: Mapping[str, Layer]) -> dict[str, Layer]:
    """The layers that have a grade. Boundaries are graded as part of the segmentation."""
    return {name: layer for name, layer in layers.items() if layer is not BOUNDARY}


def layer_grades(
    judged: Verdicts, approvals: Sequence[Bundle], unmet: Collection[int | None]
) -> dict[str, str]:
    """The grade of each layer that is not bronze.

    A correction that is no ruling turns gold to silver again, and so does an approved value that is
    among the `unmet`.
    """
    approved = {bundle.layer: bundle.revision for bundle in approvals}
    grades = dict.fromkeys(approved, Grade.GOLD.value)
    for rivals, (winner, _) in judged:
        if winner is None or winner.source is Source.TOOL:
            continue
        layer = winner.constraint.layer
        layer = SEGMENTATION.name if layer == BOUNDARY.name else layer
        confirmed = any(vote.settles and vote.value == winner.value for vote in rivals)
        changed = winner.revision > approved.get(layer, 0) and not confirmed
        if layer not in approved or changed or (confirmed and winner.id in unmet):
            grades[layer] = Grade.SILVER.value
    return grades


def document_grade(grades: Mapping[str, str], approvals: Sequence[Bundle]) -> Grade:
    """The grade of a whole document, from those of its layers.

    Gold takes all the layers that the toolchain had at the earliest of the approvals, and any
    others that were touched. A new layer thus takes no document's grade away.
    """
    edition = min((bundle.edition for bundle in approvals), default=1)
    needed = [name for name, layer in graded_layers(LAYERS).items() if layer.edition <= edition]
    if all(grades.get(name) == Grade.GOLD for name in (*needed, *grades)):
        return Grade.GOLD
    return Grade.SILVER if grades else Grade.BRONZE
