"""A name's class fits what the text says of it, and a multiword is no more than it should be."""

import pytest

from tests.helpers import constraint, token
from toolchain.analysis import Choice
from toolchain.constraints import Constraint
from toolchain.formats import sbn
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


def sexes(text, *corrections):
    analysis = analyze(text, [constraint(text, *correction) for correction in corrections])
    found = {}
    for clause in analysis.discourse.clauses:
        if clause.operator in ("male.n.02", "female.n.02"):
            found.setdefault(clause.arguments[0], set()).add(clause.operator)
    return list(found.values()), sbn.write(analysis)


@pytest.mark.parametrize(("pronoun", "sex"), [("She", "female.n.02"), ("He", "male.n.02")])
def test_a_pronoun_settles_the_sex_of_its_name(either_set, pronoun, sex):
    text = f"Okafor spoke. {pronoun} was angry. Then Okafor left."
    found, written = sexes(text, (pronoun, "antecedent", "0:6"))
    assert found == [{sex}]
    assert {line.split()[0] for line in written.splitlines() if "male.n" in line} == {sex}


def test_a_corrected_class_reaches_the_other_mentions_of_a_name(either_set):
    text = "Governor Okafor spoke. Then Okafor left."
    corrections = [
        Constraint("sense", 28, 34, "female.n.02"),
        Constraint("antecedent", 28, 34, "9:15"),
    ]
    operators = {clause.operator for clause in analyze(text, corrections).discourse.clauses}
    assert operators & {"male.n.02", "female.n.02"} == {"female.n.02"}


def test_a_pronoun_does_not_change_a_corrected_sex(either_set):
    found, _ = sexes("Okafor spoke. She was angry.", ("Okafor", "sense", "male.n.02"))
    assert found == [{"male.n.02"}, {"female.n.02"}]


@pytest.mark.parametrize("text", ["She took a piece of it.", "There is no need for it."])
def test_a_pronoun_is_not_bound_to_the_noun_that_it_modifies(either_set, text):
    assert not any(link.antecedent for link in analyze(text).discourse.links)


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
