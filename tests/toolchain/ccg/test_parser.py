from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import constraint, token
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.rules import licenses
from toolchain.ccg.tree import trees_of
from toolchain.constraints import Constraint
from toolchain.drawing import derivation
from toolchain.formats import WRITERS
from toolchain.pipeline import analyze
from toolchain.segment.labels import joined_words

TELESCOPE = "I saw the man with the telescope"


def parsed(text, *constraints):
    return analyze(text, constraints, layers=["category"])


def span(text, words):
    return constraint(text, words, "span", "constituent")


def phrases(analysis):
    (sentence,) = analysis.sentences
    nodes = (node for tree in trees_of(sentence) for node in tree.nodes())
    return {
        analysis.text[sentence.tokens[n.first].start : sentence.tokens[n.end - 1].end]
        for n in nodes
    }


def test_a_sentence_gets_categories_semantic_tags_and_a_derivation():
    (sentence,) = parsed("The fox ate a grape.").sentences
    assert [t.value("category") for t in sentence.tokens] == [
        "np/n",
        "n",
        r"(s:dcl\np)/np",
        "np/n",
        "n",
        ".",
    ]
    assert [t.value("semtag") for t in sentence.tokens] == [
        "DEF",
        "CON",
        "EPS",
        "DIS",
        "CON",
        "NIL",
    ]
    assert (sentence.complete, sentence.derivation[-1].category) == (True, "s:dcl")


def test_a_speaker_may_follow_a_quotation():
    analysis = parsed("“The grapes are sour,” said the Fox.")
    assert token(analysis, "said").value("category") == r"(s:dcl\s:dcl)/np"
    assert token(analysis, "Fox").value("semtag") == "CON"


@pytest.mark.parametrize(
    ("words", "category"),
    [("the man with the telescope", r"(n\n)/np"), ("saw the man", r"((s\np)\(s\np))/np")],
)
def test_a_span_and_a_category_decide_an_attachment_alike(words, category):
    assert words in phrases(parsed(TELESCOPE, span(TELESCOPE, words)))
    assert words in phrases(parsed(TELESCOPE, constraint(TELESCOPE, "with", "category", category)))


def test_a_span_may_ask_for_a_derivation_outside_the_normal_form():
    analysis = parsed("I saw her", span("I saw her", "I saw"))
    assert analysis.sentences[0].complete
    assert [step.rule for step in analysis.sentences[0].derivation] == ["ftr", "fc", "fa"]


def test_a_later_span_overrides_one_that_it_crosses():
    older, later = span(TELESCOPE, "saw the man"), span(TELESCOPE, "man with the telescope")
    analysis = parsed(TELESCOPE, older, later)
    assert "man with the telescope" in phrases(analysis)
    assert [(unmet.constraint, unmet.state) for unmet in analysis.unmet] == [(older, "outvoted")]


@pytest.mark.parametrize("words", ["ran. Bo", "l ran"])
def test_a_span_must_be_whole_tokens_of_one_sentence(words):
    assert [u.state for u in parsed("Al ran. Bo sat.", span("Al ran. Bo sat.", words)).unmet] == [
        "unmatched"
    ]


def test_categories_that_no_corpus_has_are_parsed_with():
    text = "He sleeps soundly"
    analysis = parsed(
        text,
        constraint(text, "sleeps", "category", r"(S[dcl]\NP)/(pr:odd/pr)"),
        constraint(text, "soundly", "category", "pr:odd/pr"),
    )
    assert (analysis.sentences[0].complete, analysis.unmet) == (True, ())
    assert token(analysis, "sleeps").value("category") == r"(s:dcl\np)/(pr:odd/pr)"


def test_a_category_that_no_parse_can_have_is_unsatisfiable_and_spares_the_others():
    impossible = constraint(TELESCOPE, "I", "category", r"s:dcl\(pr/conj)")
    analysis = parsed(TELESCOPE, span(TELESCOPE, "saw the man"), impossible)
    (unmet,) = analysis.unmet
    assert (unmet.constraint, unmet.state) == (impossible, "unsatisfiable")
    assert "“I” is s:dcl" in unmet.reason
    assert analysis.sentences[0].complete
    assert "saw the man" in phrases(analysis)


