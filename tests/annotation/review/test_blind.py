import pytest

from tests.helpers import bow, served_token, work

TEXT = "I saw her duck. Tom left."


@pytest.fixture
def team(api, api_as, add):
    admin, bo, original = api_as("admin"), api_as("expert", "bo"), add(TEXT)
    original.submit(bow(TEXT, "Tom", "lemma", "earlier"), admin)
    body = {"documents": [original.id], "annotators": ["ada", "bo"]}
    assert admin.post("/api/v1/assignments/", body).json() == {"copies": 2}
    work()
    for client in (api, bo):
        (copy,) = client.get("/api/v1/assignments/").json()["results"]
        client.copy = f"/api/v1/documents/{copy['id']}/"
    return admin, api, bo, original


def test_no_route_or_page_shows_an_annotator_the_others_work(team):
    admin, ada, bo, original = team
    made = bo.post(bo.copy + "bows/", bow(TEXT, "duck", "lemma", "secret")).json()["bows"][0]
    work()
    for client in (ada, admin):
        client.force_login(client.user)
        lists = ["history/", "search/?q=duck", "search/counts/?q=duck&by=lemma", "agreement/"]
        routes = [f"/api/v1/{route}" for route in [*lists, "queues/conflicts/", "documents/"]]
        pages = ["/", "/changes/", "/review/", "/admin/bows/bow/", "/site/agreement/?layer=lemma"]
        for address in (*routes, *pages, ada.copy + "analysis/", ada.copy + "bows/"):
            assert b"secret" not in client.get(address).content
        assert client.get(bo.copy + "bows/").status_code == 404
        assert client.post(f"/api/v1/bows/{made['id']}/retract/").status_code == 404
    assert ada.get(original.url + "bows/").status_code == 404
    assert b"earlier" not in ada.get(ada.copy + "analysis/").content
    assert b"secret" in bo.get(bo.copy + "analysis/").content


def test_agreement_and_then_adjudication(team):
    admin, ada, bo, original = team
    ada.post(ada.copy + "bows/", [bow(TEXT, "duck", "pos", "VB"), bow(TEXT, "left", "lemma", "go")])
    bo.post(bo.copy + "bows/", [bow(TEXT, "duck", "pos", "VB"), bow(TEXT, "Tom", "pos", "NN")])
    ada.post(ada.copy + "hand-in/")
    assert "handed in" in admin.post(original.url + "adjudicate/").json()["detail"]
    assert ada.post(ada.copy + "bows/", bow(TEXT, "I", "pos", "NN")).status_code == 400
    bo.post(bo.copy + "hand-in/")
    by_layer = {each["layer"]: each for each in admin.get("/api/v1/agreement/").json()["results"]}
    pos = by_layer["pos"]
    assert (pos["items"], pos["disagreements"], by_layer["boundary"]["alpha"]) == (8, 1, 1)
    assert ["NNP", "NN", 1] in pos["pairs"][0]["confusion"]
    assert 0.8 < pos["pairs"][0]["cohen"] < 0.9

    admin.post(original.url + "adjudicate/")
    assert served_token(original.analysis(), "duck")["pos"] == "VB"
    conflicts = ada.get("/api/v1/queues/conflicts/").json()["results"]
    assert [(each["text"], {o["value"] for o in each["options"]}) for each in conflicts] == [
        ("Tom", {"NN", "NNP"}),
        ("left", {"go", "leave"}),
    ]


def test_earlier_versions_are_hidden_too(api, api_as, add):
    old, admin = add(TEXT), api_as("admin")
    new = api.post(old.url + "versions/", {"text": "Oh. " + TEXT}).json()["id"]
    admin.post("/api/v1/assignments/", {"documents": [new], "annotators": ["ada", "admin"]})
    assert api.get(old.url + "bows/").status_code == 404


def test_an_admin_ends_a_round_that_someone_never_finishes(team):
    admin, ada, bo, original = team
    ada.post(ada.copy + "bows/", bow(TEXT, "duck", "lemma", "drake"))
    ada.post(ada.copy + "hand-in/")
    admin.force_login(admin.user)
    body = {"original": original.id}
    page = admin.post("/site/agreement/?drop", body, format="multipart", follow=True)
    assert "Conflicts" in page.text
    assert served_token(original.analysis(), "duck")["lemma"] == "drake"
    assert bo.get(original.url).status_code == 200
