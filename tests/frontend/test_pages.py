import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotation.accounts.services import add_user
from annotation.corpus.documents import add_document
from annotation.editing import submit
from annotation.models import Document
from bows.validation import Draft
from frontend.views.places import TABS
from tests.helpers import work

SOURCE = {"language": "en", "convention": "gmb"}


@pytest.fixture(autouse=True)
def ada(client, db):
    user = add_user("ada", "admin")
    client.force_login(user)
    return user


def test_pasted_text_is_kept_whole(client):
    response = client.post("/documents/new/", {"text": "\r\n  Leading blanks.", **SOURCE})
    assert Document.objects.get().text == "\n  Leading blanks."
    assert response.url == Document.objects.get().get_absolute_url()


def test_a_refused_paste_keeps_the_text_in_the_form(client):
    page = client.post(
        "/documents/new/", SOURCE | {"text": "My long story.", "language": "English"}
    ).text
    assert "ISO 639" in page
    assert "My long story." in page
    assert not Document.objects.exists()


def test_good_files_are_stored_beside_bad_ones(client):
    contents = {
        "a.txt": b"Caf\xe9.",
        "empty.txt": b"",
        "paper.txt": b"%PDF-1.4",
        "twin.txt": "Café.".encode(),
    }
    files = [SimpleUploadedFile(name, content) for name, content in contents.items()]
    job = client.post("/documents/upload/", {"files": files, **SOURCE}).url
    assert "No worker is running" in client.get(job).text
    work()
    page = client.get(job).text
    assert [(d.title, d.text) for d in Document.objects.all()] == [("a", "Café.")]
    assert all(cause in page for cause in ("is empty", "a PDF file", "already has this text"))


def test_an_empty_site_offers_samples(client):
    assert "Add sample texts" in client.get("/").text
    for _ in range(2):
        client.post("/documents/samples/")
    assert Document.objects.count() == 5


def test_previous_and_next_follow_the_filtered_list(client):
    sizes = {"news": [3, 1, 2, 2], "fables": [2]}
    made = [add_document("Go. " * n, None, subcorpus=name) for name in sizes for n in sizes[name]]
    work()

    def neighbours(document, query):
        context = client.get(document.get_absolute_url() + query).context
        return context["previous"], context["following"]

    assert neighbours(made[3], "?subcorpus=news") == (made[2], made[0])
    assert neighbours(made[3], "") == (made[2], made[4])
    assert neighbours(made[0], "?order=-size") == (None, made[2])


def test_users_text_stays_text_on_every_page(client, ada):
    attack = "</script><script>alert(1)</script>"
    document = add_document(
        f"{attack} \ufffd", ada, title=attack, subcorpus=attack, metadata={attack: attack}
    )
    submit(document, ada, [Draft("lemma", 0, len(attack), attack, attack)])
    work()
    tabs = [f"/documents/{document.pk}/{tab}/" for tab in TABS]
    for url in ["/", "/documents/new/", "/admin/annotation/document/", "/admin/bows/bow/", *tabs]:
        response = client.get(url)
        assert "alert(1)" in response.text
        assert "<script>alert" not in response.text
        assert "default-src 'self'" in response["Content-Security-Policy"]


def test_metadata_is_edited_as_rows(client):
    document = add_document("Hello.", None, metadata={"year": 2012, "old": "x"})
    url = f"/documents/{document.pk}/metadata/"
    client.post(
        url, {"title": "T", "feature": ["year", "genre", ""], "value": ["2012", "fable", ""]}
    )
    assert Document.objects.get().metadata == {"year": 2012, "genre": "fable"}
    assert "is there twice" in client.post(url, {"feature": ["a", "a"], "value": ["1", "2"]}).text
    client.force_login(add_user("bo", "viewer"))
    assert client.post(url, {"title": "Mine"}).status_code == 403
    assert Document.objects.get().title == "T"


def test_an_admin_reprocesses_from_djangos_admin(client):
    document = add_document("Hello.", None)
    work()
    client.post(
        "/admin/annotation/document/", {"action": "reprocess", "_selected_action": document.pk}
    )
    assert work() == 1


def test_a_batch_correction_that_cannot_be_says_why(client):
    page = client.get("/search/correct/?q=dog&layer=pos&value=nn", follow=True)
    assert "Did you mean NN" in page.text
