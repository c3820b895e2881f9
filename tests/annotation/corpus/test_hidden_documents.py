from django.contrib.auth.models import Group

from annotation.models import Restriction
from tests.helpers import bow, work

OLD = "Tom met Bill. He saw teh duck."
NEW = "Yesterday Tom met Bill. He saw the duck."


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


def test_earlier_versions_and_releases_follow_a_document_into_a_limited_subcorpus(api, api_as, add):
    old, admin = add(OLD, status="accepted"), api_as("admin")
    new = api.post(old.url + "versions/", {"text": NEW}).json()["id"]
    admin.post("/api/v1/releases/", {"name": "v1"})
    work()
    Restriction.objects.create(subcorpus="clinic")
    admin.patch(f"/api/v1/documents/{new}/", {"subcorpus": "clinic"})
    assert api.get(old.url).status_code == 404
    assert api.get("/api/v1/releases/").json()["results"] == []
