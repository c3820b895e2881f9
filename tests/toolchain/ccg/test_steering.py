"""What corrections on the layers below do to a derivation."""

import pytest

from tests.helpers import constraint, token
from tests.toolchain.ccg.test_parser import parsed, phrases, span
from toolchain.analysis import link_to
from toolchain.ccg.attachment import Dependencies
from toolchain.ccg.category import parse, target
from toolchain.ccg.word_classes import Kind, kind_of
from toolchain.pipeline import analyze

TELESCOPE = "I saw the man with the telescope."
MEN = "She met the son of the doctor who won the prize."
NEWS = "He said that she left and they cried."


def attached(text, word, head):
    start = text.index(head)
    return constraint(text, word, "head", link_to(start, start + len(head)))


def has_phrase(analysis, words):
    return words in {phrase.rstrip(".") for phrase in phrases(analysis)}


@pytest.mark.parametrize(
    ("text", "word", "head", "phrase"),
    [
        (TELESCOPE, "telescope", "saw", "saw the man"),
        (TELESCOPE, "telescope", "man", "the man with the telescope"),
        (MEN, "won", "son", "of the doctor"),
        (MEN, "won", "doctor", "the doctor who won the prize"),
        (NEWS, "cried", "said", "He said that she left"),
        (NEWS, "cried", "left", "she left and they cried"),
    ],
)
def test_a_corrected_head_decides_an_attachment(either_set, text, word, head, phrase):
    analysis = parsed(text, attached(text, word, head))
    assert analysis.sentences[0].complete
    assert has_phrase(analysis, phrase)
    assert (analysis.unmet, analysis.warnings) == ((), ())


@pytest.mark.parametrize(("head", "concept"), [("saw", "see."), ("man", "man.")])
def test_the_meaning_follows_a_corrected_head(either_set, head, concept):
    clauses = analyze(TELESCOPE, [attached(TELESCOPE, "telescope", head)]).discourse.clauses

    def referent(name):
        return next(each.arguments[0] for each in clauses if each.operator.startswith(name))

    assert (referent(concept), referent("telescope.")) in {each.arguments for each in clauses}


def test_a_span_overrides_a_head_that_goes_against_it_and_a_warning_says_so(either_set):
    analysis = parsed(
        TELESCOPE, attached(TELESCOPE, "telescope", "man"), span(TELESCOPE, "saw the man")
    )
    assert has_phrase(analysis, "saw the man")
    assert [notice.code for notice in analysis.warnings] == ["attachment"]


def test_a_preposition_after_a_fronted_phrase_does_not_open_the_clause():
    # In Rome , cats sleep
    tree = Dependencies([1, 4, 1, 4, -1], ["case", "obl", "punct", "nsubj", "root"])
    ruled_out = tree.brackets(tree.phrase_heads()).ruled_out()
    assert not any(ruled_out[each] for each in [(0, 2), (0, 3), (3, 5), (0, 5)])
    assert ruled_out[0, 4]
    assert ruled_out[1, 5]


@pytest.mark.parametrize("tag", ["VB", "VBD", "VBZ", "VBG", "VBN"])
@pytest.mark.parametrize(
    ("text", "word"), [("The table is in the kitchen.", "table"), ("Of the fox.", "fox")]
)
def test_a_corrected_verb_never_has_a_nouns_category(either_set, text, word, tag):
    analysis = parsed(text, constraint(text, word, "pos", tag))
    category = parse(token(analysis, word).value("category"))
    assert kind_of(category) != Kind.NOUN
    assert target(category).base == "s" or tag in ("VBG", "VBN")


@pytest.mark.parametrize("tag", ["NN", "JJ", "IN"])
def test_a_word_corrected_to_another_class_never_has_a_verbs_category(either_set, tag):
    text = "She has eaten the bread."
    analysis = parsed(text, constraint(text, "eaten", "pos", tag))
    assert kind_of(parse(token(analysis, "eaten").value("category"))) != Kind.VERB