def test_a_corrected_part_of_speech_informs_the_supertagger():
    text = "I saw her duck."
    readings = [
        token(parsed(text, constraint(text, "duck", "pos", tag)), "duck") for tag in ("NN", "VB")
    ]
    assert [duck.value("category")[0] for duck in readings] == ["n", "s"]


@pytest.mark.parametrize(
    ("text", "verb"), [("He made her duck.", "duck"), ("We watched the bear hunt.", "hunt")]
)
def test_a_corrected_verb_is_one_however_sure_the_network_was_of_a_noun(text, verb):
    analysis = parsed(text, constraint(text, verb, "pos", "VB"))
    categories = [each.value("category") for each in analysis.sentences[0].tokens]
    assert (categories[1], categories[-2]) == (r"((s:dcl\np)/(s:b\np))/np", r"s:b\np")


def test_a_corrected_entity_informs_the_semantic_tag():
    text = "She visited Jordan."
    tags = [
        token(parsed(text, constraint(text, "Jordan", "entity", e)), "Jordan")
        for e in ("B-PER", "B-LOC")
    ]
    assert [jordan.value("semtag") for jordan in tags] == ["PER", "GPE"]


def test_a_sentence_over_the_limit_gets_fragments_that_cover_it():
    analysis = parsed("the fox saw the grapes and " * 40)
    (sentence,) = analysis.sentences
    assert not sentence.complete
    assert "fragments" in {notice.code for notice in analysis.warnings}
    assert [leaf.first for tree in trees_of(sentence) for leaf in tree.leaves()] == list(range(240))


WORDS = (
    "the a fox saw grapes she and , which to eat not did quickly with ripe of was . 's that".split()
)


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=10), st.data())
def test_every_derivation_is_licensed_and_honours_its_constraints(words, data):
    text, boundaries = joined_words([words])
    tokens = analyze(text, layers=(), boundaries=boundaries).sentences[0].tokens
    places = st.tuples(*[st.sampled_from(range(len(words)))] * 2).map(sorted).map(tuple)
    constraints = [
        Constraint("span", tokens[a].start, tokens[b].end, "constituent")
        if a < b
        else Constraint(
            "category",
            tokens[a].start,
            tokens[a].end,
            data.draw(st.sampled_from(list(CATEGORIES)[:30])),
        )
        for a, b in data.draw(st.lists(places, unique=True, max_size=3))
    ]
    analysis = analyze(text, constraints, layers=["category"], boundaries=boundaries)
    nodes = [node for tree in trees_of(analysis.sentences[0]) for node in tree.nodes()]
    for node in (node for node in nodes if node.children):
        assert licenses(node.rule, node.category, [child.category for child in node.children])
    for held in set(constraints) - {unmet.constraint for unmet in analysis.unmet}:
        over = [
            n
            for n in nodes
            if (tokens[n.first].start, tokens[n.end - 1].end) == (held.start, held.end)
        ]
        assert over if held.layer == "span" else str(over[0].category) == held.value


def test_the_ccg_format_is_the_pmbs():
    relational = Constraint("category", 6, 9, "n/pp")
    written = WRITERS["ccg"].write(analyze("Tom's dog barks.", [relational]), None)
    assert "ccg(1,\n ba(s:dcl,\n" in written
    assert "lx(np, n,\n" in written
    assert r"t((np/(n/pp))\np, '\'s', [from:3, to:5, pos:'POS'" in written


def test_conllu_has_categories_and_semantic_tags():
    assert r"Sem=ENS|Cat=s:dcl\np" in WRITERS["conllu"].write(analyze("It barks."), None)


def test_drawings_keep_text_as_text():
    sentence = analyze("R&D <b> costs $5_0.", boundaries="SIIOTIIOTIIIIOTTIIT").sentences[0]
    texts = [element.text for element in ElementTree.fromstring(derivation.as_svg(sentence)).iter()]
    assert {"R&D", "<b>"} <= set(texts)
    assert r"R\&D & \textless{}b\textgreater{} & costs & \$ & 5\_0" in derivation.as_latex(sentence)
