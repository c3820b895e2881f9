"""The loop over real HTTP, on both deployments."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.helpers import bow, served_token

TEXT = "I saw her duck. It was a joke."
ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module", params=["embedded", "team"])
def site(request, deploy):
    with deploy(request.param) as site:
        yield site


@pytest.fixture(scope="module")
def client(site):
    with site.client("ada") as client:
        yield client


def test_a_waiting_reader_gets_the_next_revision(client):
    document = client.add(TEXT)
    client.analysis(document)
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(client.get, f"documents/{document}/analysis/?revision=2&wait=30")
        client.submit(document, bow(TEXT, "saw", "pos", "NN"))
        assert served_token(waiting.result().json(), "saw")["lemma"] == "saw"


def test_a_wait_that_runs_out_is_a_202(client):
    response = client.get(f"documents/{client.add(TEXT)}/analysis/?revision=9&wait=0.2")
    assert response.status_code == 202
    assert "gmb-hold" not in response.headers


def test_more_readers_can_wait_than_there_are_threads(client):
    document = client.add(TEXT)
    client.analysis(document)
    with ThreadPoolExecutor(40) as pool:
        pages = [
            pool.submit(client.get, f"documents/{document}/changes/?since=1&wait=30")
            for _ in range(40)
        ]
        assert client.get(f"documents/{document}/analysis/?revision=2&wait=1").status_code == 202
        assert not any(page.done() for page in pages)
        client.submit(document, bow(TEXT, "saw", "pos", "NN"))
        assert {page.result().json()["processed_revision"] for page in pages} == {2}


def test_edits_at_the_same_moment_are_all_stored_once(client):
    document = client.add(TEXT)

    def submit(number):
        body, key = bow(TEXT, "duck", "lemma", f"duck{number}"), {"Idempotency-Key": str(number)}
        return client.post(f"documents/{document}/bows/", json=body, headers=key).json()["revision"]

    with ThreadPoolExecutor(8) as pool:
        revisions = list(pool.map(submit, [number // 2 for number in range(40)]))
    assert set(revisions) == set(range(2, 22))
    analysis = client.analysis(document, 21)
    bows = client.get(f"documents/{document}/bows/").json()["results"]
    assert [each["state"] for each in bows] == ["outvoted"] * 19 + ["applied"]
    assert served_token(analysis, "duck")["lemma"] == bows[-1]["value"]


@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_request_is_refused(client, chunked):
    body = b" " * (16 * 2**20 + 1)
    response = client.post("documents/", content=iter([body]) if chunked else body)
    assert (response.status_code, "16 MiB" in response.json()["detail"]) == (413, True)


def test_what_the_command_line_imports_is_analysed_by_the_running_worker(site, client):
    (site.home / "story.txt").write_text("The children slept.")
    document = int(site.run("import", "story.txt").stdout.split()[0])
    assert served_token(client.analysis(document), "children")["lemma"] == "child"
    assert "none running" not in site.run("status").stdout


def test_the_database_tests_pass_on_postgresql_too(postgres):
    folders = ["tests/annotation", "tests/frontend"]
    environment = os.environ | {"GMB_TEST_DATABASE_URL": postgres.new_database()}
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *folders],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout
