import json

import pytest

from annotation.models import Document
from tests.helpers import bow, served_token, work

DOCUMENTS = "/api/v1/documents/"


def test_a_document_is_stored_whole_with_its_details(api):
    details = {
        "title": "=1+1",
        "subcorpus": "'; --",
        "metadata": {"year": 2012, "../x": "<script>"},
    }
    created = api.post(DOCUMENTS, {"text": "\n  Leading blanks.\r\n", **details})
    assert created.status_code == 201
    work()
    stored = api.get(f"{DOCUMENTS}{created.json()['id']}/").json()
    assert details.items() <= stored.items()
    assert (stored["text"], stored["status"]) == ("\n  Leading blanks.\n", "uncategorized")
    assert stored["revision"] == stored["processed_revision"] == 1
    assert stored["processed_at"]
    assert (
        served_token(api.get(f"{DOCUMENTS}{stored['id']}/analysis/").json(), "Leading")["start"]
        == 3
    )


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({}, "text"),
        ({"text": ""}, "text"),
        ({"text": " \n"}, "text"),
        ({"text": 5}, "text"),
        ({"text": "a\0b"}, "text"),
        ({"text": "a\ud800"}, "text"),
        ({"text": "a" * 1_000_001}, "text"),
        ({"text": "a", "title": "x" * 301}, "title"),
        ({"text": "a", "language": "English!"}, "language"),
        ({"text": "a", "convention": "ptb"}, "convention"),
        ({"text": "a", "metadata": ["x"]}, "metadata"),
        ({"text": "a", "metadata": {"a": "\0"}}, "metadata"),
        ({"text": "a", "metadata": {"\ud800": "b"}}, "metadata"),
        ({"text": "a", "metadata": {"a": float("inf")}}, "metadata"),
        ({"text": "a", "metadata": {"a": {"b": 1}}}, "metadata"),
    ],
    ids=range(15),
)
def test_a_bad_document_is_refused_by_field(api, body, field):
    response = api.post(DOCUMENTS, json.dumps(body), content_type="application/json")
    assert (response.status_code, list(response.json())) == (400, [field])
    assert not Document.objects.exists()


@pytest.mark.parametrize("body", ["{", "[" * 100_000, "%PDF-1.7"], ids=range(3))
def test_what_is_not_json_is_refused(api, body):
    assert api.post(DOCUMENTS, body, content_type="application/json").status_code == 400


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_json_is_read_in_any_usual_encoding(api, encoding):
    body = '{"text": "café"}'.encode(encoding)
    assert api.post(DOCUMENTS, body, content_type="application/json").json()["text"] == "café"


def test_details_change_but_the_text_does_not(api, document):
    assert api.patch(document.url, {"status": "accepted"}).json()["status"] == "accepted"
    refused = api.patch(document.url, {"text": "Other.", "status": "rejected"})
    assert (refused.status_code, list(refused.json())) == (400, ["text"])
    stored = api.get(document.url).json()
    assert (stored["text"], stored["status"]) == (document.text, "accepted")


def test_the_list_is_ordered_by_size_filtered_and_paged(api, add):
    large = add("One two three four.", subcorpus="news").id
    small = add("One.", subcorpus="news").id
    odd = add("One t\ufffdo.", status="postponed").id

    def listed(query):
        return [each["id"] for each in api.get(DOCUMENTS + query).json()["results"]]

    assert listed("") == [small, odd, large]
    assert listed("?subcorpus=news&order=-size") == [large, small]
    assert listed("?status=postponed") == listed("?warnings=with") == [odd]
    assert listed("?warnings=without") == [small, large]
    assert "page=2" in api.get(DOCUMENTS + "?page_size=2").json()["next"]
    assert api.get(DOCUMENTS + "?status=lost").status_code == 400


def test_an_analysis_that_is_not_there_yet_is_a_202_that_says_why(api, document):
    revision = document.submit(bow(document.text, "saw", "pos", "NN")).json()["revision"]
    waiting = api.get(f"{document.url}analysis/?revision={revision}")
    assert (waiting.status_code, waiting.json()["stalled"]) == (202, True)
    assert api.get(f"{document.url}analysis/").json()["revision"] == 1


@pytest.mark.parametrize("query", ["analysis/?wait=-1", "analysis/?revision=x", "export/?to=pdf"])
def test_a_bad_parameter_is_named(api, document, query):
    response = api.get(document.url + query)
    assert response.status_code == 400
    assert list(response.json()) == [query.partition("?")[2].partition("=")[0]]


def test_changes_hold_only_the_sentences_that_changed(api, document):
    document.submit(bow(document.text, "joke", "pos", "VB"))
    work()
    changes = api.get(f"{document.url}changes/?since=1").json()
    assert [sentence["start"] for sentence in changes["sentences"]] == [16]
    assert changes["starts"] == [0, 16]


def test_an_export_has_the_corrections(api, document):
    document.submit(bow(document.text, "saw", "lemma", "<b>=1+1"))
    work()
    assert "\tsaw\t<b>=1+1\t" in api.get(f"{document.url}export/?to=conllu").text
    assert api.get(f"{document.url}export/?to=iob").text.startswith("73 S\n32 O\n")
    assert (
        api.get(f"{document.url}export/?to=json").json()["sentences"]
        == document.analysis()["sentences"]
    )
