import random
from collections import Counter
from xml.etree import ElementTree

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from toolchain.drawing import graph as drawing
from toolchain.drg.builder import aligned_graph
from toolchain.drg.graphs import document_graph, to_networkx
from toolchain.drg.realisation import Realiser
from toolchain.drg.tuples import INVERTED, SURFACE, clauses_of
from toolchain.drs import Clause
from toolchain.errors import InputError
from toolchain.formats import drg, graphml
from toolchain.pipeline import analyze

WORDS = """the a every no fox customer Tom Mary she he it who that and or not did was to want saw
pay thinks gave in of unhappy quickly if , . ? " 's""".split()
texts = st.lists(st.sampled_from(WORDS), min_size=1, max_size=14).map(" ".join)

referents = st.sampled_from(["x1", "x2", "e1", "t1"])
boxes = st.sampled_from(["b1", "b2", "b3"])
terms = referents | st.sampled_from(['"now"', '"a~b"'])
clauses = st.one_of(
    st.builds(
        Clause, boxes, st.sampled_from(["REF", "fox.n.01", "u.s.a..n.01"]), st.tuples(referents)
    ),
    st.builds(Clause, boxes, st.sampled_from(["Agent", "Name", "EQU"]), st.tuples(terms, terms)),
    st.builds(Clause, boxes, st.sampled_from(["NEGATION", "CONTRAST"]), st.tuples(boxes)),
    st.builds(Clause, boxes, st.just("Proposition"), st.tuples(referents, boxes)),
)


def unaligned(some):
    return Counter(clause[:3] for clause in some)


def blind(edges):
    """Without offsets, and in no particular order."""
    bare = [e._replace(words=tuple(w._replace(span=None) for w in e.words)) for e in edges]
    random.Random(1).shuffle(bare)
    return bare


@given(st.lists(clauses, max_size=12))
def test_any_drs_comes_back_from_its_graph(some):
    assert unaligned(clauses_of(aligned_graph(some, []))) == unaligned(some)


@given(texts)
def test_a_graph_keeps_the_drs_each_token_once_and_the_text(text):
    analysis = analyze(text)
    edges = document_graph(analysis)
    assert unaligned(clauses_of(edges)) == unaligned(analysis.discourse.clauses)
    tokens = [(t.start, t.end) for sentence in analysis.sentences for t in sentence.tokens]
    assert sorted(word.span for edge in edges for word in edge.words) == tokens
    assert Realiser(blind(edges)).text() == text


@pytest.mark.parametrize(
    "text",
    [
        "A customer did not pay.",
        "Michelle thinks that Obama smokes.",
        "John wants to swim.",
        "Tom and Mary sing.",
        "The man who owns a dog left.",
    ],
)
def test_phrases_compose_along_roles(text):
    edges = document_graph(analyze(text))
    assert Realiser(blind(edges)).text() == text
    assert not [edge for edge in edges if edge.label == SURFACE and not edge.words]


def test_a_relative_clause_inverts_its_role_and_joins_the_phrase():
    edges = document_graph(analyze("The man who owns a dog left."))
    assert any(edge.source.endswith(INVERTED) for edge in edges)
    assert Realiser(edges).phrase("x1") == "The man who owns a dog"


@pytest.mark.parametrize(
    ("text", "word", "label", "operator"),
    [
        ("A customer did not pay.", "did", "internal", "Time"),
        ("A customer did not pay.", "not", "expression", "NEGATION"),
        ("A customer will pay.", "will", "internal", "Time"),
        ("You must pay.", "must", "expression", "NECESSITY"),
        ("Tom sang or Mary danced.", "or", "expression", "DIS"),
        ("Tom sang, but Mary danced.", "but", "expression", "CONTRAST"),
        ("Michelle thinks that Obama smokes.", "that", "expression", "Proposition"),
        ("John wants to swim.", "to", "external", "Theme"),
        ("The man who sang left.", "who", "external", "Agent"),
        ("Tom's car broke.", "'s", "external", "User"),
        ("She gave up.", "up", "instance", "give_up.v"),
        ("It has been sold.", "been", "referent", ""),
        ("It rains.", "It", "surface", ""),
    ],
)
def test_a_function_word_is_on_the_tuple_of_what_it_expresses(text, word, label, operator):
    (edge,) = [e for e in document_graph(analyze(text)) if word in [w.form for w in e.words]]
    assert edge.label == label
    assert edge.source.partition(":")[2].startswith(operator)


def test_the_words_of_a_name_share_a_tuple_which_is_read_back():
    analysis = analyze("We flew to New York City.")
    written = drg.write(analysis)
    assert "[ New York City ]" in written
    assert Realiser(*drg.read_graphs(written)).text() == analysis.text


def test_the_local_order_decides_the_text():
    edges = document_graph(analyze("Foxes eat grapes"))
    turned = [e._replace(order=10 - e.order) if e.order and e.target == "e1" else e for e in edges]
    assert Realiser(turned).text() == "grapes eat Foxes"


def test_tuples_are_read_back():
    analysis = analyze("Tom didn't pay [sic]. He left.")
    (edges,) = drg.read_graphs(drg.write(analysis))
    assert Realiser(edges).text() == analysis.text
    with pytest.raises(InputError, match="line 1"):
        list(drg.read_graphs("b1 referent x1"))


def test_graphml_is_the_networkx_graph():
    analysis = analyze("A <fox> & a \x0b hen ran.")
    graph = to_networkx(document_graph(analysis))
    read = networkx.parse_graphml(graphml.write(analysis), force_multigraph=True)
    assert Counter(read.edges()) == Counter(graph.edges())
    assert read.nodes["b1"]["kind"] == "box"


@given(texts)
def test_a_drawing_has_every_word(text):
    analysis = analyze(text)
    for sentence, unit in zip(analysis.sentences, analysis.discourse.units, strict=True):
        root = ElementTree.fromstring(drawing.as_svg(sentence, unit, analysis.discourse))
        starts = [int(g.get("data-start")) for g in root.iter() if g.get("class") == "word"]
        assert sorted(starts) == [token.start for token in sentence.tokens]
