"""Pairs of texts whose entailments the prover must get right, with no help from the classifier.

A line of `pairs/*.tsv` has a premise, a hypothesis and a label. NEUTRAL means that nothing is
proved either way. A fourth column says why the pair still fails.
"""

from pathlib import Path

import pytest

from toolchain.logic import LABELS, NEUTRAL
from toolchain.logic.proofs import prove
from toolchain.pipeline import analyze


def pairs():
    for path in sorted((Path(__file__).parent / "pairs").glob("*.tsv")):
        for line in path.read_text("utf-8").splitlines():
            if line.strip() and not line.startswith("#"):
                premise, hypothesis, label, *fault = line.strip().split("\t")
                assert label in LABELS, line
                marks = [pytest.mark.xfail(reason=why, strict=True) for why in fault]
                name = f"{path.stem}: {premise} / {hypothesis}"
                yield pytest.param(premise, hypothesis, label, marks=marks, id=name)


@pytest.mark.parametrize(("premise", "hypothesis", "label"), list(pairs()))
def test_minimal_pair(accurate, premise, hypothesis, label):
    proof = prove(analyze(premise), analyze(hypothesis))
    assert (proof.label if proof else NEUTRAL) == label
