import pytest

from toolchain.evaluation.expert.drafts import Draft
from toolchain.evaluation.expert.scores import expert_scores, mended
from toolchain.formats.sbn.reader import read

TEXT = "A fox slept."


@pytest.mark.parametrize(
    "gold",
    [
        "wolf.n.01 sleep.v.01 Experiencer -1 Time +1 time.n.08 EQU now",
        "fox.n.01 NEGATION <1 sleep.v.01 Agent -1 Time +1 time.n.08 TPR now",
        "old.a.01 AttributeOf +1 fox.n.01 sleep.v.01 Agent -1",
    ],
)
def test_the_expert_reaches_a_gold_that_the_toolchain_does_not_give(gold):
    draft = Draft(TEXT, read(gold))
    assert draft.smatch < mended(draft).smatch == 100


def test_the_expert_makes_only_the_bows_that_are_needed():
    gold = read("wolf.n.01 sleep.v.01 Agent -1 Time +1 time.n.08 TPR now")
    figures = {score.measure: score.value for score in expert_scores("", [(TEXT, gold)])}
    assert figures["Smatch with no BOWs"] < figures["Smatch after the expert"] == 100
    assert figures["BOWs for 100 words"] == pytest.approx(100 / 3)
