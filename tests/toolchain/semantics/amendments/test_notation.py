"""The values of the amending layers, and of layers of links."""

import pytest

from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import LAYERS, question
from toolchain.layers.links import LabelledLink, link_in, link_layer
from toolchain.semantics.amendments.notation import parsed
from toolchain.semantics.amendments.wording import described

TEXT = "Mary sang not."


@pytest.mark.parametrize(
    ("layer", "value", "description"),
    [
        ("drs_role", "e 0:4/x = Agent", "“Mary” is the Agent of “sang”."),
        ("drs_role", "e 0:4/x #2 = O", "The role from “sang” to “Mary” is removed."),
        ("drs_role", 't TPR = TPR "now" 5:9/t', '"now" ≺ the time of “sang” (TPR).'),
        ("drs_concept", "e #2 = run.v.01", "The second concept of “sang” is run.v.01."),
        ("drs_concept", "x+1 = song.n.01 main", "“sang” adds song.n.01 to the main box."),
        ("drs_box", "b12 = NEGATION", "The box 12 of “sang” is labelled NEGATION."),
        ("drs_place", "e #1 = 10:13/b", "The concept of “sang” is in the box of “not”."),
        ("drs_place", "e Time = main", "The Time of “sang” is in the main box."),
        (
            "drs_attachment",
            "0:4/b2",
            "The sentence with “sang” attaches to the second box of “Mary”.",
        ),
    ],
)
def test_a_value_is_read_written_and_described(layer, value, description):
    told = Constraint(layer, 5, 9, LAYERS[layer].check(value))
    assert parsed(told).constraint() == told
    assert described(told, TEXT) == description


@pytest.mark.parametrize(
    ("layer", "value", "cause"),
    [
        ("drs_role", "Agent", "is written like"),
        ("drs_role", "e1 0:4/x = Agent", "is written like"),
        ("drs_role", "e 4:2/x = Agent", "must end after"),
        ("drs_role", "e 0:4/x = Doer", "not a role"),
        ("drs_role", "e 0:4/x = Name", "is a constant"),
        ("drs_role", "e 0:4/b = Agent", "leads to a box"),
        ("drs_role", "x Name = Name", "both its ends"),
        ("drs_role", 'x EQU = EQU "a" "b"', "must be a referent"),
        ("drs_concept", "x = dgo.n.01", "not a sense"),
        ("drs_concept", "x+1 = dog.n.01", "is written like"),
        ("drs_box", "b = NOT", "not the label of a box"),
        ("drs_place", "x = 0:4/x", "is written like"),
        ("drs_attachment", "main", "is written like"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(layer, value, cause):
    with pytest.raises(InputError, match=cause):
        LAYERS[layer].check(value)


def test_links_are_rivals_only_if_they_have_one_target():
    layer = link_layer("causes", "Causes", {"Cause": "brings about"}, own=True)
    link = LabelledLink((5, 9), (0, 4), "Cause")
    assert link_in(link.constraint("causes")) == link
    assert layer.check("00:4 = Cause") == "0:4 = Cause"
    values = ("0:4 = Cause", "0:4 = O", "10:13 = Cause")
    one, rival, other = (question("causes", 5, 9, value) for value in values)
    assert one == rival != other
    with pytest.raises(InputError, match="not one of"):
        layer.check("0:4 = Effect")


def test_an_equals_sign_makes_no_subject_on_another_layer():
    assert question("lemma", 0, 4, "a = b") == question("lemma", 0, 4, "c")
