"""How far the annotators of blind copies agree, layer by layer."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, groupby

from django.db.models import QuerySet

from annotation.history.at_revision import current_analysis
from annotation.models import Document
from bows.agreement import Pair, cohens_kappa, fleiss_kappa, krippendorffs_alpha
from bows.site_settings import site_layers
from toolchain.analysis import Analysis, link_target
from toolchain.constraints import subject_and_answer
from toolchain.drs import Span
from toolchain.layers.declarations import HEAD, SEGMENTATION, Layer, Question, question
from toolchain.layers.span_values import claims_on, values_on

ABSENT = "–"
"""The label of a place where an annotator has nothing."""

Item = dict[str, str]
"""One place's labels, by annotator."""


@dataclass(frozen=True)
class Agreement:
    """The annotators' labels on one layer, and the measures of how far they agree."""

    layer: Layer
    items: list[Item]

    @property
    def size(self) -> int:
        """How many places were labelled by at least two annotators."""
        return len(self.items)

    @property
    def disagreements(self) -> int:
        """How many places have differing labels."""
        return sum(len(set(item.values())) > 1 for item in self.items)

    @property
    def fleiss(self) -> float | None:
        """Fleiss' kappa."""
        return fleiss_kappa([list(item.values()) for item in self.items])

    @property
    def alpha(self) -> float | None:
        """Krippendorff's alpha."""
        return krippendorffs_alpha([list(item.values()) for item in self.items])

    @property
    def pairs(self) -> list["PairAgreement"]:
        """The agreement of each two annotators, on the places that they share."""
        labels = defaultdict(list)
        for item in self.items:
            for first, second in combinations(sorted(item), 2):
                labels[first, second].append((item[first], item[second]))
        return [PairAgreement(names, own) for names, own in sorted(labels.items())]


@dataclass(frozen=True)
class PairAgreement:
    """Two annotators' labels on the places that they share."""

    annotators: Pair
    labels: list[Pair]

    @property
    def cohen(self) -> float | None:
        """Cohen's kappa."""
        return cohens_kappa(self.labels)

    @property
    def confusion(self) -> Counter[Pair]:
        """How often each pair of labels occurs."""
        return Counter(self.labels)


def agreement(copies: QuerySet[Document]) -> list[Agreement]:
    """Compare the blind copies of each original, layer by layer.

    Values are compared as they stand, whether an annotator corrected or accepted them.
    """
    layers = [layer for layer in site_layers().values() if layer is not SEGMENTATION]
    items: dict[str, list[Item]] = {layer.name: [] for layer in layers}
    ordered = copies.select_related("annotator").order_by("copy_of", "pk")
    for _, group in groupby(ordered.iterator(), key=lambda copy: copy.copy_of_id):
        analyses = {str(copy.annotator): current_analysis(copy) for copy in group}
        for layer in layers:
            labelled = _amendments if layer.scope == "meaning" else _items
            items[layer.name] += labelled(analyses, layer)
    return [Agreement(layer, items[layer.name]) for layer in layers if items[layer.name]]


def _items(analyses: dict[str, Analysis], layer: Layer) -> Iterator[Item]:
    """The places of one text that at least two annotators have labelled.

    A token counts for those who have it. A boundary counts wherever anyone has one.
    """
    labels = {name: _labels(analysis, layer) for name, analysis in analyses.items()}
    spans = sorted(set().union(*labels.values()))
    if layer is HEAD:
        labels = _as_distances(labels, analyses.values())
    counts_for_all = layer.scope == "character"
    for span in spans:
        item = {
            name: own.get(span, ABSENT)
            for name, own in labels.items()
            if counts_for_all or span in own
        }
        if len(item) > 1:
            yield item


def _amendments(analyses: dict[str, Analysis], layer: Layer) -> Iterator[Item]:
    """The parts of a meaning that any of a text's several annotators has amended."""
    answers: defaultdict[Question, Item] = defaultdict(lambda: dict.fromkeys(analyses, ABSENT))
    for name, analysis in analyses.items():
        for claim in claims_on(analysis, layer):
            asked = question(claim.layer, claim.start, claim.end, claim.value)
            answers[asked][name] = subject_and_answer(claim.value)[1]
    return (item for item in answers.values() if len(item) > 1)


def _as_distances(
    labels: dict[str, dict[Span, str]], analyses: Iterable[Analysis]
) -> dict[str, dict[Span, str]]:
    """Relabel each annotator's links by how many tokens away they lead, such as +2.

    Offsets hardly ever repeat, so they would make agreement by chance seem impossible. Everyone's
    tokens are counted together, so that a word is equally far away for all.
    """
    tokens = (token for each in analyses for s in each.sentences for token in s.tokens)
    places = {span: place for place, span in enumerate(sorted({(t.start, t.end) for t in tokens}))}

    def distance(span: Span, value: str) -> str:
        target = link_target(value)
        return f"{places[target] - places[span]:+}" if target else value

    return {
        name: {span: distance(span, value) for span, value in own.items()}
        for name, own in labels.items()
    }


def _labels(analysis: Analysis, layer: Layer) -> dict[Span, str]:
    """One annotator's labels on a layer, by span.

    A layer of spans has no count of agreed absences, so there each token is labelled with the
    brackets that it opens and closes.
    """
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
