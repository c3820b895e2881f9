import pytest

from benchmarks.judges import simulate
from bows.game_points import STAKES, outcomes
from bows.judge import Panel, Source, Vote, is_contested, judge, verdicts, winning_constraints
from bows.reliability import estimate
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
    assert winning_constraints(verdicts([expert, tool])) == [tool.constraint, expert.constraint]


@pytest.mark.parametrize(
    ("name", "ballots", "winner", "reason"),
    [
        ("majority", ["expert 1 NN", "expert 2 NN", "expert 3 VB"], "NN", "2 of 3 experts"),
        ("majority", ["expert 1 NN", "expert 1 NN", "expert 3 VB"], "VB", "1 of 2 experts"),
        ("majority", ["tool 1 NN", "tool 2 NN", "expert 3 VB"], "VB", "1 of 1 experts"),
        ("weighted", ["expert 1 NN", "expert 2 VB", "expert 3 VB"], "NN", "By reliability"),
        ("weighted", ["game 1 NN", "game 2 VB", "game 3 VB"], None, "3 players agree"),
    ],
)
def test_other_judges_give_their_reasons(name, ballots, winner, reason):
    panel = Panel({"pos": name}, accuracies={"pos": {1: 0.97, 2: 0.5, 3: 0.5}})
    verdict = judge(votes(*ballots), panel)
    assert (verdict.winner and verdict.winner.value) == winner
    assert reason in verdict.reason


def test_a_ruling_ends_a_conflict_under_any_judge():
    *earlier, last = votes("expert 1 NN", "expert 2 NN", "expert 3 VB")
    ruled = [*earlier, last._replace(settles=True)]
    assert (is_contested([*earlier, last]), is_contested(ruled)) == (True, False)
    assert judge(ruled, Panel({"pos": "majority"})).winner.value == "VB"


def test_accuracies_are_found_without_the_truth():
    accuracies = estimate([{1: "a", 2: "a", 3: "b"}, {1: "c", 2: "c", 3: "a"}] * 20)
    assert accuracies[1] > 0.9 > 0.2 > accuracies[3]
    right = simulate([0.9] * 6 + [0.25] * 6, questions=400)
    assert right["weighted"] > right["majority"] > right["latest"]


def test_it_pays_to_stake_what_one_believes():
    for stake in STAKES:
        sure = stake.confidence
        assert max(STAKES, key=lambda each: sure * each.gain - (1 - sure) * each.loss) == stake


def test_players_score_against_gold_or_else_each_other_by_their_first_answer():
    cast = votes("game 1 NN", "game 2 NN", "game 3 VB", "game 3 NN", "expert 4 VB")
    assert {o.player: o.points for o in outcomes(cast, None)} == {1: 5, 2: 5, 3: 0}
    assert {o.player: o.points for o in outcomes(cast, cast[-1])} == {1: 0, 2: 0, 3: 10}
