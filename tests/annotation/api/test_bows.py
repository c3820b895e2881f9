import pytest

from annotation.editing import MAX_BOWS
from bows.models import Bow
from tests.helpers import bow, served_token


def test_a_bow_flows_into_the_analysis(document):
    response = document.submit(bow(document.text, "saw", "pos", "NN"))
    assert (response.status_code, response.json()["revision"]) == (201, 2)
    (stored,) = response.json()["bows"]
    assert (stored["author"], stored["source"], stored["state"]) == ("ada", "expert", "pending")
    assert served_token(document.analysis(), "saw")["lemma"] == "saw"
    assert document.states() == ["applied"]


def test_retracting_the_winner_brings_back_the_one_before(api, document):
    document.submit(bow(document.text, "duck", "pos", "VB"))
    later = document.submit(bow(document.text, "duck", "pos", "JJ")).json()["bows"][0]["id"]
    assert document.states() == ["outvoted", "applied"]
    revisions = [api.post(f"/api/v1/bows/{later}/retract/").json()["revision"] for _ in range(2)]
    assert revisions == [4, 4]
    assert document.states() == ["applied", "retracted"]
    assert served_token(document.analysis(), "duck")["pos"] == "VB"


def test_a_whole_edit_is_undone_at_once(api, document):
    before = document.analysis()["sentences"]
    merge = [bow(document.text, part, "boundary", "I") for part in (" duck", "duck")]
    revision = document.submit(merge).json()["revision"]
    assert served_token(document.analysis(), "her duck")
    api.post(f"{document.url}revisions/{revision}/retract/")
    assert document.analysis()["sentences"] == before


def test_a_tag_waits_for_its_token_to_return(document):
    document.submit(bow(document.text, "well-known", "pos", "VBN"))
    document.submit(bow(document.text, "-known", "boundary", "T"))
    assert document.states()[0] == "unmatched"
    document.submit(bow(document.text, "-known", "boundary", "I"))
    assert document.states()[0] == "applied"
    assert served_token(document.analysis(), "well-known")["pos"] == "VBN"


def test_an_unsatisfiable_bow_has_its_reason(api, document):
    document.submit(bow(document.text, "I", "entity", "I-PER"))
    assert document.states() == ["unsatisfiable"]
    assert (
        "cannot open a sentence" in api.get(document.url + "bows/").json()["results"][0]["reason"]
    )


def test_the_source_follows_from_the_role(api_as, document):
    document.submit(bow(document.text, "duck", "pos", "VB"))
    claimed = bow(document.text, "duck", "pos", "JJ") | {"source": "expert"}
    assert document.submit(claimed, api_as("tool")).json()["bows"][0]["source"] == "tool"
    assert document.states() == ["applied", "outvoted"]


def test_players_win_together(api_as, document):
    players = [api_as("player", f"player{n}") for n in range(3)]
    for player in [players[0], *players]:
        assert document.submit(bow(document.text, "duck", "pos", "VB"), player).status_code == 201
    assert document.states() == ["outvoted", "applied", "applied", "applied"]
    assert document.submit(bow(document.text, "duck", "lemma", "x"), players[0]).status_code == 403


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"layer": "mood"}, "layer"),
        ({"start": -1}, "start"),
        ({"start": "x"}, "start"),
        ({"end": 2}, "end"),
        ({"end": 10**30}, "end"),
        ({"text": "was"}, "text"),
        ({"value": "NOUN"}, "value"),
        ({"value": None}, "value"),
        ({"layer": "lemma", "value": "a\tb"}, "value"),
        ({"layer": "lemma", "value": "a\0"}, "value"),
        ({"layer": "boundary", "value": "T"}, "end"),
    ],
)
def test_one_bad_bow_stops_the_whole_list(api, document, change, field):
    good = bow(document.text, "saw", "pos", "NN")
    assert list(document.submit(good | change).json()) == [field]
    response = document.submit([good, good | change])
    assert (response.status_code, list(response.json()["1"])) == (400, [field])
    assert not Bow.objects.exists()
    assert api.get(document.url).json()["revision"] == 1


@pytest.mark.parametrize("count", [0, MAX_BOWS + 1])
def test_the_number_of_bows_is_limited(document, count):
    response = document.submit([bow(document.text, "saw", "pos", "NN")] * count)
    assert response.status_code == 400
    assert "1 to 5,000" in response.json()["detail"]


@pytest.mark.parametrize(
    ("text", "inside"),
    [("cafe\u0301s open", 4), ("ax\u0301 b", 2), ("a 🇳🇱 b", 3), ("a 👩‍👩‍👧 b", 4)],
)
def test_nothing_starts_or_ends_inside_a_grapheme(add, text, inside):
    document = add(text)
    split = {
        "layer": "boundary",
        "start": inside,
        "end": inside + 1,
        "text": text[inside],
        "value": "T",
    }
    assert "inside the character" in document.submit(split).json()["start"][0]
    tag = {"layer": "pos", "start": 0, "end": inside, "text": text[:inside], "value": "NN"}
    assert "inside the character" in document.submit(tag).json()["end"][0]


def test_a_repeated_key_stores_nothing_new(document):
    key = {"Idempotency-Key": "one"}
    first, again = (
        document.submit(bow(document.text, "saw", "pos", "NN"), **key) for _ in range(2)
    )
    assert (again.status_code, again.json()) == (201, first.json())
    assert document.submit(bow(document.text, "saw", "pos", "VB"), **key).status_code == 409
    assert Bow.objects.count() == 1


def test_the_log_is_append_only(document):
    document.submit(bow(document.text, "saw", "pos", "NN"))
    for change in (Bow.objects.get().save, Bow.objects.get().delete):
        with pytest.raises(TypeError, match="append-only"):
            change()
