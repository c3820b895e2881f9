import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from annotation.corpus.documents import add_document
from annotation.cycle import processing
from annotation.cycle.sweeper import sweep
from annotation.models import Document, Queue, StoredSentence
from annotation.scheduling import leases
from benchmarks.servers import wait_for
from tests.helpers import bow, served_token, work


def computed_at():
    return list(StoredSentence.objects.order_by("start").values_list("revision", flat=True))


def expire_leases():
    Document.objects.update(lease_expires=timezone.now() - timedelta(seconds=1))


def test_only_the_changed_sentence_is_computed_again(document):
    document.submit(bow(document.text, "joke", "pos", "VB"))
    work()
    assert computed_at() == [1, 2]


def test_a_burst_of_edits_is_one_run(document):
    for tag in ("NN", "VB", "JJ"):
        document.submit(bow(document.text, "duck", "pos", tag))
    assert work() == 1
    assert document.analysis()["revision"] == 4


def test_a_forced_run_computes_everything_even_if_an_edit_follows(api, document):
    response = api.post(document.url + "reprocess/")
    assert (response.status_code, response.json()) == (202, {"revision": 2})
    document.submit(bow(document.text, "joke", "pos", "VB"))
    work()
    assert computed_at() == [3, 3]


def test_a_new_component_version_remakes_documents_and_keeps_bows(document):
    document.submit(bow(document.text, "duck", "pos", "VB"))
    work()
    sweep(list(Queue))
    assert work() == 0
    Document.objects.update(toolchain_version="older")
    sweep(list(Queue))
    assert Document.objects.get().queue == Queue.BULK
    assert served_token(document.analysis(), "duck")["pos"] == "VB"
    assert computed_at() == [3, 3]


def test_an_edit_overtakes_bulk_work(document):
    Document.objects.update(queue=Queue.BULK)
    document.submit(bow(document.text, "duck", "pos", "VB"))
    assert leases.claim(Document, Queue.EDITS)


def test_an_edit_during_a_run_gets_a_run_of_its_own(document):
    document.submit(bow(document.text, "duck", "pos", "VB"))
    leased = leases.claim(Document, Queue.EDITS)
    document.submit(bow(document.text, "duck", "pos", "JJ"))
    assert leases.claim(Document, Queue.EDITS) is None
    processing.publish(leased, processing.compute(leased))
    assert served_token(document.api.get(document.url + "analysis/").json(), "duck")["pos"] == "VB"
    assert served_token(document.analysis(), "duck")["pos"] == "JJ"


def test_a_worker_that_lost_its_lease_publishes_nothing(document):
    document.submit(bow(document.text, "duck", "pos", "VB"))
    slow = leases.claim(Document, Queue.EDITS)
    stale = processing.compute(slow)
    expire_leases()
    document.submit(bow(document.text, "duck", "pos", "JJ"))
    work()
    processing.publish(slow, stale)
    assert served_token(document.analysis(), "duck")["pos"] == "JJ"


@pytest.mark.django_db(transaction=True)
def test_of_workers_that_race_only_one_gets_the_document():
    add_document("One sentence.", None)
    start = threading.Barrier(6)

    def claim(_):
        start.wait()
        try:
            return leases.claim(Document, Queue.EDITS)
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sum(claimed is not None for claimed in pool.map(claim, range(6))) == 1


@pytest.mark.django_db(transaction=True)
def test_a_lease_is_renewed_while_work_goes_on(monkeypatch):
    monkeypatch.setattr(leases, "DURATION", timedelta(seconds=0.3))
    add_document("One sentence.", None)
    leased = leases.claim(Document, Queue.EDITS)
    with leases.renewing(leased):
        assert wait_for(
            lambda: Document.objects.get().lease_expires > leased.lease_expires, "renewal"
        )


def test_a_document_that_crashes_a_step_fails_visibly_and_can_be_retried(api, document):
    Document.objects.update(convention="xx")
    api.post(document.url + "reprocess/")
    assert work() == leases.MAX_ATTEMPTS
    sweep(list(Queue))
    assert work() == 0
    assert "convention" in api.get(document.url + "analysis/?wait=5").json()["error"]
    Document.objects.update(convention="gmb")
    api.post(document.url + "reprocess/")
    assert document.analysis()["revision"] == 3
    assert api.get(document.url).json()["error"] == ""


def test_a_document_that_kills_its_workers_does_not_loop(api, document):
    api.post(document.url + "reprocess/")
    for _ in range(leases.MAX_ATTEMPTS):
        assert leases.claim(Document, Queue.EDITS)
        expire_leases()
    sweep(list(Queue))
    assert work() == 0
    assert "A worker stopped" in api.get(document.url).json()["error"]
