import hashlib
import io
import json
import tarfile
import zipfile

import pytest

from annotation.models import Document
from tests.helpers import bow, served_token, work
from toolchain.formats import WRITERS


def fetched(api, address):
    response = api.get(f"/api/v1/{address}")
    assert response.streaming
    return b"".join(response.streaming_content)


@pytest.mark.parametrize("to", list(WRITERS))
def test_a_corpus_export_holds_each_documents_own(api, add, to):
    documents = [add("A fox ran."), add("It did not stop.")]
    archive = zipfile.ZipFile(io.BytesIO(fetched(api, f"export/?to={to}&zip=true")))
    pieces = [archive.read(f"{document.id}.{to}").decode() for document in documents]
    if to != "json":
        assert pieces == [api.get(f"{d.url}export/?to={to}").text for d in documents]
    if WRITERS[to].joins:
        assert fetched(api, f"export/?to={to}").decode() == WRITERS[to].separator.join(pieces)


def test_a_filtered_export_has_edits_that_no_worker_has_seen(api, add, upload):
    add("Left out.")
    document = add("A fox ran.", subcorpus="fables", title="Fox", metadata={"year": 1})
    document.submit(bow(document.text, "fox", "lemma", "vixen"))
    content = fetched(api, "export/?subcorpus=fables")
    assert served_token(json.loads(content), "fox")["lemma"] == "vixen"
    (line,) = upload({"again.jsonl": content}, subcorpus="copy")
    copy = Document.objects.get(pk=line["document"])
    assert (copy.title, copy.text, copy.metadata["year"]) == ("Fox", "A fox ran.", 1)


def test_a_release_is_checked_frozen_and_can_be_imported(api_as, add, upload):
    admin = api_as("admin")
    assert "nothing to release" in admin.post("/api/v1/releases/", {"name": "v1"}).json()["detail"]
    add("Not accepted.")
    document = add("Al's fox, I think, ran.", status="accepted", title="Fox")
    document.submit(bow(document.text, "fox", "lemma", "vixen"))
    assert admin.post("/api/v1/releases/", {"name": "../v1"}).status_code == 400
    admin.post("/api/v1/releases/", {"name": "v1"})
    before = document.analysis()["sentences"][0]["tokens"]
    content = fetched(admin, "releases/v1/archive/")
    (listed,) = admin.get("/api/v1/releases/").json()["results"]
    assert (listed["sha256"], listed["document_count"]) == (hashlib.sha256(content).hexdigest(), 1)
    with tarfile.open(fileobj=io.BytesIO(content)) as archive:
        lines = archive.extractfile("v1/SHA256SUMS").read().decode().splitlines()
        assert len(lines) == len(archive.getnames()) - 1
        for digest, path in map(str.split, lines):
            assert hashlib.sha256(archive.extractfile(f"v1/{path}").read()).hexdigest() == digest

    document.submit(bow(document.text, "fox", "lemma", "wolf"))
    work()
    assert fetched(admin, "releases/v1/archive/") == content
    assert admin.post("/api/v1/releases/", {"name": "v1"}).status_code == 400

    copy = next(line["document"] for line in upload({"v1.tar.gz": content}) if line["document"])
    after = admin.get(f"/api/v1/documents/{copy}/analysis/").json()["sentences"][0]["tokens"]
    for layer in ("text", "pos", "lemma", "entity", "category", "semtag", "sense", "roles"):
        assert [token[layer] for token in after] == [token[layer] for token in before]
