"""SBN as PMB 5.1 has it: what the writer says, what the reader refuses, and what Smatch counts."""

import pytest

from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.evaluation.error_kinds import facts_of
from toolchain.evaluation.smatch import smatch_f1, triples
from toolchain.formats import sbn
from toolchain.formats.sbn.boxes import Box
from toolchain.formats.sbn.graph import Concept, Graph
from toolchain.formats.sbn.reader import read
from toolchain.pipeline import analyze


def written(text, constraints=()):
    lines = sbn.write(analyze(text, constraints)).splitlines()[1:]
    return " ".join(line.partition(" % ")[0].strip() for line in lines)


def test_a_name_stands_before_a_negation_and_the_tense_within_it():
    assert written("Tom didn't laugh.") == (
        'male.n.02 Name "Tom" NEGATION <1 time.n.08 TPR now laugh.v.01 Agent -2 Time -1'
    )


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("Mary lost her key.", "female.n.02 ANA -3"),
        ("We laughed.", "person.n.01 Sub speaker"),
        ("My dog barked.", "person.n.01 EQU speaker dog.n.01"),
        ("She will sing.", "time.n.08 TSU now"),
        ("He slept for three hours.", "quantity.n.01 EQU 3 hour.n.01 Quantity -1"),
        ("More than ten dogs barked.", "quantity.n.01 MOR +1 quantity.n.01 EQU 10"),
        ("He died in March 1990.", "time.n.08 EQU +1 MonthOfYear 3 time.n.08 YearOfCentury 1990"),
        ("I think that she left.", "CONTINUATION <0 female.n.02"),
        ("If it rains, I stay.", "CONSEQUENCE <1 person.n.01 EQU speaker"),
        ("I stay if it rains.", "PRECONDITION <1"),
        ("Although Tom sang, Mary slept.", 'CONTRAST <1 female.n.02 Name "Mary"'),
        ("He left the United States of America.", 'Name "United States of America"'),
        ("Tom is unhappy.", "unhappy.a.01"),
        ("My aunt, who lives in Rome, sang.", "entity.n.01 EQU -2"),
        ("Tom bought some apples. He ate them.", "entity.n.01 ANA -4"),
    ],
)
def test_conventions(text, part):
    assert part in written(text)


def test_verbs_that_share_a_subject_share_a_box():
    assert "CONTINUATION" not in written("Tom sang and danced.")
    assert "CONTINUATION <1" in written("Tom sang and Mary danced.")


def test_a_corrected_antecedent_is_written_where_the_pmb_has_no_link():
    text = '"I know," Tom said.'
    assert "ANA" not in written(text)
    assert "person.n.01 EQU -3" in written(text, [Constraint("antecedent", 1, 2, "10:13")])


@pytest.mark.parametrize(
    "text",
    [
        "He came in. Then he sat down. Meanwhile she left. For example, she ran.",
        "She took a piece of it.",
        "There is no need for it.",
        "Tom did not say anything about it.",
        "He denied the claim that it was false.",
        "It was -3 degrees, and 5 % of them left.",
    ],
)
def test_what_is_written_can_be_read_with_no_edge_lost(text):
    graph = read(sbn.write(analyze(text)))
    assert len(triples(graph)) == len(graph.labels) + len(graph.edges) + len(graph.constants)


def test_an_edge_that_would_close_a_cycle_is_written_another_way():
    graph, box = Graph(), Box("")
    whole, part, event = (Concept(s, (0, 0), box) for s in ("car.n.01", "door.n.01", "go.v.01"))
    graph.concepts[box] = [whole, part, event]
    graph.link(whole, "Theme", event)
    graph.link(event, "Agent", part)
    graph.link(part, "PartOf", whole)
    assert ("Part", part) in whole.edges
    graph.link(part, "Creator", event)
    stand_in = graph.concepts[box][-1]
    assert part.edges == [("Creator", stand_in)]
    assert ("EQU", stand_in) in event.edges


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("dog.n.01 NARRATION <1 cat.n.01", "NARRATION is not"),
        ("piece.n.01 PartOf +0", "cycle"),
        ("dog.n.01 Owner +1 cat.n.01 Owner -1", "cycle"),
        ("dog.n.01 Quantity -3", "outside"),
        ("dog.n.01 Owner", "nowhere"),
        ('Name "Rex" dog.n.01', "before the first"),
    ],
)
def test_the_reader_refuses(content, complaint):
    with pytest.raises(InputError, match=complaint):
        read(content)


def test_facts_have_concepts_in_the_place_of_nodes():
    assert set(facts_of('dog.n.01 Name "Rex" NEGATION <1 bark.v.04 Agent -1')) == {
        ("concept", "dog.n.01"),
        ("concept", "bark.v.04"),
        ("Name", "dog.n.01", "rex"),
        ("Agent", "bark.v.04", "dog.n.01"),
        ("box", "NEGATION"),
    }


def test_smatch_ignores_order_case_and_the_direction_of_inverse_roles():
    one = read('old.a.01 AttributeOf +1 dog.n.01 Name "Old Rex"')
    assert smatch_f1(one, read('dog.n.01 Name "old rex" Attribute +1 old.a.01')) == 100


def test_smatch_counts_concepts_membership_and_roles():
    gold = read("dog.n.01 bite.v.01 Agent -1 Patient +1 man.n.01")
    swapped = read("man.n.01 bite.v.01 Agent -1 Patient +1 dog.n.01")
    # A box, three concepts, three memberships and two roles, of which two must differ.
    assert smatch_f1(swapped, gold) == pytest.approx(100 * 7 / 9)
