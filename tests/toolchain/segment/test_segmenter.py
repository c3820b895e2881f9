import textwrap

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import constraint, forms
from toolchain.constraints import Constraint
from toolchain.layers.declarations import TOKEN_LAYERS
from toolchain.pipeline import analyze
from toolchain.segment.labels import labels_of

PROSE = (
    "Mr. Okafor didn't sell the well-known mill in the U.S. last year. \"It isn't for sale,\" he "
    'said. "Why would I part with a forty-year-old friend?" Nobody asked him again.'
)


def cut(text, *constraints, **options):
    return forms(analyze(text, constraints, layers=(), **options))


@pytest.mark.parametrize(
    ("convention", "expected"),
    [("gmb", ["well-known"]), ("ud", ["well", "-", "known"])],
)
def test_conventions_differ_on_hyphens(convention, expected):
    assert cut("It isn't a well-known song.", convention=convention) == [
        ["It", "is", "n't", "a", *expected, "song", "."]
    ]


@pytest.mark.parametrize("gap", ["\n\n", "\n \t\n", "\r\n\r\n", "\n\n\n"])
def test_a_blank_line_ends_a_sentence(gap):
    assert cut(f"The fox and{gap}the grapes") == [["The", "fox", "and"], ["the", "grapes"]]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_line_ends_are_all_alike(line_end):
    assert cut(f"Al ran.{line_end}Bo sat{line_end}down.") == [
        ["Al", "ran", "."],
        ["Bo", "sat", "down", "."],
    ]


@pytest.mark.parametrize("convention", ["gmb", "ud"])
@pytest.mark.parametrize("width", [20, 44, 70])
def test_wrapping_and_typography_change_nothing(convention, width):
    typeset = regex.sub(r'"(.*?)"', r"“\1”", PROSE).replace("'", "’").replace("Mr. ", "Mr.\u00a0")
    typeset = textwrap.fill(typeset, width)

    def tags(text):
        sentences = analyze(text, convention=convention).sentences
        names = [layer.name for layer in TOKEN_LAYERS if not layer.offsets]
        return [[list(map(token.value, names)) for token in s.tokens] for s in sentences]

    assert tags(typeset) == tags(PROSE)
    assert len(tags(PROSE)) == 4


def test_every_token_has_its_own_offsets():
    tokens = analyze("Eat a apple a day").sentences[0].tokens
    assert [(t.start, t.end) for t in tokens] == [(0, 3), (4, 5), (6, 11), (12, 13), (14, 17)]


def test_addresses_and_tags_stay_whole():
    words = ["See", "https://example.org/a?b=1", "or", "ask", "@someone", "about", "#semantics"]
    assert cut(" ".join(words)) == [words]


def test_a_break_can_be_added_and_removed():
    text = "Al ran home. Bo sat down."
    assert len(cut(text, constraint(text, "Bo", "boundary", "T"))) == 1
    assert cut(text, constraint(text, "down", "boundary", "S"))[-1] == ["down", "."]


def test_a_space_inside_a_token_joins_its_neighbours():
    assert cut("New York sleeps", Constraint("boundary", 3, 4, "I")) == [["New York", "sleeps"]]


def test_a_token_can_skip_characters():
    text = "An exam-\nple."
    assert cut(text, constraint(text, "-", "boundary", "O")) == [["An", "example", "."]]


def test_tokens_merge_across_a_sentence_break():
    text = "Al ran.\n\nBo sat."
    assert cut(text, constraint(text, "Bo", "boundary", "I")) == [["Al", "ran", ".Bo", "sat", "."]]


@pytest.mark.parametrize(("start", "value"), [(0, "I"), (0, "T"), (2, "S")])
def test_an_impossible_boundary_is_reported(start, value):
    analysis = analyze("Al ran.", [Constraint("boundary", start, start + 1, value)])
    assert forms(analysis) == [["Al", "ran", "."]]
    assert [unmet.state for unmet in analysis.unmet] == ["unsatisfiable"]


PIECES = [
    "Al",
    "ran",
    " ",
    " ",
    ".",
    "-",
    "\n",
    "\n\n",
    "e\u0301",
    "🇳🇱",
    "👩‍👩‍👧",
    "3",
    "“",
    "\u00ad",
    "\u0301",
    "中",
]


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=25).map("".join), st.data())
def test_any_edits_give_a_valid_segmentation(text, data):
    edges = [match.start() for match in regex.finditer(r"\X", text)]
    forced = data.draw(st.dictionaries(st.sampled_from(edges), st.sampled_from("STIO"), max_size=8))
    constraints = [Constraint("boundary", at, at + 1, label) for at, label in forced.items()]
    analysis = analyze(text, constraints, layers=())

    labels = labels_of(len(text), analysis.sentences)
    assert regex.fullmatch("O*(S[STIO]*)?", labels)
    for token in (token for sentence in analysis.sentences for token in sentence.tokens):
        assert token.text == text[token.start : token.end]
        assert token.form
        assert {token.start, token.end} <= {*edges, len(text)}
    unmet = {unmet.constraint for unmet in analysis.unmet}
    assert all((labels[c.start] == c.value) != (c in unmet) for c in constraints)


def test_a_long_paragraph_is_read_through_its_windows():
    assert (
        cut("The fox saw the grapes. " * 500) == [["The", "fox", "saw", "the", "grapes", "."]] * 500
    )


@pytest.mark.parametrize("convention", ["gmb", "ud"])
@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("The serpent tempted Eve.", ["Eve", "."]),
        ("John is taller than Al.", ["Al", "."]),
        ("So do I.", ["I", "."]),
        ('She said, "I saw Anna."', ["Anna", ".", '"']),
    ],
)
def test_a_short_last_word_does_not_keep_the_full_stop(convention, text, last):
    assert cut(text, convention=convention)[0][-len(last) :] == last


def test_an_abbreviation_that_ends_a_sentence_keeps_its_stop():
    assert cut("She works for Dunmore Inc.")[0][-1] == "Inc."
