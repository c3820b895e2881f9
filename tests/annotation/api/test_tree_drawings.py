"""Dependency trees as SVG and LaTeX."""

import re
from xml.etree import ElementTree

import pytest

from tests.helpers import bow, work
from tests.trees import GERMAN, arc_bow, tabbed

EDGE = re.compile(r"\\depedge\[edge height=(\d+)ex.*?\]\{(\d+)\}\{(\d+)\}\{(.*)\}")


def texts(svg):
    """The texts of a drawing from left to right, in a list for each line from the top down."""
    lines = {}
    found = ElementTree.fromstring(svg).findall(".//{*}text")
    for text in sorted(found, key=lambda each: (float(each.get("y")), float(each.get("x")))):
        lines.setdefault(text.get("y"), []).append(text.text)
    return list(lines.values())


@pytest.fixture
def german(upload):
    (line,) = upload({"a.conllu": tabbed(GERMAN)}, language="de")
    work()
    return f"/api/v1/documents/{line['document']}/sentences/0/tree/"


def test_an_arc_runs_above_those_that_it_spans(api, german):
    assert texts(api.get(german).text)[:-1] == [
        ["root"],
        ["punct"],
        ["ccomp"],
        ["punct"],
        ["mark"],
        ["nsubj"],
        ["nsubj", "case", "obl:loc"],
        ["Anna", "sagt", ",", "dass", "wir", "im", "Haus", "wohnen", "."],
    ]


def test_latex_has_an_edge_from_each_head(api, german):
    response = api.get(german, {"to": "latex"})
    assert re.search(r"tree-\d+-0\.tex", response["Content-Disposition"])
    assert r"\usepackage{tikz-dependency}" in response.text
    assert re.search(r"\\deproot\[.*\]\{2\}\{root\}", response.text)
    edges = EDGE.findall(response.text)
    assert (len(edges), edges[0]) == (8, ("3", "2", "1", "nsubj"))
    assert ("15", "2", "8", "ccomp") in edges


def test_a_tree_is_drawn_once_a_word_has_a_head_and_words_stay_text(api, add):
    text = r"R&D <b> \input{x} a--b"
    document = add(text, language="fy")
    labels = "".join(" " if c == " " else "I" for c in text).replace(" I", "OT")
    document.submit(bow(text, text, "segmentation", "S" + labels[1:]))
    work()
    address = document.url + "sentences/0/tree/"
    assert "no dependency tree" in api.get(address).json()["detail"]
    document.submit(arc_bow(text, "R&D", "<b>"))
    work()
    assert texts(api.get(address).text) == [text.split()]
    latex = api.get(address, {"to": "latex"}).text
    for cell in (r"R\symbol{38}D", r"\textless{}b", r"\textbackslash{}input\{x\}", "a-{}-b"):
        assert cell in latex
    assert (EDGE.findall(latex), "deproot" in latex) == ([("3", "2", "1", "")], False)
    assert api.get(address, {"to": "png"}).status_code == 400


def test_hebrew_is_drawn_from_right_to_left(api, add):
    document = add(text := "החתול ישן", language="he")
    document.submit(arc_bow(text, "החתול", "ישן"))
    work()
    address = document.url + "sentences/0/tree/"
    assert texts(api.get(address).text) == [["root"], ["ישן", "החתול"]]
    assert EDGE.findall(api.get(address, {"to": "latex"}).text) == [("3", "1", "2", "")]
