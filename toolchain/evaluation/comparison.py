"""Scores the comparison of texts. A paper's own figure stands in the name of the measure."""

from collections.abc import Iterator
from pathlib import Path
from statistics import correlation

from toolchain.corpora.pairs import LEVELS, cross_level, msrp, sick
from toolchain.evaluation.measures import Score, percentage
from toolchain.training.comparer import compared


def comparison(data: Path) -> Iterator[Score]:
    pairs = list(zip(judged := sick(data, "trial"), compared(judged), strict=True))
    pearson = correlation([each.score for each in judged], [pair.relatedness for _, pair in pairs])
    yield Score("sick", "Pearson × 100 (paper 70.9)", 100 * pearson)
    yield Score(
        "sick",
        "entailment (paper 75.4, mended 85.1)",
        percentage(j.label == p.entailment for j, p in pairs),
    )
    yield Score(
        "sick",
        "entailment by the rules alone",
        percentage(j.label == p.inference.label for j, p in pairs),
    )
    pairs = list(zip(judged := msrp(data, "val"), compared(judged), strict=True))
    yield Score(
        "msrp", "accuracy (paper 77.6)", percentage(j.score == p.is_paraphrase for j, p in pairs)
    )
    for level, paper in zip(LEVELS, (77.0, 70.2, 30.5), strict=True):
        judged = cross_level(data, level, "trial")
        pearson = correlation(
            [each.score for each in judged], [pair.relatedness for pair in compared(judged)]
        )
        yield Score("clss", f"{level}: Pearson × 100 (paper {paper})", 100 * pearson)
