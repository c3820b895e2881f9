"""What a site has chosen for itself: its own layers, and its judges."""

from collections import defaultdict

from django.db.models import Max

from bows.judge import Panel, ballots, by_question
from bows.log import votes_at
from bows.models import Bow, Judging, OwnLayer
from bows.prepared_queries import prepared
from bows.reliability import estimate
from toolchain.layers.declarations import LAYERS, Layer
from toolchain.layers.site_defined import NOTHING

_ANY_REVISION = 2**31 - 1
"""The largest that the column holds, so every BOW was made by then."""


_own_layers, _judging = prepared(OwnLayer.objects.all), prepared(Judging.objects.all)


def site_layers() -> dict[str, Layer]:
    """The toolchain's layers, and then the site's own."""
    return LAYERS | {own.name: _declared(own) for own in _own_layers()}


def _declared(own: OwnLayer) -> Layer:
    """A site's own layer, declared as the toolchain's are."""
    return Layer(
        own.name,
        own.title,
        "span" if own.scope == "span" else "token",
        tagset=dict(own.tags) | {NOTHING: "nothing"},
        conllu=own.name,
        blank=NOTHING,
        sparse=True,
        own=True,
    )


def site_panel() -> Panel:
    """The judges, the quorum and the accuracies that the site has now."""
    stored = next(iter(_judging()), None) or Judging()
    accuracies = {
        layer: {int(author): accuracy for author, accuracy in own.items()}
        for layer, own in stored.accuracies.items()
    }
    return Panel(stored.judges, stored.quorum, accuracies)


def weigh_voters() -> None:
    """Estimate each voter's accuracy anew, on the layers that have the weighted judge."""
    stored = Judging.objects.get_or_create(pk=1)[0]
    layers = stored.weighted_layers
    bows = Bow.objects.filter(layer__in=layers, document__annotator=None).order_by()
    last = Bow.objects.aggregate(last=Max("pk", default=0))["last"]
    questions = defaultdict(list)
    for document in list(bows.values_list("document", flat=True).distinct()):
        for rivals in by_question(votes_at(document, _ANY_REVISION, layers)):
            if len(rivals) > 1:
                # The overruled are weighed too, or a ruling would teach nothing.
                standing = ballots([vote._replace(settles=False) for vote in rivals])
                questions[rivals[0].constraint.layer].append({v.author: v.value for v in standing})
    accuracies = {layer: estimate(own) for layer, own in questions.items()}
    Judging.objects.filter(pk=1).update(accuracies=accuracies, weighed_until=last)
