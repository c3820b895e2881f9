"""The judges compared on simulated voters. No real people's votes are behind these figures."""

import random
from collections.abc import Iterator

from benchmarks.texts import Material
from bows.judge import JUDGES, Panel, Source, Vote, judge
from bows.reliability import estimate
from toolchain.constraints import Constraint

_QUESTIONS, _VOTES_EACH, _TAGS = 3000, 5, ("NN", "VB", "JJ", "RB")
_CROWDS = {
    "all right 80% of the time": [0.8] * 12,
    "from 50% to 95%": [0.5 + 0.45 * n / 11 for n in range(12)],
    "half at 90%, half guessing": [0.9] * 6 + [0.25] * 6,
}


def run(material: Material) -> Iterator[str]:
    for crowd, accuracies in _CROWDS.items():
        shares = ", ".join(f"{name} {share:.1%}" for name, share in simulate(accuracies).items())
        yield f"simulated voters, {crowd}: verdicts right under {shares}"


def simulate(accuracies: list[float], questions: int = _QUESTIONS) -> dict[str, float]:
    """Each voter errs independently, and then picks any wrong tag alike."""
    rng = random.Random(1)

    def vote(author: int, truth: str) -> Vote:
        wrong = rng.choice([tag for tag in _TAGS if tag != truth])
        value = truth if rng.random() < accuracies[author] else wrong
        return Vote(0, author, Source.EXPERT, Constraint("pos", 0, 1, value))

    truths = rng.choices(_TAGS, k=questions)
    voted = [
        [vote(a, truth) for a in rng.sample(range(len(accuracies)), _VOTES_EACH)]
        for truth in truths
    ]
    estimated = {"pos": estimate([{v.author: v.value for v in votes} for votes in voted])}
    shares = {}
    for name in JUDGES:
        winners = (
            judge(votes, Panel({"pos": name}, accuracies=estimated)).winner for votes in voted
        )
        shares[name] = (
            sum(w is not None and w.value == t for w, t in zip(winners, truths, strict=True))
            / questions
        )
    return shares
