"""A name's class fits what the text says of it, and a multiword is no more than it should be."""

import pytest

from tests.helpers import constraint, token
from toolchain.analysis import Choice
from toolchain.pipeline import analyze
from toolchain.semantics.senses.model import _joined


def sense(text, word, *corrections):
    constraints = [constraint(text, *correction) for correction in corrections]
    return token(analyze(text, constraints), word).value("sense")


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        ("Gudrun Okafor resigned.", "Okafor", "female.n.02"),
        ("Then Mrs. Okafor resigned.", "Okafor", "female.n.02"),
        ("Then Mrs. John Smith resigned.", "Smith", "female.n.02"),
        ("Her daughter Robin laughed.", "Robin", "female.n.02"),
        ("Her son Robin laughed.", "Robin", "male.n.02"),
        ("She works for Dunmore Inc. now.", "Inc.", "company.n.01"),
        ("They live in the village of Ashby.", "Ashby", "village.n.02"),
    ],
)
def test_the_words_around_a_name_decide_its_class(either_set, text, word, expected):
    assert sense(text, word) == expected


@pytest.mark.parametrize(
    ("text", "antecedent"),
    [("The dogs love one another.", "dogs"), ("The girls of the towns saw each other.", "girls")],
)
def test_a_reciprocal_is_bound_to_its_subject(either_set, text, antecedent):
    assert text[slice(*analyze(text).discourse.links[-1].antecedent)] == antecedent


def test_a_corrected_class_outweighs_a_title():
    assert sense("Mrs. Okafor left.", "Okafor", ("Okafor", "sense", "male.n.02")) == "male.n.02"


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("We talked about the war.", "talked", "talk"),
        ("The book belongs to Tom.", "belongs", "belong"),
        ("What does it stand for?", "stand", "stand_for"),
    ],
)
def test_a_preposition_joins_its_verb_only_to_change_its_meaning(accurate, text, word, lemma):
    assert sense(text, word).partition(".")[0] == lemma


def test_a_verb_does_not_give_two_arguments_one_role():
    slots = [
        Choice("[Theme]", 0.9, (("[Topic]", 0.1),)),
        Choice("[Theme]", 0.6, (("[Agent]", 0.4),)),
    ]
    assert _joined(slots).value == "[Theme,Agent]"
