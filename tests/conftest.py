import shutil
from contextlib import ExitStack, contextmanager

import pytest
from hypothesis import settings
from rest_framework.test import APIClient

from annotation import rate_limits
from annotation.accounts.services import add_user, replace_token
from benchmarks.servers import postgres_programs, running_postgres, running_redis
from benchmarks.sites import running_site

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
def postgres():
    programs = postgres_programs() or pytest.skip("PostgreSQL is not installed (postgresql).")
    with running_postgres(programs) as server:
        yield server


@pytest.fixture(scope="session")
def deploy(request, tmp_path_factory):
    """Starts a real site of either kind."""

    @contextmanager
    def deployed(kind, files=None):
        home = tmp_path_factory.mktemp(kind)
        for name, content in (files or {}).items():
            (home / name).parent.mkdir(parents=True)
            (home / name).write_bytes(content)
        with ExitStack() as stack:
            variables, redis = {}, None
            if kind == "team":
                if not shutil.which("redis-server"):
                    pytest.skip("Redis is not installed (redis-server).")
                variables["DATABASE_URL"] = request.getfixturevalue("postgres").new_database()
                redis = stack.enter_context(running_redis())
                variables["CELERY_BROKER_URL"] = redis.url
            site = stack.enter_context(running_site(home, **variables))
            site.redis = redis
            yield site

    return deployed
