"""How far the annotators of blind copies agree, layer by layer."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import combinations, groupby

from django.db.models import QuerySet

from annotation.history.at_revision import current_analysis
from annotation.models import Document
from bows.agreement import Pair, cohens_kappa, fleiss_kappa, krippendorffs_alpha
from bows.site_settings import site_layers
from toolchain.analysis import Analysis
from toolchain.drs import Span
from toolchain.layers.declarations import SEGMENTATION, Layer
from toolchain.layers.span_values import values_on

ABSENT = "–"

Item = dict[str, str]
"""One place's labels, by annotator."""


@dataclass(frozen=True)
class Agreement:
    layer: Layer
    items: list[Item]

    @property
    def size(self) -> int:
        return len(self.items)

    @property
    def disagreements(self) -> int:
        return sum(len(set(item.values())) > 1 for item in self.items)

    @property
    def fleiss(self) -> float | None:
        return fleiss_kappa([list(item.values()) for item in self.items])

    @property
    def alpha(self) -> float | None:
        return krippendorffs_alpha([list(item.values()) for item in self.items])

    @property
    def pairs(self) -> list["PairAgreement"]:
        labels = defaultdict(list)
        for item in self.items:
            for first, second in combinations(sorted(item), 2):
                labels[first, second].append((item[first], item[second]))
        return [PairAgreement(names, own) for names, own in sorted(labels.items())]


@dataclass(frozen=True)
class PairAgreement:
    annotators: Pair
    labels: list[Pair]

    @property
    def cohen(self) -> float | None:
        return cohens_kappa(self.labels)

    @property
    def confusion(self) -> Counter[Pair]:
        return Counter(self.labels)


def agreement(copies: QuerySet[Document]) -> list[Agreement]:
    """On the values as they stand, whether an annotator corrected or accepted them.

    A token counts for those who have it. A boundary counts wherever anyone has one.
    """
    layers = [layer for layer in site_layers().values() if layer is not SEGMENTATION]
    items: dict[str, list[Item]] = {layer.name: [] for layer in layers}
    ordered = copies.select_related("annotator").order_by("copy_of", "pk")
    for _, group in groupby(ordered.iterator(), key=lambda copy: copy.copy_of_id):
        analyses = {str(copy.annotator): current_analysis(copy) for copy in group}
        for layer in layers:
            values = {name: _labels(analysis, layer) for name, analysis in analyses.items()}
            everyone = layer.scope == "character"
            for span in sorted(set().union(*values.values())):
                item = {
                    n: own.get(span, ABSENT) for n, own in values.items() if everyone or span in own
                }
                items[layer.name] += [item] * (len(item) > 1)
    return [Agreement(layer, items[layer.name]) for layer in layers if items[layer.name]]


def _labels(analysis: Analysis, layer: Layer) -> dict[Span, str]:
    """Spans have no count of agreed absences, so each token gets those that it opens and closes."""
    values = values_on(analysis, layer)
    if layer.scope != "span":
        return values
    opening, closing = defaultdict(list), Counter[int]()
    for (start, end), value in sorted(values.items()):
        opening[start].append(f"[{value}" if layer.own else "[")
        closing[end] += 1
    return {
        (token.start, token.end): "".join(opening[token.start]) + "]" * closing[token.end] or ABSENT
        for sentence in analysis.sentences
        for token in sentence.tokens
    }
