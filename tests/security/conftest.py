import pytest

from annotation import batches
from annotation.accounts.services import add_user
from annotation.corpus.documents import add_document
from annotation.exchange import releases
from annotation.translations.linking import link
from bows.validation import Draft
from tests.helpers import work


@pytest.fixture
def ids(db):
    """A small corpus, and a value for each parameter of a route."""
    owner = add_user("owner", "admin")
    document = add_document("A fox did not run.", owner, status="accepted")
    translation = link(document, add_document("Een vos liep niet.", owner, language="nl"), owner)
    batch = batches.start_batch(owner, "Foxes", [(document.pk, Draft("pos", 2, 5, "fox", "NN"))])
    job = releases.start_release(owner, "one")
    work()
    return {
        "documents": document.pk,
        "translations": translation.pk,
        "batches": batch.pk,
        "jobs": job.pk,
    }
