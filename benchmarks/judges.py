"""Compares the judges on simulated voters. No real people's votes are behind these figures."""

import random
from collections.abc import Iterator

from benchmarks.texts import Material
from bows.judge import JUDGES, Panel, Source, Vote, judge
from bows.reliability import estimate
from toolchain.constraints import Constraint

_QUESTIONS = 3000
_VOTES_A_QUESTION = 5
_TAGS = ("NN", "VB", "JJ", "RB")
# For each crowd, how often each of its twelve voters is right.
_CROWDS = {
    "all right 80% of the time": [0.8] * 12,
    "from 50% to 95%": [0.5 + 0.45 * n / 11 for n in range(12)],
    "half at 90%, half guessing": [0.9] * 6 + [0.25] * 6,
}


def run(material: Material) -> Iterator[str]:
    """Report each judge's share of right verdicts, for each crowd."""
    for crowd, accuracies in _CROWDS.items():
        shares = ", ".join(f"{name} {share:.1%}" for name, share in simulate(accuracies).items())
        yield f"simulated voters, {crowd}: verdicts right under {shares}"


def simulate(accuracies: list[float], questions: int = _QUESTIONS) -> dict[str, float]:
    """Let voters of these accuracies vote, and give each judge's share of right verdicts.

    Each voter errs independently, and then picks any wrong tag alike.
    """
    rng = random.Random(1)

    def vote(author: int, truth: str) -> Vote:
        wrong = rng.choice([tag for tag in _TAGS if tag != truth])
        value = truth if rng.random() < accuracies[author] else wrong
        return Vote(0, author, Source.EXPERT, Constraint("pos", 0, 1, value))

    truths = rng.choices(_TAGS, k=questions)
    voters = range(len(accuracies))
    voted = [
        [vote(author, truth) for author in rng.sample(voters, _VOTES_A_QUESTION)]
        for truth in truths
    ]
    answers = [{each.author: each.value for each in votes} for votes in voted]
    estimated = {"pos": estimate(answers)}
    shares = {}
    for name in JUDGES:
        panel = Panel({"pos": name}, accuracies=estimated)
        right = 0
        for votes, truth in zip(voted, truths, strict=True):
            winner = judge(votes, panel).winner
            if winner is not None and winner.value == truth:
                right += 1
        shares[name] = right / questions
    return shares
