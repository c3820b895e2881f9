import pytest

from tests.helpers import bow, served_token, work

OLD = "Tom met Bill. He saw teh duck."
NEW = "Yesterday Tom met Bill. He saw the duck."


def test_a_new_version_carries_bows_over_and_lists_the_rest(api, api_as, add):
    old, colleague = add(OLD, title="Ducks"), api_as("expert", "bo")
    old.submit(bow(OLD, "duck", "pos", "NN"))
    old.submit([bow(OLD, "duck", "pos", "VB"), bow(OLD, "teh", "lemma", "the")], colleague)
    old.submit(bow(OLD, "He", "antecedent", "8:12"))
    new = api.post(old.url + "versions/", {"text": NEW}).json()
    assert [each["text"] for each in new["left_behind"]] == ["teh"]
    work()
    url = f"/api/v1/documents/{new['id']}/"
    carried = api.get(url + "bows/").json()["results"]
    assert [(b["text"], b["value"], b["author"], b["state"]) for b in carried] == [
        ("duck", "NN", "ada", "outvoted"),
        ("duck", "VB", "bo", "applied"),
        ("He", "18:22", "ada", "applied"),
    ]
    assert [d["title"] for d in api.get("/api/v1/documents/").json()["results"]] == ["Ducks"]
    assert api.get(old.url).json()["replaced_by"] == new["id"]
    assert "newer version" in old.submit(bow(OLD, "duck", "pos", "NN")).json()["detail"]
    assert api.post(old.url + "versions/", {"text": "Other."}).status_code == 400


def test_an_imported_segmentation_survives_a_new_version(api, upload):
    rows = "".join(
        f"{n}\t{w}" + "\t_" * 8 + "\n" for n, w in enumerate(["Teh", "red fox", "ran."], 1)
    )
    (line,) = upload({"a.conllu": rows})
    url = f"/api/v1/documents/{line['document']}/versions/"
    new = api.post(url, {"text": "The old red fox ran."}).json()["id"]
    work()
    analysis = api.get(f"/api/v1/documents/{new}/analysis/").json()
    assert served_token(analysis, "red fox")
    assert served_token(analysis, "ran.")


@pytest.mark.parametrize(
    ("old", "new", "starts"),
    [("Dogs bark.", "Big Dogs bark.", [0]), ("Al sang he left.", "Al sang.\n\nhe left.", [0, 10])],
)
def test_a_boundary_beside_an_edit_is_open_again(api, add, old, new, starts):
    document = add(old)
    api.post(document.url + "approve/")
    url = f"/api/v1/documents/{api.post(document.url + 'versions/', {'text': new}).json()['id']}/"
    work()
    assert [each["start"] for each in api.get(url + "analysis/").json()["sentences"]] == starts
