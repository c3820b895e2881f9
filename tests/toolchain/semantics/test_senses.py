"""Which words get a sense, what class a name has, and how roles follow a category."""

import pytest

from tests.helpers import constraint, matches, token
from toolchain.ccg.category import parse
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.lexicon.wordnet import is_a, lemma_of, synset_of
from toolchain.pipeline import analyze
from toolchain.semantics.composition.frames import roles_needed
from toolchain.semantics.senses.slots import slots_of
from toolchain.semantics.signature import role_list, word_class_of

PEOPLE = ("male.n.02", "female.n.02", "person.n.01")


def value(text, word, layer, *corrections):
    constraints = [constraint(text, *correction) for correction in corrections]
    return token(analyze(text, constraints), word).value(layer)


def concepts(text):
    operators = (clause.operator for clause in analyze(text).discourse.clauses)
    return [lemma_of(operator) for operator in operators if word_class_of(operator)]


@pytest.mark.parametrize(
    ("text", "word", "word_class"),
    [
        ("She also sings.", "also", "r"),
        ("He will probably never come.", "probably", "r"),
        ("He will probably never come.", "never", "r"),
        ("They are here now.", "now", "r"),
        ("We took the other road.", "other", "a"),
        ("The soup is cold.", "is", "v"),
        ("We met on Monday.", "Monday", "n"),
    ],
)
def test_every_word_that_wordnet_has_gets_a_sense(either_set, text, word, word_class):
    assert word_class_of(value(text, word, "sense")) == word_class


@pytest.mark.parametrize(
    ("text", "word"), [("She is singing.", "is"), ("He has left.", "has"), ("Did it rain?", "Did")]
)
def test_an_auxiliary_has_no_sense(either_set, text, word):
    assert value(text, word, "sense") == "O"


@pytest.mark.parametrize(
    ("text", "part", "whole"),
    [
        ("The alarm clock rang.", "alarm", "alarm_clock"),
        ("She lost her credit card.", "credit", "credit_card"),
    ],
)
def test_a_compounds_part_has_a_sense_but_is_no_concept(either_set, text, part, whole):
    assert lemma_of(value(text, part, "sense")) == part
    assert whole in concepts(text)
    assert not set(whole.split("_")) & set(concepts(text))


def test_a_function_words_sense_is_no_concept(either_set):
    text = "He did not buy a not unpleasant house."
    assert value(text, "not", "sense") == "not.r.01"
    assert "not" not in concepts(text)


def test_an_indefinite_pronoun_is_a_person(either_set):
    assert value("Nobody has seen it.", "Nobody", "sense") == "person.n.01"


def test_a_corrected_lemma_decides_where_senses_are_sought(either_set):
    assert lemma_of(value("They saw wood.", "saw", "sense", ("saw", "lemma", "saw"))) == "saw"


def test_a_corrected_tag_decides_where_senses_are_sought(either_set):
    text = "They saw wood."
    assert word_class_of(value(text, "wood", "sense", ("wood", "pos", "NN"))) == "n"
    assert (
        word_class_of(value("It was a light load.", "light", "sense", ("light", "pos", "NN")))
        == "n"
    )


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("The Bank of England kept interest rates at 5.25% on Thursday.", "Bank of England"),
        ("The Dunmore Health Board met today.", "Dunmore Health Board"),
    ],
)
def test_an_organisation_has_an_organisations_class(either_set, text, name):
    first, *rest = name.split()
    entity = [constraint(text, first, "entity", "B-ORG")]
    entity += [constraint(text, word, "entity", "I-ORG") for word in rest]
    clauses = analyze(text, entity).discourse.clauses
    spelled = f'"{name.lower().replace(" ", "~")}"'
    (bearer,) = (c.arguments[0] for c in clauses if c.arguments[1:] == (spelled,))
    (sense,) = (c.operator for c in clauses if c.arguments == (bearer,) and "." in c.operator)
    assert is_a(sense, "organization.n.01")
    assert not is_a(sense, "religion.n.02")


@pytest.mark.parametrize(
    ("entity", "kinds"),
    [("B-PER", ["person.n.01"]), ("B-ORG", ["organization.n.01"]), ("B-LOC", ["location.n.01"])],
)
@pytest.mark.parametrize("name", ["Washington", "Morgan"])
def test_a_corrected_entity_changes_the_class(either_set, name, entity, kinds):
    sense = value(f"They wrote to {name}.", name, "sense", (name, "entity", entity))
    assert any(is_a(sense, kind) for kind in kinds)


