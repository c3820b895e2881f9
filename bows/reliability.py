"""How often each voter is right, estimated from the votes alone (Dawid and Skene, 1979).

Each voter has one accuracy instead of a confusion matrix: the answers of a layer such as senses
differ from question to question, and no one gives enough of them to fill a matrix.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

USUAL_ACCURACY = 0.7
"""What is assumed of a voter about whom nothing is known."""

_OPTIONS = 4
"""How many answers a question is taken to have."""
_PRIOR_QUESTIONS = 4
"""Each voter starts with this many imagined answers of the usual accuracy."""
_ROUNDS = 25


def weight_of(accuracy: float) -> float:
    """The log odds that a vote adds to its answer. One no better than chance adds nothing."""
    return max(0.0, math.log(accuracy * (_OPTIONS - 1) / (1 - accuracy)))


def estimate(questions: Sequence[Mapping[int, str]]) -> dict[int, float]:
    """Estimate each voter's accuracy by expectation maximisation.

    Each question maps the ids of its voters to their answers.
    """
    shared = [answers for answers in questions if len(answers) > 1]
    asked = Counter(author for answers in shared for author in answers)
    accuracies = dict.fromkeys(asked, USUAL_ACCURACY)
    for _ in range(_ROUNDS):
        weights = {author: weight_of(accuracy) for author, accuracy in accuracies.items()}
        right = dict.fromkeys(asked, USUAL_ACCURACY * _PRIOR_QUESTIONS)
        for answers in shared:
            beliefs = _beliefs(answers, weights)
            for author, answer in answers.items():
                right[author] += beliefs[answer]
        accuracies = {
            author: right[author] / (asked[author] + _PRIOR_QUESTIONS) for author in asked
        }
    return accuracies


def _beliefs(answers: Mapping[int, str], weights: Mapping[int, float]) -> dict[str, float]:
    """How likely each given answer is to be right. Answers that no one gave keep a share."""
    totals: defaultdict[str, float] = defaultdict(float)
    for author, answer in answers.items():
        totals[answer] += weights[author]
    top = max(totals.values())
    odds = {answer: math.exp(total - top) for answer, total in totals.items()}
    whole = sum(odds.values()) + max(0, _OPTIONS - len(odds)) * math.exp(-top)
    return {answer: each / whole for answer, each in odds.items()}
