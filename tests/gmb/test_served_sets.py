"""Real servers and workers, with either set of models."""

import pytest

from benchmarks.servers import free_port, wait_for
from benchmarks.sites import Site, link_encoder
from tests.helpers import bow, served_token
from tests.mock_hub import running_hub

TEXT = "I saw her duck. It was a joke."


@pytest.fixture
def hub():
    with running_hub() as server:
        yield server


@pytest.fixture
def site(tmp_path, hub):
    """A site with no encoder and no GMB_MODELS, whose server is not yet started."""
    variables = {"HF_ENDPOINT": hub.url, "HF_HUB_OFFLINE": "", "no_proxy": "127.0.0.1"}
    site = Site(tmp_path, {"GMB_MODELS": "", **variables})
    yield site
    for name in list(site.processes):
        site.stop(name)


def test_a_plain_server_downloads_nothing_and_offers_the_accurate_set(site, hub):
    site.start_server()
    admin = site.client("ada", "admin")
    admin.analysis(admin.add(TEXT))
    assert "It uses the fast set" in site.log("serve")
    assert "gmb models get" in site.log("serve")
    assert hub.requests == []


def test_with_no_network_make_run_says_so_and_serves_with_the_fast_set(site):
    site.environment["HF_ENDPOINT"] = f"http://127.0.0.1:{free_port()}"
    site.start_server("127.0.0.1", "--fetch")
    for words in ("(500 MB", "cannot be fetched from 127.0.0.1", "It uses the fast set"):
        assert words in site.log("serve")


def test_make_run_fetches_nothing_for_the_fast_set(site, hub):
    site.environment["GMB_MODELS"] = "fast"
    site.start_server("127.0.0.1", "--fetch")
    assert hub.requests == []


def test_a_server_that_must_be_accurate_fetches_and_stops_if_that_fails(site, hub):
    site.environment["GMB_MODELS"] = "accurate"
    result = site.run("serve", "--port", "0", check=False)
    assert result.returncode == 1
    assert "tokenizer.json from 127.0.0.1 was thrown away" in result.stderr.splitlines()[-1]


def test_a_site_takes_the_accurate_set_once_it_starts_with_the_encoder(site, real_encoder):
    site.start_server()
    admin = site.client("ada", "admin")
    document = admin.add(TEXT)
    revision = admin.submit(document, bow(TEXT, "duck", "pos", "VB"))
    admin.analysis(document, revision)
    site.stop("serve")
    link_encoder(real_encoder, site.home)
    site.start_server()
    assert served_token(admin.analysis(document, revision + 1), "duck")["pos"] == "VB"
    state = admin.get("site/").json()
    assert (state["model_set"], state["outdated"], state["failed"]) == ("accurate", 0, 0)


def test_a_worker_without_the_encoder_waits_says_why_and_then_goes_on(deploy, real_encoder):
    with deploy("team", GMB_MODELS="") as site:
        admin = site.client("ada", "admin")
        elsewhere = Site(site.home / "elsewhere", {**site.environment})
        elsewhere.environment["GMB_HOME"] = str(elsewhere.home)
        link_encoder(real_encoder, elsewhere.home)
        elsewhere.run("models", "use", "accurate")
        document = admin.add(TEXT)

        def reasons():
            return list(admin.get("site/").json()["waiting_workers"].values())

        wait_for(lambda: len(reasons()) == 2, "both queues to wait")
        assert all("whose encoder is not installed here" in reason for reason in reasons())
        assert admin.get(f"documents/{document}/analysis/").json()["stalled"]
        link_encoder(real_encoder, site.home)
        assert served_token(admin.analysis(document), "was")["lemma"] == "be"
        wait_for(lambda: "goes on" in site.log("worker") and not reasons(), "the worker")
        assert "waits. The site uses the accurate set" in site.log("worker")
