import os
import signal
import subprocess
from contextlib import contextmanager

import psutil
import pytest
import redis

from benchmarks.servers import wait_for
from tests.faults.editors import TEXT, editing

LONG = "".join(f"The fox saw {number} grapes. " for number in range(120))


@pytest.fixture(scope="module", params=["embedded", "team"])
def site(request, deploy):
    with deploy(request.param, files={"models/xx-tagger/tables.json.xz": b"damaged"}) as site:
        site.api, site.is_team = site.client("ada"), request.param == "team"
        site.database = request.getfixturevalue("postgres") if site.is_team else None
        yield site


def on_a_team(test):
    return pytest.mark.parametrize("site", ["team"], indirect=True)(test)


def test_the_worker_is_killed_in_the_middle_of_a_task(site):
    """On the embedded site that is the web server too."""
    with editing(site):
        document = site.api.add(LONG)
        wait_for(
            lambda: site.query(f"SELECT lease FROM annotation_document WHERE id = {document}"),
            "a lease",
            pause=0.01,
        )
        site.stop("worker" if site.is_team else "serve")
        assert (
            site.query(f"SELECT processed_revision FROM annotation_document WHERE id = {document}")
            == 0
        )
        site.start_worker() if site.is_team else site.start_server()
    assert len(site.api.analysis(document)["sentences"]) == 120


def test_a_document_crashes_a_step(site):
    with editing(site):
        address = f"documents/{site.api.add(TEXT, language='xx')}/"
        assert "LZMAError" in wait_for(lambda: site.api.get(address).json()["error"], "the error")


@contextmanager
def no_room_on_disk(site):
    """No process of the database may write past the start of a file."""
    first = psutil.Process(site.database.pid if site.is_team else site.processes["serve"].pid)

    def limit(size):
        owner = first.username() if os.geteuid() == 0 else None
        for each in (first, *first.children()):
            subprocess.run(["prlimit", f"--pid={each.pid}", f"--fsize={size}:"], user=owner)

    limit(0)
    try:
        yield
    finally:
        site.database.restart() if site.is_team else limit("unlimited")


def test_the_disk_quota_is_full(site):
    with editing(site) as editors, no_room_on_disk(site):
        wait_for(lambda: editors.refusals[503], "a refusal")
    assert set(+editors.refusals) == {503}


@on_a_team
def test_the_web_server_is_killed(site):
    with editing(site):
        site.stop("serve")
        site.start_server()


@on_a_team
def test_redis_is_flushed_and_stopped_and_no_save_fails(site):
    with editing(site) as editors:
        for _ in range(3):
            redis.Redis.from_url(site.redis.url).flushall()
            editors.go_on(2)
        site.redis.stop()
        editors.go_on()
        site.redis.start()
    assert not +editors.refusals


@on_a_team
def test_postgresql_is_restarted(site):
    with editing(site):
        site.database.stop()
        assert site.api.get(f"{site.url}/healthz").status_code == 503
        site.database.start()


@on_a_team
def test_stopping_a_worker_stops_all_of_its_processes_and_shows(site):
    parent = site.processes["worker"]
    family = psutil.Process(parent.pid).children(recursive=True)
    parent.send_signal(signal.SIGTERM)
    parent.wait(60)
    assert wait_for(lambda: not any(each.is_running() for each in family), "the children to end")
    address = f"documents/{site.api.add(TEXT)}/analysis/"
    assert wait_for(lambda: site.api.get(address).json()["stalled"], "the site to notice")
    site.start_worker()
