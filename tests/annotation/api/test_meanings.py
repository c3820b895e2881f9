from unittest.mock import ANY

import pytest

from tests.helpers import bow, served_token, work
from toolchain.formats import WRITERS
from toolchain.formats.source import Source
from toolchain.pipeline import analyze

TEXT = "Tom met Bill near a bank. He smiled."


@pytest.fixture
def document(add):
    return add(TEXT)


@pytest.mark.parametrize("name", list(WRITERS))
def test_an_export_is_what_the_command_line_gives(api, document, name):
    expected = WRITERS[name].write(analyze(TEXT), Source(TEXT, number=document.id))
    assert api.get(f"{document.url}export/?to={name}").text == expected


def test_an_edit_to_one_sentence_reaches_the_links_of_another(document):
    link = {"start": 26, "end": 28, "corrected": False, "confidence": ANY}
    document.submit(bow(TEXT, "Tom", "sense", "company.n.01"))
    assert link | {"antecedent": [8, 12]} in document.analysis()["links"]
    document.submit(bow(TEXT, "Tom", "sense", "male.n.02"))
    document.submit(bow(TEXT, "Bill", "sense", "company.n.01"))
    assert link | {"antecedent": [0, 3]} in document.analysis()["links"]


def test_values_are_stored_in_their_layers_spelling(document):
    given = [
        bow(TEXT, "met", "category", r"S[dcl]\NP/NP"),
        bow(TEXT, "met", "roles", "theme agent"),
    ]
    assert [each["value"] for each in document.submit(given).json()["bows"]] == [
        r"(s:dcl\np)/np",
        "[Theme,Agent]",
    ]
    assert served_token(document.analysis(), "met")["roles"] == "[Theme,Agent]"


@pytest.mark.parametrize(
    ("layer", "value"),
    [
        ("category", "np//n"),
        ("sense", "bank.n.99"),
        ("roles", "[Hero]"),
        ("term", r"\x.y"),
        ("antecedent", "Tom"),
    ],
)
def test_an_ill_formed_value_is_refused(document, layer, value):
    assert list(document.submit(bow(TEXT, "bank", layer, value)).json()) == ["value"]


def test_spans_show_their_fates(document):
    for words in ("met Bill", "Bill near a bank", "bank. He"):
        document.submit(bow(TEXT, words, "span", "constituent"))
    assert document.states() == ["outvoted", "applied", "unmatched"]


def test_senses_come_with_glosses(api, document):
    first, *_ = api.get(f"{document.url}senses/?start=20").json()["results"]
    assert (first["sense"], "sloping land" in first["gloss"]) == ("bank.n.01", True)
    other = api.get(f"{document.url}senses/?start=20&lemma=hot dog").json()["results"]
    assert other[0]["sense"] == "hot_dog.n.01"


def test_the_meaning_of_a_constituent(api, document):
    assert "bank.n.0" in api.get(f"{document.url}meaning/?start=18&end=24").json()["term"]
    assert api.get(f"{document.url}meaning/?start=4&end=19").status_code == 400


@pytest.mark.parametrize("route", ["sentences/4/derivation/", "discourse/figure/"])
def test_drawings_download(api, add, document, route):
    assert api.get(document.url + route).text.startswith("<svg")
    assert api.get(f"{document.url}{route}?to=latex").text.startswith(r"\documentclass")
    foreign = add("De kat slaapt.", language="fy")
    work()
    assert api.get(foreign.url + route).status_code == 404
