"""Scores the comparison of texts. A paper's own figure stands in the name of the measure."""

from collections.abc import Iterator
from pathlib import Path
from statistics import correlation

from toolchain.assistants.comparison.classifiers import Pair
from toolchain.corpora.pairs import LEVELS, Judged, cross_level, fracas, msrp, sick
from toolchain.evaluation.measures import Score, percentage
from toolchain.logic import ENTAILMENT, NEUTRAL
from toolchain.training.comparer import compared

_PAPER_BY_LEVEL = (77.0, 70.2, 30.5)
"""In the order of `LEVELS`."""


def comparison(data: Path) -> Iterator[Score]:
    """Score relatedness and entailment on SICK, paraphrase on MSRP, and cross-level similarity."""
    judged = sick(data, "trial")
    pairs = list(zip(judged, compared(judged), strict=True))
    pearson = correlation([gold.score for gold in judged], [pair.relatedness for _, pair in pairs])
    yield Score("sick", "Pearson × 100 (paper 70.9)", 100 * pearson)
    entailment = percentage(gold.label == pair.entailment for gold, pair in pairs)
    yield Score("sick", "entailment (paper 75.4, mended 85.1)", entailment)
    yield from _by_proof("sick", pairs)

    judged = msrp(data, "val")
    pairs = list(zip(judged, compared(judged), strict=True))
    accuracy = percentage(gold.score == pair.is_paraphrase for gold, pair in pairs)
    yield Score("msrp", "accuracy (paper 77.6)", accuracy)

    for level, paper in zip(LEVELS, _PAPER_BY_LEVEL, strict=True):
        judged = cross_level(data, level, "trial")
        pearson = correlation(
            [gold.score for gold in judged], [pair.relatedness for pair in compared(judged)]
        )
        yield Score("clss", f"{level}: Pearson × 100 (paper {paper})", 100 * pearson)


def inference(data: Path) -> Iterator[Score]:
    """Score entailment on FraCaS."""
    judged = fracas(data, "dev")
    pairs = list(zip(judged, compared(judged), strict=True))
    yield Score("fracas", "entailment", percentage(g.label == p.entailment for g, p in pairs))
    yield from _by_proof("fracas", pairs)


def _by_proof(corpus: str, pairs: list[tuple[Judged, Pair]]) -> Iterator[Score]:
    """Score the prover by itself, and the controls."""
    proved = [gold.label == pair.entailment for gold, pair in pairs if pair.proof]
    yield Score(corpus, "pairs with a proof", 100 * len(proved) / len(pairs))
    if proved:
        yield Score(corpus, "proofs that agree with the label", percentage(proved))
    answers = {
        "entailment by proof alone": [p.proof.label if p.proof else NEUTRAL for _, p in pairs],
        "control: no prover": [pair.guess for _, pair in pairs],
        "control: always yes": [ENTAILMENT] * len(pairs),
    }
    for measure, labels in answers.items():
        right = (gold.label == label for (gold, _), label in zip(pairs, labels, strict=True))
        yield Score(corpus, measure, percentage(right))