def test_a_person_has_one_class(either_set):
    text = "Governor Andrew Bailey said he was optimistic that things were moving."
    sexes = [each for each in concepts(text) if each in ("male", "female")]
    assert set(sexes) == {"male"}


def test_a_name_that_comes_again_keeps_its_corrected_class(either_set):
    text = "Robin Hale said that Hale would win."
    settled = [constraint(text, "Robin", "entity", "B-PER")]
    for sense in PEOPLE:
        analysis = analyze(text, [*settled, constraint(text, "Hale", "sense", sense)])
        named = [each for each in analysis.sentences[0].tokens if each.text == "Hale"]
        assert [each.value("sense") for each in named] == [sense, sense]


def test_a_place_is_what_its_first_word_says(either_set):
    text, entity = "They sailed to Lake Kariba.", [("Lake", "entity", "B-LOC")]
    assert value(text, "Kariba", "sense", *entity, ("Kariba", "entity", "I-LOC")) == "lake.n.01"


def test_a_faith_is_no_country(either_set):
    assert "country" not in concepts("A Protestant minister founded the Presbyterian school.")


def test_a_common_word_is_no_name(either_set):
    clauses = analyze("Further experiments use the same mechanism.").discourse.clauses
    assert not matches(clauses, 'b Name x "same"')
    assert matches(clauses, "b same s")


@pytest.mark.parametrize(
    ("text", "word", "kind"),
    [
        ("She sat on the bank of the river.", "bank", "slope.n.01"),
        ("She paid the money into the bank.", "bank", "financial_institution.n.01"),
        ("The mouse ate the cheese.", "mouse", "animal.n.01"),
        ("Click the left button of the mouse.", "mouse", "device.n.01"),
    ],
)
def test_the_context_decides_between_homonyms(accurate, text, word, kind):
    assert is_a(value(text, word, "sense"), kind)


@pytest.mark.parametrize(
    ("text", "word", "roles"),
    [
        ("She gave him a book.", "gave", "[Recipient,Theme,Agent]"),
        ("The report had serious implications.", "had", "[Theme,Pivot]"),
        ("Officials knew the answer.", "knew", "[Stimulus,Experiencer]"),
        ("The noise frightened the children.", "frightened", "[Experiencer,Stimulus]"),
        ("The bridge was destroyed by the army.", "destroyed", "[Patient]"),
        ("The bridge was destroyed by the army.", "by", "[Agent]"),
        ("They have worked here for three years.", "for", "[Duration]"),
    ],
)
def test_roles(either_set, text, word, roles):
    assert value(text, word, "roles") == roles


@pytest.mark.parametrize(("category", "count"), [(r"(s:dcl\np)/np", 2), (r"((s:dcl\np)/np)/np", 3)])
def test_a_corrected_category_gets_a_role_for_each_argument(either_set, category, count):
    roles = value("She gave the dog food.", "gave", "roles", ("gave", "category", category))
    assert len(role_list(roles)) == count


@pytest.mark.parametrize("semtag", ["EPS", "REL"])
def test_slots_are_as_many_as_the_roles_that_a_term_reads(semtag):
    needed = {each: roles_needed(parse(each), semtag) for each in CATEGORIES}
    counted = {each: count for each, count in needed.items() if count is not None}
    assert len(counted) > 10
    assert {each: len(slots_of(each, semtag)) for each in counted} == counted


def test_rivals_are_other_values_and_share_the_probability(either_set):
    verb = token(analyze("She ran the shop."), "ran")
    for choice in (verb.choices["sense"], verb.choices["roles"]):
        values, shares = zip((choice.value, choice.confidence), *choice.rivals, strict=True)
        assert len(set(values)) == 4
        assert list(shares) == sorted(shares, reverse=True)
        assert 0 < sum(shares) <= 1.002
    assert all(synset_of(rival) for rival, _ in verb.choices["sense"].rivals)


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("She came at 7:30 in the evening.", "19:30"),
        ("I get up at 6 in the morning.", "06:00"),
        ("He called at 2:15 at night.", "02:15"),
        ("We meet at three o'clock.", "15:00"),
        ("We meet at nine o'clock.", "09:00"),
        ("The train leaves at 05:10.", "05:10"),
        ("The train leaves at 5:10 a.m.", "05:10"),
    ],
)
def test_a_clock_time_is_in_the_half_of_the_day_that_is_meant(text, time):
    clauses = analyze(text).discourse.clauses
    assert [c.arguments[1] for c in clauses if c.operator == "ClockTime"] == [f'"{time}"']
