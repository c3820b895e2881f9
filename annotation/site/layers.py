"""An admin's choices for the layers: defining one, and picking each one's judge."""

from collections.abc import Mapping

import regex
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q

from annotation.models import Document
from annotation.scheduling.revisions import judge_again
from annotation.search.conditions import MEANINGS
from annotation.validators import validate_line
from bows.judge import DEFAULT_JUDGE, JUDGES, Source
from bows.models import Bow, Judging, OwnLayer
from bows.site_settings import site_layers, weigh_voters
from bows.validation import LONGEST_NAME, LONGEST_QUOTE
from toolchain.formats.conllu.rows import COLUMNS
from toolchain.layers.declarations import LAYERS

_MOST_TAGS = 1000
_LARGEST_QUORUM = 50
_GROWTH, _FEW_BOWS = 1.05, 20
"""Voters are weighed again when the log has grown by this factor, and by a few BOWs more."""
_TAKEN = {*LAYERS, *MEANINGS, *COLUMNS, "word", "start", "end", "text", "skipped", "corrected"} | {
    *("confidence", "values", "rivals", "labels", "drafts", "derivation", "meaning", "drs")
}
"""What these names mean already: in a query, in CoNLL-U, and among a token's keys."""


def define_layer(name: str, title: str, scope: str, tags: Mapping[str, str]) -> OwnLayer:
    """Make a layer of the site's own, or give one a new title and tags.

    BOWs with a dropped tag keep their value.
    """
    layer = OwnLayer.objects.filter(name=name).first() or OwnLayer(name=name, scope=scope)
    if not regex.fullmatch(r"[a-z][a-z0-9_]{0,39}", name) or name in _TAKEN:
        cause = "is taken" if name in _TAKEN else "is not lower-case letters, digits and _"
        raise ValidationError({"name": f"{name[:LONGEST_NAME]!r} {cause}."})
    if scope != layer.scope:
        raise ValidationError({"scope": f"This layer is of the {layer.scope} kind, for good."})
    if not 0 < len(tags) <= _MOST_TAGS:
        raise ValidationError({"tags": f"A layer has 1 to {_MOST_TAGS:,} tags."})
    for tag, meaning in tags.items():
        if not regex.fullmatch(r"[^\s\p{C},|=]{1,60}", tag):
            raise ValidationError(
                {"tags": f"{tag[:LONGEST_QUOTE]!r}: a tag is one word, without , | or =."}
            )
        validate_line(meaning)
    validate_line(title)
    layer.title, layer.tags = title or name, [[tag, meaning] for tag, meaning in tags.items()]
    layer.full_clean()
    layer.save()
    return layer


@transaction.atomic
def choose_judges(judges: Mapping[str, str], quorum: int | None = None) -> None:
    """Set some layers' judges, or the quorum, and judge the documents concerned again.

    Layers that are not named keep their judge.
    """
    layers, stored = site_layers(), Judging.objects.get_or_create(pk=1)[0]
    for layer, judge in judges.items():
        if layer not in layers or judge not in JUDGES:
            known = ", ".join(JUDGES if layer in layers else layers)
            given = f"{layer[:LONGEST_NAME]}: {judge[:LONGEST_NAME]!r}"
            raise ValidationError({"judges": f"{given}. Use one of: {known}."})
    if quorum is None:
        quorum = stored.quorum
    if not 1 <= quorum <= _LARGEST_QUORUM:
        raise ValidationError({"quorum": f"It is 1 to {_LARGEST_QUORUM} players."})
    changed = [
        name for name, judge in judges.items() if judge != stored.judges.get(name, DEFAULT_JUDGE)
    ]
    concerned = Q(layer__in=changed)
    if quorum != stored.quorum:
        concerned |= Q(source=Source.GAME)
    stored.judges, stored.quorum = stored.judges | dict(judges), quorum
    stored.save()
    if set(changed) & set(stored.weighted_layers):
        weigh_voters()
        concerned |= Q(layer__in=stored.weighted_layers)
    _judge_again(concerned)


def is_reweighing_due() -> bool:
    """Whether the log has grown enough for the voters' accuracies to be estimated again."""
    stored = Judging.objects.first()
    if not stored or not stored.weighted_layers:
        return False
    later = Bow.objects.filter(pk__gt=int(_GROWTH * stored.weighed_until) + _FEW_BOWS)
    return later.filter(layer__in=stored.weighted_layers).exists()


def reweigh_if_due() -> bool:
    """Weigh the voters and judge their documents again if that is due. Returns whether it was."""
    if due := is_reweighing_due():
        weigh_voters()
        _judge_again(Q(layer__in=Judging.objects.get().weighted_layers))
    return due


def _judge_again(bows: Q) -> None:
    judge_again(Document.objects.filter(pk__in=Bow.objects.filter(bows).values("document")))
