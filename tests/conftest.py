import os
import shutil
from contextlib import ExitStack, contextmanager

import pytest
from hypothesis import settings
from platformdirs import user_cache_path
from rest_framework.test import APIClient

from annotation import rate_limits
from annotation.accounts.services import add_user, replace_token
from benchmarks.servers import postgres_programs, running_postgres, running_redis
from benchmarks.sites import link_encoder, running_site
from tests.mock_hub import pin_small_files, running_hub
from toolchain.inference.installing import download, hub
from toolchain.inference.model_sets import ACCURATE, MODEL_SETS, encoder_folder, using
from toolchain.paths import home

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=80)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail if any test is skipped.")


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if skipped:
        terminalreporter.section(f"{len(skipped)} TESTS DID NOT RUN", "!", red=True, bold=True)
        for reason in sorted({report.longrepr[2] for report in skipped}):
            terminalreporter.line(reason, red=True, bold=True)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True)
def fresh_rates():
    rate_limits.requests.clear()
    rate_limits.previews.clear()
    rate_limits.attempts.clear()


@pytest.fixture
def api_as(db):
    """Makes an account with a role, and gives a client that has its token."""

    def client_for(role, name=None):
        client = APIClient()
        client.user = add_user(name or role, role)
        client.credentials(HTTP_AUTHORIZATION=f"Token {replace_token(client.user)}")
        return client

    return client_for


@pytest.fixture
def api(api_as):
    return api_as("expert", "ada")


@pytest.fixture(scope="session")
def real_encoder():
    """The real encoder's folder, in a cache that all test processes and later runs share.

    The first to need it downloads it. Only being offline is a reason to skip.
    """
    cache = os.environ.get("GMB_TEST_CACHE") or user_cache_path("gmb-explorer-tests")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GMB_HOME", str(cache))
        try:
            download.fetch_aloud()
        except hub.UnreachableError as error:
            pytest.skip(f"The accurate set is NOT TESTED, for want of its encoder: {error}")
        return encoder_folder()


@pytest.fixture(scope="session")
def installed_encoder(real_encoder):
    """Puts the real encoder in the tests' own GMB_HOME."""
    link_encoder(real_encoder, home())


@pytest.fixture
def accurate(installed_encoder, monkeypatch):
    """Runs a test, and the commands that it starts, with the accurate set."""
    monkeypatch.setenv("GMB_MODELS", ACCURATE)
    with using(ACCURATE):
        yield ACCURATE


@pytest.fixture(params=MODEL_SETS)
def either_set(request):
    """Runs a test with each set, and gives the set's name."""
    return request.getfixturevalue("accurate") if request.param == ACCURATE else request.param


@pytest.fixture
def mock_hub(monkeypatch, tmp_path):
    """An empty GMB_HOME and no GMB_MODELS, with a local server in place of huggingface.co."""
    with running_hub() as server:
        pin_small_files(monkeypatch)
        monkeypatch.setenv("GMB_HOME", str(tmp_path / "home"))
        monkeypatch.setenv("HF_ENDPOINT", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for variable in ("GMB_MODELS", "HF_HUB_OFFLINE"):
            monkeypatch.delenv(variable, raising=False)
        yield server


@pytest.fixture(scope="session")
def postgres():
    programs = postgres_programs() or pytest.skip("PostgreSQL is not installed (postgresql).")
    with running_postgres(programs) as server:
        yield server


@pytest.fixture(scope="session")
def deploy(request, tmp_path_factory):
    """Starts a real site of either kind, with the fast set unless the variables say otherwise."""

    @contextmanager
    def deployed(kind, files=None, encoder=None, **variables):
        folder = tmp_path_factory.mktemp(kind)
        for name, content in (files or {}).items():
            (folder / name).parent.mkdir(parents=True)
            (folder / name).write_bytes(content)
        if encoder:
            link_encoder(encoder, folder)
        with ExitStack() as stack:
            redis = None
            if kind == "team":
                if not shutil.which("redis-server"):
                    pytest.skip("Redis is not installed (redis-server).")
                variables["DATABASE_URL"] = request.getfixturevalue("postgres").new_database()
                redis = stack.enter_context(running_redis())
                variables["CELERY_BROKER_URL"] = redis.url
            site = stack.enter_context(running_site(folder, **variables))
            site.redis = redis
            yield site

    return deployed
