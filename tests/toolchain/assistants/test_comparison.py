import math

import pytest

from toolchain.assistants.comparison.classifiers import Pair
from toolchain.assistants.comparison.measures import bleu

POODLE = "“poodle” is a kind of “dog”."


@pytest.mark.parametrize(
    ("first", "second", "label", "axioms"),
    [
        ("A poodle is running.", "A dog is running.", "ENTAILMENT", [POODLE]),
        ("A man is singing loudly.", "There is no man singing.", "CONTRADICTION", []),
        ("No dog is barking.", "No poodle is barking.", "ENTAILMENT", [POODLE]),
        ("There is no dog barking.", "There is no poodle barking.", "ENTAILMENT", [POODLE]),
        (
            "The door is open.",
            "The door is closed.",
            "CONTRADICTION",
            ["“closed” is the opposite of “open”."],
        ),
        ("A boy is kicking a ball.", "A ball is being kicked by a boy.", "ENTAILMENT", []),
    ],
)
def test_a_proof_decides_and_names_its_axioms(either_set, first, second, label, axioms):
    report = Pair.of(first, second).report()
    assert (report["entailment"], report["decided_by"]) == (label, "proof")
    assert report["reasons"] == axioms
    assert not (report["paraphrase"] and label == "CONTRADICTION")


@pytest.mark.parametrize(
    ("first", "second", "label", "reason"),
    [
        ("A dog is running.", "A poodle is running.", "NEUTRAL", "“poodle” says more than “dog”"),
        ("A dog is chasing a cat.", "A cat is chasing a dog.", "NEUTRAL", "Who does what"),
        (
            "The council voted to close the bridge.",
            "The council closed the bridge.",
            "NEUTRAL",
            "does not commit itself to “close”",
        ),
        ("Tom will sell the house.", "Tom sold the house.", "NEUTRAL", "different times"),
        ("Tom sold a house.", "Tom sold a big house.", "NEUTRAL", "and adds “big”"),
        ("Tom ran for two hours.", "Tom ran for three hours.", "NEUTRAL", "different numbers"),
        ("The guests sang.", "Every guest sang.", "NEUTRAL", "all cases"),
        ("Bill is a good thief.", "Bill is good.", "NEUTRAL", "says less than “good”"),
        ("Tom is a former student.", "Tom is a student.", "NEUTRAL", "says less than “student”"),
        ("Every poet is a writer. A writer sang.", "A poet sang.", "NEUTRAL", "condition: “poet”"),
        ("A dog is being chased.", "A dog is chasing a ball.", "NEUTRAL", "Who does what"),
        ("Did Tom sell the house?", "Tom sold the house.", "NEUTRAL", "only asks"),
        ("A man is eating a pizza.", "A man is not eating a pizza.", "CONTRADICTION", "denies"),
    ],
)
def test_the_classifier_answers_where_there_is_no_proof(either_set, first, second, label, reason):
    report = Pair.of(first, second).report()
    assert (report["entailment"], report["decided_by"]) == (label, "classifier")
    assert reason in " ".join(report["reasons"])


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("The dog bit the man.", "The man bit the dog.", False),
        ("The dog bit the man.", "The man was bitten by the dog.", True),
        ("Google bought Intel last year.", "Intel bought Google last year.", False),
        ("France defeated Brazil.", "Brazil defeated France.", False),
        ("The teacher gave the student a book.", "The student gave the teacher a book.", False),
        ("Tom flew from Paris to Rome.", "Tom flew from Rome to Paris.", False),
        ("The council voted to close the bridge.", "The council closed the bridge.", False),
        ("Tom danced with Mary.", "Mary danced with Tom.", True),
        ("Tom married Mary last year.", "Mary married Tom last year.", True),
    ],
)
def test_who_did_what_to_whom_matters_to_paraphrase(either_set, first, second, same):
    assert Pair.of(first, second).is_paraphrase == Pair.of(second, first).is_paraphrase == same


def test_a_long_text_is_left_to_the_classifier():
    report = Pair.of("The old cat sat on a mat. " * 90, "A cat sat.").report()
    assert report["decided_by"] == "classifier"
    assert "too long" in report["reasons"][0]


def test_every_measure_prefers_a_rewording_to_another_topic():
    text = "The firm said that its profits rose sharply last year."
    near, far = (
        Pair.of(text, other)
        for other in (
            "The company said its profits rose sharply last year.",
            "A kitten sleeps under my bed.",
        )
    )
    assert all(
        value > far.comparison.measures[name] for name, value in near.comparison.measures.items()
    )
    assert near.relatedness > 4 > 2 > far.relatedness
    assert (near.is_paraphrase, far.is_paraphrase) == (True, False)


def test_syntax_tells_two_uses_of_a_word_apart():
    found = Pair.of("A red dog bit a big dog.", "A big dog was bitten by a red dog.").report()[
        "matches"
    ]
    dogs = {m["first"]["start"]: m["second"]["start"] for m in found if m["first"]["text"] == "dog"}
    assert dogs == {6: 30, 20: 6}


@pytest.mark.parametrize("other", ["?", "cat", "Ἐν ἀρχῇ ἦν", "The cat sat. " * 30])
def test_texts_of_any_size_get_a_score_that_ignores_their_order(other):
    one, two = Pair.of("The cat sat.", other), Pair.of(other, "The cat sat.")
    assert 1 <= one.relatedness <= 5
    assert one.comparison.measures == pytest.approx(two.comparison.measures, abs=1e-4)


def test_bleu():
    assert bleu("abcd", "abcd") == pytest.approx(1)
    assert bleu("abcx", "abcde") == pytest.approx(
        math.exp(-1 / 4) * (3 / 4 * 3 / 4 * 2 / 3 * 1 / 2) ** 0.25
    )
