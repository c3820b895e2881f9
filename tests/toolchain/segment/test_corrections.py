"""A boundary correction moves its own boundary and no other."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import forms
from toolchain.constraints import Constraint
from toolchain.pipeline import analyze
from toolchain.segment.labels import labels_of

STORY = "Al ran homeward. Bo sat."


def corrected(text, edits, **options):
    constraints = [Constraint("boundary", at, at + 1, label) for at, label in edits]
    return analyze(text, constraints, layers=(), **options)


def lines(text, edits, **options):
    return ["|".join(sentence) for sentence in forms(corrected(text, edits, **options))]


@pytest.mark.parametrize("convention", ["gmb", "ud"])
@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([(11, "T")], ["Al|ran|home|ward|.", "Bo|sat|."]),
        ([(11, "S")], ["Al|ran|home", "ward|.", "Bo|sat|."]),
        ([(15, "S")], ["Al|ran|homeward", ".", "Bo|sat|."]),
        ([(15, "I")], ["Al|ran|homeward.", "Bo|sat|."]),
        ([(17, "T")], ["Al|ran|homeward|.|Bo|sat|."]),
        ([(7, "S")], ["Al|ran", "homeward|.", "Bo|sat|."]),
        ([(6, "I"), (7, "I")], ["Al|ran homeward|.", "Bo|sat|."]),
        ([(11, "T"), (11, "S")], ["Al|ran|home", "ward|.", "Bo|sat|."]),
        ([(11, "S"), (9, "T")], ["Al|ran|ho|me", "ward|.", "Bo|sat|."]),
        ([(11, "S"), (15, "I")], ["Al|ran|home", "ward.", "Bo|sat|."]),
        ([(11, "S"), (11, "I")], ["Al|ran|homeward|.", "Bo|sat|."]),
    ],
)
def test_edits_give_just_what_was_asked(edits, expected, convention):
    assert lines(STORY, edits, convention=convention) == expected


@pytest.mark.parametrize(
    ("left_out", "expected"),
    [
        ([7], ["Al|ran|omeward|.", "Bo|sat|."]),
        ([10], ["Al|ran|homward|.", "Bo|sat|."]),
        ([17], ["Al|ran|homeward|.", "o|sat|."]),
        ([17, 18], ["Al|ran|homeward|.", "sat|."]),
        ([23], ["Al|ran|homeward|.", "Bo|sat"]),
    ],
)
def test_a_boundary_on_a_character_that_is_left_out_passes_to_the_next(left_out, expected):
    assert lines(STORY, [(at, "O") for at in left_out]) == expected


WORDS = """Al ran homeward. Mr. U.S. isn't cannot well-known (see 3.5%) "Why?" he said, etc.
1,200 o'clock www.example.org #tag The end...""".split()


@pytest.mark.parametrize(
    "options",
    [{"convention": "gmb"}, {"convention": "ud"}, {"language": "fi"}],
    ids=["gmb", "ud", "rules"],
)
@given(st.lists(st.sampled_from(WORDS), min_size=2, max_size=6).map(" ".join), st.data())
def test_each_edit_in_a_series_changes_only_its_own_label(options, text, data):
    places = [at for at in range(1, len(text)) if text[at] != " "]
    edit = st.tuples(st.sampled_from(places), st.sampled_from("STI"))
    edits = data.draw(st.lists(edit, min_size=1, max_size=5))

    expected = list(labels_of(len(text), corrected(text, [], **options).sentences))
    for count, (at, label) in enumerate(edits, start=1):
        expected[at] = label
        analysis = corrected(text, edits[:count], **options)
        assert labels_of(len(text), analysis.sentences) == "".join(expected)
