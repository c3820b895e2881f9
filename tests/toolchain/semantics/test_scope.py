"""What is denied or supposed, and what is not."""

import pytest

from tests.toolchain.semantics.test_clauses import has

pytestmark = pytest.mark.usefixtures("accurate")


@pytest.mark.parametrize(
    ("text", "denied"),
    [
        ("No one in the village slept.", "sleep"),
        ("No one who saw the film would laugh.", "laugh"),
        ("Not many birds sing.", "sing"),
        ("All but three of the ships sank.", "sink"),
        ("The task is by no means simple.", "simple"),
        ("The room is far from clean.", "clean"),
        ("The trip was anything but cheap.", "cheap"),
        ("Nowhere is the rule mentioned.", "mention"),
        ("She would rather walk than drive.", "drive"),
        ("She has yet to answer.", "answer"),
        ("Rather than wait, she left.", "wait"),
        ("The doctors knew they had little hope of success.", "have"),
    ],
)
def test_a_negative_phrase_denies_its_predicate(text, denied):
    assert has(text, f"b NEGATION c; c {denied} e")


@pytest.mark.parametrize(
    "text",
    [
        "She lives far from town.",
        "No matter what she does, he smiles.",
        "She refused to sign any papers.",
        "He waited an hour, at which point he left.",
        "The little girl smiled.",
    ],
)
def test_nothing_is_denied_or_universal(text):
    assert not has(text, "b NEGATION c")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("Don't run if it snows.", "c snow e; d NEGATION k; k run f"),
        ("Can I stay if I pay?", "c pay e; d POSSIBILITY k; k stay f"),
        ("Were it cheap, we would buy it.", "c cheap s; d buy f"),
        ("Had it not been for her, we would have drowned.", "c NEGATION k; d drown f"),
        ("If elected, he will build roads.", "c elect e; d build f"),
        ("Provided that it snows, we will ski.", "c snow e; d ski f"),
        ("As long as she works, we will eat.", "c work e; d eat f"),
        ("In case of rain, close the window.", "c rain x; d close f"),
        ("Only if you train will you win.", "c win e; d train f"),
    ],
)
def test_a_condition_has_the_widest_scope(text, pattern):
    assert has(text, f"b CONDITION c; c CONSEQUENCE d; {pattern}")


def test_an_inverted_condition_asks_nothing():
    assert not has("Were it cheap, we would buy it.", 'b EQU e "?"')


def test_a_universal_after_a_negation_stays_under_it():
    assert has(
        "She did not talk to every guest.", "b NEGATION c; c talk e; c NEGATION d; d guest x"
    )


def test_either_under_a_negation_is_existential():
    assert has("The rain had no effect on either crop.", "b NEGATION c; c effect x; c crop y")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("It snowed; therefore the school closed.", "b RESULT c; c close e"),
        ("The room is cheap, however the bed is hard.", "b CONTRAST c; c hard s"),
        ("While the cause is not known, the cure is simple.", "b CONTRAST c; c NEGATION d"),
        (
            "It snowed. In spite of all the bad weather, however, we left.",
            "b CONTRAST c; c leave e",
        ),
    ],
)
def test_an_adverb_or_a_subordinator_gives_the_relation(text, pattern):
    assert has(text, pattern)


@pytest.mark.parametrize(
    ("text", "verb"),
    [
        ("Not surprisingly, she laughed.", "laugh"),
        ("She works not far from here.", "work"),
        ("She sings not because she is happy but because she is sad.", "sing"),
        ("She did not move, fearing the dog.", "fear"),
    ],
)
def test_a_negation_leaves_the_rest_asserted(text, verb):
    assert has(text, f"b {verb} e; b NEGATION c")
    assert not has(text, f"b NEGATION c; c {verb} e")


def test_or_not_adds_no_alternative():
    assert not has("Whether or not she comes, we will eat.", "b DIS c d")
    assert not has("He asked whether or not it snowed.", "b DIS c d")
