import signal

import psutil
import pytest

from benchmarks.servers import wait_for
from tests.helpers import bow, served_token

TEXT = "I saw her duck."
LONG = "".join(f"The fox saw {number} grapes. " for number in range(1500))


def wait_until_leased(site, document):
    leased = f"Document.objects.filter(pk={document}).exclude(lease=None)"
    site.run("shell", "-c", f"import time\nwhile not {leased}.exists(): time.sleep(0.01)")


@pytest.fixture(scope="module")
def team(deploy):
    with deploy("team") as site:
        site.api = site.client("ada")
        yield site


def test_a_dead_broker_fails_no_save(team):
    document = team.api.add(TEXT)
    team.api.analysis(document)
    team.redis.stop()
    revision = team.api.submit(document, bow(TEXT, "saw", "pos", "NN"))
    team.redis.start()
    assert served_token(team.api.analysis(document, revision), "saw")["pos"] == "NN"


def test_the_site_outlives_a_restart_of_postgresql(team, postgres):
    document = team.api.add(TEXT)
    team.api.analysis(document)
    postgres.stop()
    assert team.api.get(f"{team.url}/healthz").status_code == 503
    postgres.start()
    revision = team.api.submit(document, bow(TEXT, "saw", "pos", "NN"))
    assert served_token(team.api.analysis(document, revision), "saw")["pos"] == "NN"


def test_a_killed_workers_document_is_taken_up_while_edits_go_first(team):
    short = team.api.add(TEXT)
    team.api.analysis(short)
    long = team.api.add(LONG)
    wait_until_leased(team, long)
    team.stop("worker")
    revision = team.api.submit(short, bow(TEXT, "saw", "pos", "NN"))
    team.start_worker()
    team.api.analysis(short, revision)
    assert team.api.get(f"documents/{long}/").json()["processed_revision"] == 0
    assert len(team.api.analysis(long)["sentences"]) == 1500


def test_stopping_a_worker_stops_all_of_its_processes_and_shows(team):
    parent = team.processes["worker"]
    family = psutil.Process(parent.pid).children(recursive=True)
    parent.send_signal(signal.SIGTERM)
    parent.wait(60)
    assert wait_for(lambda: not any(each.is_running() for each in family), "the children to end")
    waiting = team.api.get(f"documents/{team.api.add(TEXT)}/analysis/")
    assert (waiting.status_code, waiting.json()["stalled"]) == (202, True)


def test_the_embedded_site_takes_up_its_work_after_a_kill(deploy):
    with deploy("embedded") as site:
        client = site.client("ada")
        document = client.add(LONG)
        client.submit(document, bow(LONG, "saw", "pos", "NN"))
        wait_until_leased(site, document)
        site.stop("serve")
        site.start_server()
        assert served_token(client.analysis(document, 2), "saw")["pos"] == "NN"
