import pytest

from annotation.cycle.dispatch import work_once
from annotation.models import Document, Queue
from annotation.site import reprocessing
from tests.helpers import work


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
