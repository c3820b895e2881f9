import math

import pytest

from toolchain.assistants.comparison.classifiers import Pair
from toolchain.assistants.comparison.measures import bleu


@pytest.mark.parametrize(
    ("first", "second", "label", "reason"),
    [
        ("A poodle is running.", "A dog is running.", "ENTAILMENT", "“poodle” is a kind of “dog”"),
        ("A dog is running.", "A poodle is running.", "NEUTRAL", "“poodle” says more than “dog”"),
        (
            "A man is singing loudly.",
            "There is no man singing.",
            "CONTRADICTION",
            "second text denies",
        ),
        (
            "No dog is barking.",
            "No poodle is barking.",
            "ENTAILMENT",
            "more general denial",
        ),
        pytest.param(
            "There is no dog barking.",
            "There is no poodle barking.",
            "ENTAILMENT",
            "more general denial",
            marks=pytest.mark.xfail(
                reason="it is judged neutral", raises=AssertionError, strict=True
            ),
        ),
        ("The door is open.", "The door is closed.", "CONTRADICTION", "is the opposite of"),
        ("A dog is chasing a cat.", "A cat is chasing a dog.", "NEUTRAL", "Who does what"),
        ("A boy is kicking a ball.", "A ball is being kicked by a boy.", "ENTAILMENT", "All that"),
    ],
)
def test_entailment_with_its_reason(first, second, label, reason):
    pair = Pair.of(first, second)
    assert pair.entailment == label
    assert not (pair.is_paraphrase and label == "CONTRADICTION")
    assert reason in " ".join(pair.reasons())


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
