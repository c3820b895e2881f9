"""What a run notes down for people, besides the analysis: conflicts, drift, doubts and scores."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from annotation.analyses.incremental import constraints_on
from annotation.models import Document, Doubt, Finding, Score
from annotation.models.analyses import sentence_key
from bows.game_points import outcomes
from bows.judge import (
    Panel,
    Source,
    Verdicts,
    Vote,
    by_question,
    is_contested,
    verdicts,
)
from toolchain.analysis import Analysis, Sentence
from toolchain.layers.declarations import BOUNDARY, LAYERS, SEGMENTATION, Layer, question
from toolchain.layers.span_values import values_on
from toolchain.pipeline import analyze_sentences, assembled
from toolchain.plan import plan
from toolchain.segment.labels import labels_of
from toolchain.semantics.amendments.notation import AMENDING

DOUBTED_LAYERS = tuple(name for name, layer in LAYERS.items() if layer.doubted)
DOUBTFUL = 0.75
"""A value with less confidence than this puts its sentence in the doubts queue."""


def conflicts(document: Document, judged: Verdicts) -> list[Finding]:
    """Make a finding for each place at which the votes on some question are contested."""
    contested = (rivals[-1] for rivals, _ in judged if is_contested(rivals))
    claims = {vote.question[:3]: vote.constraint for vote in contested}.values()
    kind = Finding.Kind.CONFLICT
    return [
        Finding(document=document, kind=kind, layer=claim.layer, start=claim.start, end=claim.end)
        for claim in claims
    ]


def doubts(document: Document, sentence: Sentence) -> Iterator[Doubt]:
    """Yield a doubt for each layer on which the model is unsure of some token of the sentence."""
    key = sentence_key(document.pk, sentence.start)
    for layer in DOUBTED_LAYERS:
        choices = (token.choices.get(layer) for token in sentence.tokens)
        least = min((choice.confidence for choice in choices if choice), default=1)
        if least < DOUBTFUL:
            yield Doubt(key=key, document=document, layer=layer, confidence=least)


def scores(document: Document, log: Sequence[Vote], judged: Verdicts) -> list[Score]:
    """Total each player's points on a document.

    They come from the whole log, so that retracting an answer does not undo its loss.
    """
    answers = by_question(vote for vote in log if vote.source is Source.GAME)
    winners = {rivals[0].question: verdict.winner for rivals, verdict in judged} if answers else {}
    points = defaultdict(list)
    for rivals in answers:
        for outcome in outcomes(rivals, winners.get(rivals[0].question)):
            points[outcome.player].append(outcome.points)
    return [
        Score(document=document, player_id=player, answers=len(own), points=sum(own))
        for player, own in points.items()
    ]


def drift(
    document: Document, votes: Sequence[Vote], panel: Panel, layers: Mapping[str, Layer]
) -> Iterator[Finding]:
    """Yield the approved values that the models, left to themselves, would now give otherwise.

    Boundaries are compared first. The other layers are then predicted on the approved tokens.
    """
    # No model predicts an amendment.
    pins = [vote for vote in votes if vote.is_pin and vote.constraint.layer not in AMENDING]
    if not pins:
        return
    free = [vote for vote in votes if not vote.is_pin]
    cuts = [pin for pin in pins if pin.constraint.layer == SEGMENTATION.name]

    def found(layer: str, start: int, end: int, approved: str, predicted: str) -> Finding:
        place = {"document": document, "layer": layer, "start": start, "end": end}
        return Finding(**place, kind=Finding.Kind.DRIFT, approved=approved, predicted=predicted)

    ruled = {vote.question for vote in free if vote.settles}
    labels = labels_of(document.length, _analysis(document, free, panel, layers, ()).sentences)
    for cut in (pin.constraint for pin in cuts):
        for at, approved in enumerate(cut.value, cut.start):
            if approved != labels[at] and question(BOUNDARY.name, at, at) not in ruled:
                yield found(BOUNDARY.name, at, at + 1, approved, labels[at])

    analysis = _analysis(document, [*free, *cuts], panel, layers, None)
    predictions = {
        name: values_on(analysis, layers[name]) for name in {p.constraint.layer for p in pins}
    }
    for pin in (pin for pin in pins if pin not in cuts and pin.question not in ruled):
        layer, start, end, _ = pin.question
        predicted = predictions[layer].get((start, end), "")
        if predicted != pin.value and not layers[layer].own:
            yield found(layer, start, end, pin.value, predicted)


def _analysis(
    document: Document,
    votes: Sequence[Vote],
    panel: Panel,
    layers: Mapping[str, Layer],
    wanted: Sequence[str] | None,
) -> Analysis:
    """Analyse a document afresh under just these votes, as far as the `wanted` layers need."""
    constraints = constraints_on(document, verdicts(votes, panel))
    planned = plan(document.text, constraints, document.language, document.convention, None, layers)
    sentences = list(analyze_sentences(planned.tasks, wanted))
    return assembled(document.text, document.language, planned, sentences)
