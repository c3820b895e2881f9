import pytest

from bows.judge import Source, Vote, judge, winning_constraints
from toolchain.constraints import Constraint


def votes(*ballots):
    """Each ballot is "source author value", oldest first."""
    fields = (ballot.split() for ballot in ballots)
    return [
        Vote(n, int(author), Source(source), Constraint("pos", 0, 3, value, n))
        for n, (source, author, value) in enumerate(fields)
    ]


@pytest.mark.parametrize(
    ("ballots", "winner"),
    [
        (["expert 1 NN", "expert 2 VB"], "VB"),
        (["expert 1 NN", "tool 2 VB"], "NN"),
        (["tool 1 NN", "tool 2 VB"], "VB"),
        (["game 1 NN", "game 2 NN"], None),
        (["game 1 NN", "game 1 NN", "game 1 NN"], None),
        (["game 1 NN", "game 2 NN", "game 3 NN", "tool 4 VB"], "NN"),
        (["game 1 NN", "game 2 NN", "game 3 NN", "game 3 VB"], None),
        (["expert 4 VB", "game 1 NN", "game 2 NN", "game 3 NN"], "VB"),
        ([f"game {n} {'NN' if n < 3 else 'VB'}" for n in range(6)], None),
    ],
)
def test_who_wins(ballots, winner):
    verdict = judge(votes(*ballots))
    assert (verdict.winner and verdict.winner.constraint.value) == winner


def test_an_experts_constraint_comes_after_a_later_tools_so_that_it_wins_a_clash():
    expert = Vote(1, 1, Source.EXPERT, Constraint("entity", 0, 3, "O"))
    tool = Vote(2, 2, Source.TOOL, Constraint("entity", 4, 7, "I-PER"))
    assert winning_constraints([expert, tool]) == [tool.constraint, expert.constraint]
