import pytest

from tests.helpers import bow, served_token

TEXT = "The old fox ran home. It slept."


@pytest.fixture
def admin(api_as):
    admin = api_as("admin")
    for name, scope in (("mood", "token"), ("frame", "span")):
        layer = {"name": name, "scope": scope, "tags": {"Calm": "", "Motion": "moves"}}
        assert admin.post("/api/v1/layers/", layer).status_code == 201
    return admin


def found(api, query):
    return [hit["text"] for hit in api.get("/api/v1/search/", {"q": query}).json()["results"]]


def test_own_layers_are_judged_searched_exported_and_approved(api, admin, add):
    document = add(TEXT)
    assert "Calm" in document.submit(bow(TEXT, "fox", "mood", "calm")).json()["value"][0]
    document.submit(bow(TEXT, "fox", "mood", "Motion"), admin)
    spans = {"fox ran home": "Motion", "old fox": "Calm", "home. It": "Calm"}
    document.submit(
        [bow(TEXT, "fox", "mood", "Calm"), *(bow(TEXT, w, "frame", v) for w, v in spans.items())]
    )
    assert document.states() == ["outvoted", "applied", "applied", "applied", "unmatched"]
    fox = served_token(document.analysis(), "fox")
    assert (fox["mood"], fox["frame"]) == ("Calm", "I-Calm,B-Motion")
    assert found(api, '[frame="Motion"]+') == ["fox ran home"]
    assert found(api, '[mood="C.*"]') == ["fox"]
    assert "mood=Calm|frame=I-Calm,B-Motion" in api.get(document.url + "export/?to=conllu").text
    document.submit(bow(TEXT, "old fox", "frame", "O"))
    assert [span["value"] for span in document.analysis()["sentences"][0]["spans"]] == ["Motion"]
    api.post(document.url + "approve/")
    document.analysis()
    assert api.get(document.url).json()["grades"]["frame"] == "gold"


def test_a_dropped_tag_keeps_its_values(api, admin, add):
    document = add(TEXT)
    document.submit(bow(TEXT, "fox", "mood", "Calm"))
    admin.post("/api/v1/layers/", {"name": "mood", "tags": {"Wild": ""}})
    assert served_token(document.analysis(), "fox")["mood"] == "Calm"
    assert found(api, '[mood="Calm"]') == ["fox"]


@pytest.mark.parametrize(
    ("layer", "field"),
    [
        ({"name": "pos"}, "name"),
        ({"name": "text"}, "name"),
        ({"name": "<b>"}, "name"),
        ({"name": "frame"}, "scope"),
        ({"name": "new", "tags": {"a|b": ""}}, "tags"),
    ],
)
def test_a_layer_that_could_not_work_is_refused(admin, layer, field):
    assert list(admin.post("/api/v1/layers/", {"tags": {"A": ""}} | layer).json()) == [field]
