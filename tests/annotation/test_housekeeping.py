import pytest
from django.contrib.auth.models import Group

from annotation.cycle.dispatch import work_once
from annotation.models import Document, Queue, Restriction
from annotation.site import reprocessing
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


def seen_by(client, document):
    """Through every door that can show a document."""
    work()
    lists = ["documents/", "search/?q=duck", "search/counts/?q=duck", "lexicon/?lemma=duck"]
    streams = ["export/", "search/csv/?q=duck"]
    own = ["", "analysis/", "bows/", "changes/", "export/", "discourse/", "sentences/0/graph/"]
    return {
        *(bool(client.get(f"/api/v1/{route}").json()["results"]) for route in lists),
        *(b"duck" in b"".join(client.get(f"/api/v1/{r}").streaming_content) for r in streams),
        *(client.get(document.url + route).status_code == 200 for route in own),
        document.submit(bow(OLD, "duck", "pos", "NN"), client).status_code == 201,
        *(b"duck" in page(client, url) for url in ["/", "/search/?q=saw", "/lexicon/?lemma=see"]),
        b"duck" in page(client, f"/documents/{document.id}/"),
    }


def page(client, url):
    client.force_login(client.user)
    return client.get(url).content


def test_the_bin_hides_a_document_and_gives_it_back(api, api_as, add):
    document, admin = add(OLD), api_as("admin")
    assert api.delete(document.url).status_code == 403
    assert admin.delete(document.url).status_code == 204
    assert seen_by(api, document) == {False}
    admin.post(document.url + "restore/")
    assert seen_by(api, document) == {True}


def test_a_limited_subcorpus_is_for_its_groups_and_admins(api, api_as, add):
    document, admin = add(OLD, subcorpus="clinic", status="accepted"), api_as("admin")
    admin.post("/api/v1/releases/", {"name": "v1"})
    work()
    group = Group.objects.create(name="clinicians")
    Restriction.objects.create(subcorpus="clinic").groups.add(group, Group.objects.create(name="x"))
    assert (seen_by(api, document), seen_by(admin, document)) == ({False}, {True})
    assert api.get("/api/v1/releases/v1/archive/").status_code == 404
    assert api.post("/api/v1/documents/", {"text": "Hi.", "subcorpus": "clinic"}).status_code == 400
    assert b"clinic" not in page(api, "/documents/new/")
    api.user.groups.add(group)
    assert seen_by(api, document) == {True}
    assert api.get("/api/v1/releases/v1/archive/").status_code == 200


@pytest.mark.parametrize(("cancelled", "revisions"), [(False, [2, 2, 2, 1]), (True, [2, 1, 1, 1])])
def test_reprocessing_a_filter_shows_progress(api_as, add, monkeypatch, cancelled, revisions):
    monkeypatch.setattr(reprocessing, "_AT_A_TIME", 1)
    admin = api_as("admin")
    for subcorpus in "aaab":
        add("Go.", subcorpus=subcorpus)
    assert admin.post("/api/v1/reprocess/", {"subcorpse": "a"}).status_code == 400
    job = f"/api/v1/jobs/{admin.post('/api/v1/reprocess/', {'subcorpus': 'a'}).json()['id']}/"
    work_once(Queue.BULK)
    assert admin.get("/api/v1/site/").json()["waiting"] == {"edits": 0, "bulk": 1}
    if cancelled:
        admin.post(job + "cancel/")
    work()
    assert [d.processed_revision for d in Document.objects.order_by("pk")] == revisions
    assert admin.get(job).json()["percent"] == (0 if cancelled else 100)


def test_the_sites_table_is_status_by_subcorpus(api, api_as, add):
    add("Go on.", subcorpus="a", status="accepted")
    add("Go.", subcorpus="a")
    assert api.get("/api/v1/site/").status_code == 403
    row = api_as("admin").get("/api/v1/site/").json()["subcorpora"]["a"]
    assert (row["accepted"], row["uncategorized"], row["documents"], row["tokens"]) == (1, 1, 2, 5)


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


def test_earlier_versions_and_releases_follow_a_document_into_a_limited_subcorpus(api, api_as, add):
    old, admin = add(OLD, status="accepted"), api_as("admin")
    new = api.post(old.url + "versions/", {"text": NEW}).json()["id"]
    admin.post("/api/v1/releases/", {"name": "v1"})
    work()
    Restriction.objects.create(subcorpus="clinic")
    admin.patch(f"/api/v1/documents/{new}/", {"subcorpus": "clinic"})
    assert api.get(old.url).status_code == 404
    assert api.get("/api/v1/releases/").json()["results"] == []


def test_undoing_a_batch_reaches_the_bin(api, api_as, add):
    document, admin = add(OLD), api_as("admin")
    bows = [bow(OLD, "duck", "pos", "VB") | {"document": document.id}]
    batch = api.post("/api/v1/batches/", {"title": "t", "bows": bows}).json()["id"]
    admin.delete(document.url)
    api.post(f"/api/v1/batches/{batch}/retract/")
    admin.post(document.url + "restore/")
    assert document.states() == ["retracted"]
