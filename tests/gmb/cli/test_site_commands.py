import socket

import pytest

from benchmarks.sites import Site


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path, {})


def test_import_reprocess_and_status_without_a_server(site, tmp_path):
    folder = tmp_path / "texts"
    (folder / "inner").mkdir(parents=True)
    for name, content in {
        "a.txt": b"Al ran.",
        "inner/b.txt": b"Bo sat.",
        "c.txt": b"\0",
        ".DS_Store": b"\0",
    }.items():
        (folder / name).write_bytes(content)

    first = site.run("import", str(folder), check=False)
    assert (first.returncode, len(first.stdout.splitlines())) == (1, 2)
    assert "c.txt: Line 1 has a NUL" in first.stderr
    assert "2 stored, 0 already there, 0 skipped, 1 refused" in first.stderr
    assert "1 queued" in site.run("reprocess", "2", "--later").stderr
    status = dict(
        map(str.strip, line.split(":")) for line in site.run("status").stdout.splitlines()
    )
    assert (status["documents"], status["tokens"], status["waiting in bulk"]) == ("2", "6", "1")
    assert "There is no document 9" in site.run("reprocess", "9", check=False).stderr


def test_the_secret_key_is_generated_and_private(site):
    site.run("check")
    key = site.home / "secret-key"
    assert len(key.read_text()) > 50
    assert key.stat().st_mode & 0o077 == 0


def test_a_taken_name_is_refused(site):
    site.run("adduser", "ada", "--role", "expert")
    assert "already exists" in site.run("adduser", "ada", "--role", "admin", check=False).stderr


@pytest.mark.parametrize(
    ("variables", "command", "cause"),
    [
        ({"DATABASE_URL": "mysql://x"}, "status", "DATABASE_URL must look like"),
        ({}, "worker", "CELERY_BROKER_URL"),
    ],
)
def test_bad_configuration_is_one_line(tmp_path, variables, command, cause):
    (line,) = Site(tmp_path, variables).run(command, check=False).stderr.splitlines()
    assert cause in line


def test_a_busy_port_is_one_line(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        (line,) = site.run(
            "serve", "--port", str(taken.getsockname()[1]), check=False
        ).stderr.splitlines()
    assert "Try --port" in line
