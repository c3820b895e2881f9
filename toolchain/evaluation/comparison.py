"""Scores the comparison of texts. A paper's own figure stands in the name of the measure."""

from collections.abc import Iterator
from pathlib import Path
from statistics import correlation

from toolchain.corpora.pairs import LEVELS, cross_level, msrp, sick
from toolchain.evaluation.measures import Score, percentage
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
    by_rules = percentage(gold.label == pair.inference.label for gold, pair in pairs)
    yield Score("sick", "entailment by the rules alone", by_rules)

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
