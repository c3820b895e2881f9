"""Each page makes a fixed number of queries, however much it shows."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from annotation import batches, releases
from annotation.accounts.services import add_user
from annotation.documents import add_document, move_to_bin
from annotation.importing.storing import Options
from annotation.importing.uploads import start_import
from annotation.models import Document, Job
from bows.validation import Draft
from tests.helpers import work

PAGES = {
    "/": 0,
    "/documents/new/": 0,
    "/documents/upload/": 0,
    "/documents/{document}/text/": 0,
    "/documents/{document}/tokens/": 0,
    "/documents/{document}/sentences/": 0,
    "/documents/{document}/discourse/": 0,
    "/documents/{document}/graph/": 0,
    "/documents/{document}/negation/": 0,
    "/documents/{document}/warnings/": 0,
    "/documents/{document}/bows/": 0,
    "/documents/{document}/metadata/": 0,
    "/documents/{document}/new-version/": 0,
    "/search/?q=fox": 0,
    "/search/?q=fox&by=pos": 0,
    "/search/correct/?q=fox&layer=pos&value=NN": 0,
    "/lexicon/?lemma=fox": 0,
    "/batches/": 0,
    "/jobs/{job}/": 0,
    "/releases/": 0,
    "/site/": 0,
    "/site/bin/": 0,
    "/accounts/": 0,
}


def grow(number):
    """More of everything that a page lists."""
    author = add_user(f"user{number}", "admin")
    add_document(f"A fox ran {number} miles.", author, subcorpus=f"s{number}", status="accepted")
    first = Document.objects.earliest("pk").pk
    batches.start_batch(
        author, "Foxes", [(first, Draft("pos", 2, 5, "fox", f"NN{'S' * (number % 2)}"))]
    )
    start_import(
        author, [SimpleUploadedFile(f"{n}.txt", b"Go.") for n in range(number + 1)], Options()
    )
    move_to_bin(Document.objects.filter(pk=add_document("Junk.", author).pk))
    releases.start_release(author, f"v{number}")
    work()
    return author


@pytest.mark.skipif(connection.vendor != "sqlite", reason="The counts are those of SQLite.")
def test_queries_a_page(client, db):
    for number in range(3):
        client.force_login(grow(number))
        ids = {"document": Document.objects.earliest("pk").pk}
        ids["job"] = Job.objects.filter(kind="import").latest("pk").pk
        counts = {}
        for page in PAGES:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(page.format(**ids)).status_code == 200
            counts[page] = len(queries)
        assert counts == PAGES
