import pytest

from tests.helpers import constraint
from toolchain.errors import InputError
from toolchain.formats import starsem
from toolchain.negation.step import with_negations
from toolchain.pipeline import analyze


def spelled(text, sentence):
    return [
        tuple(" ".join(text[start:end] for start, end in spans) for spans in negation)
        for negation in sentence.negations
    ]


def negations(text, *constraints):
    return spelled(text, analyze(text, constraints).sentences[0])


@pytest.mark.parametrize(
    ("text", "cue", "scope", "event"),
    [
        ("A customer did not pay.", "not", "A customer did pay", "pay"),
        ("I saw nothing suspicious.", "nothing", "I saw suspicious", "saw"),
        ("She left, but he never came.", "never", "he came", "came"),
        ("He told a harmless joke.", "less", "a harm joke", "harm"),
        ("The king was unhappy.", "un", "The king was happy", "happy"),
        ("He left without paying.", "without", "paying", "paying"),
        ("He may not come.", "not", "He may come", ""),
        ("No, he is here.", "No", "", ""),
    ],
)
def test_cue_scope_and_event(text, cue, scope, event):
    assert negations(text) == [(cue, scope, event)]


def test_a_cue_of_several_words():
    assert [cue for cue, *_ in negations("He neither ate nor slept.")] == ["neither nor"]


@pytest.mark.parametrize("text", ["Every fox sleeps.", "It is no doubt an intense dream."])
def test_what_negates_nothing(text):
    assert negations(text) == []


def test_the_graph_alone_gives_the_papers_example():
    text = "I saw nothing suspicious."
    sentence = with_negations(analyze(text, layers=["relation"]).sentences[0], polish=False)
    assert spelled(text, sentence)[0][:2] == ("nothing", "I saw suspicious")


def test_corrections_add_remove_and_reshape():
    text = "He failed to pay and did not stay."
    added, removed = constraint(text, "failed", "cue", "word"), constraint(text, "not", "cue", "O")
    assert [cue for cue, *_ in negations(text, added)] == ["failed", "not"]
    scope = constraint(text, "failed", "negation_scope", "0:2 10:16")
    event = constraint(text, "failed", "negated_event", "13:16")
    assert negations(text, added, removed, scope, event) == [("failed", "He to pay", "pay")]


@pytest.mark.parametrize(
    ("word", "layer", "value", "state"),
    [
        ("pay", "cue", "un-", "unsatisfiable"),
        ("He", "cue", "continues", "unsatisfiable"),
        ("not", "negation_scope", "0:99", "unsatisfiable"),
        ("pay", "negation_scope", "0:2", "unmatched"),
    ],
)
def test_a_correction_that_cannot_hold_says_so(word, layer, value, state):
    text = "He did not pay."
    (unmet,) = analyze(text, [constraint(text, word, layer, value)]).unmet
    assert unmet.state == state


def test_starsem_keeps_seven_columns_and_adds_three():
    words = "He was unhappy .".split()
    given = "".join(f"ch1\t7\t{n}\t{word}\tl\tXX\t(S*\t***\n" for n, word in enumerate(words))
    (source,) = starsem.read(given)
    written = starsem.write(analyze(source.text, boundaries=source.boundaries), source)
    rows = [line.split("\t") for line in written.splitlines() if line]
    assert [row[:7] for row in rows] == [line.split("\t")[:7] for line in given.splitlines()]
    assert [row[7:] for row in rows[1:3]] == [["_", "was", "_"], ["un", "happy", "happy"]]
    with pytest.raises(InputError, match="line 2"):
        list(starsem.read(given.replace("\twas\tl\tXX", "")))
