"""Each page makes a fixed number of queries, however much it shows.

Only the conflicts queue grows, by two for each document on its page.
"""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from annotation import batches
from annotation.accounts.services import add_user
from annotation.corpus.documents import add_document, move_to_bin
from annotation.editing import submit
from annotation.exchange import releases
from annotation.exchange.importing.storing import Options
from annotation.exchange.importing.uploads import start_import
from annotation.models import Document, Job, Translation
from annotation.translations.linking import link
from bows.validation import Draft
from tests.helpers import work
from tests.pages import PAGES


def grow(number):
    """More of everything that a page lists."""
    author = add_user(f"user{number}", "admin")
    add_document(
        f"A fox ran {number} miles. Saw can fly.", author, subcorpus=f"s{number}", status="accepted"
    )
    first = Document.objects.earliest("pk").pk
    batches.start_batch(
        author, "Foxes", [(first, Draft("pos", 2, 5, "fox", f"NN{'S' * (number % 2)}"))]
    )
    submit(
        Document.objects.get(pk=first), author, [Draft("lemma", 2, 5, "fox", v) for v in ("a", "b")]
    )
    submit(
        Document.objects.get(pk=first),
        add_user(f"tool{number}", "tool"),
        [Draft("lemma", 2, 5, "fox", "c")],
    )
    start_import(
        author, [SimpleUploadedFile(f"{n}.txt", b"Go.") for n in range(number + 1)], Options()
    )
    move_to_bin(Document.objects.filter(pk=add_document("Junk.", author).pk))
    dutch = add_document(f"Een vos liep {number} mijl.", author, language="nl")
    link(Document.objects.get(pk=first), dutch, author)
    releases.start_release(author, f"v{number}")
    work()
    return author


def test_queries_a_page(client, db):
    for number in range(3):
        client.force_login(grow(number))
        ids = {"document": Document.objects.earliest("pk").pk}
        ids["job"] = Job.objects.filter(kind="import").latest("pk").pk
        ids["translation"] = Translation.objects.latest("pk").pk
        counts = {}
        for page in PAGES:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(page.format(**ids)).status_code == 200
            counts[page] = len(queries)
        # PostgreSQL's index is asked in up to three more steps than SQLite's.
        more = 3 * (connection.vendor == "postgresql")
        assert counts == {
            page: n + more * ("=fox" in page or "=run" in page) for page, n in PAGES.items()
        }
