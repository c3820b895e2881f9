import pytest

from tests.helpers import gmb
from tests.mock_hub import CONTENT, WEIGHTS
from toolchain.inference.model_sets import has_encoder


def states():
    lines = gmb("models", "list").stdout.splitlines()
    return {line[:10].strip(): line[10:23].strip() for line in lines[:2]}


@pytest.fixture
def source(tmp_path):
    for name, content in CONTENT.items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def test_the_default_is_accurate_once_its_encoder_is_there(mock_hub, monkeypatch):
    assert states() == {"fast": "in use", "accurate": "unavailable"}
    assert mock_hub.requests == []
    fetched = gmb("models", "get")
    assert (fetched.exit_code, fetched.stdout) == (0, "")
    assert states() == {"fast": "ready", "accurate": "in use"}
    assert "already" in gmb("models", "get").stderr
    monkeypatch.setenv("GMB_MODELS", "fast")
    assert states() == {"fast": "in use", "accurate": "ready"}


def test_a_failed_fetch_ends_with_its_cause(mock_hub):
    mock_hub.fault = "missing"
    result = gmb("models", "get")
    assert result.exit_code == 1
    assert result.stderr.splitlines()[-1] == (
        f"Error: {WEIGHTS} cannot be fetched from 127.0.0.1: the answer was 404 Not Found."
    )


def test_the_encoder_is_taken_from_a_folder_with_no_network(mock_hub, source):
    assert gmb("models", "get", "--from", source).exit_code == 0
    assert has_encoder()
    assert (source / WEIGHTS).exists()
    assert mock_hub.requests == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), (b"cut", "it has 3 bytes"), (CONTENT[WEIGHTS][::-1], "its checksum")],
    ids=["missing", "cut", "altered"],
)
def test_a_folder_with_other_files_is_refused_in_one_line(mock_hub, source, content, cause):
    (source / WEIGHTS).unlink()
    if content:
        (source / WEIGHTS).write_bytes(content)
    result = gmb("models", "get", "--from", source)
    (line,) = result.stderr.splitlines()
    assert line.startswith(f"Error: {source / WEIGHTS}: {cause}")
    assert (result.exit_code, has_encoder()) == (1, False)


@pytest.mark.parametrize("command", [["analyze", "-"], ["models", "list"], ["serve"]])
def test_a_bad_gmb_models_is_a_clear_error(monkeypatch, command):
    monkeypatch.setenv("GMB_MODELS", "best")
    result = gmb(*command, stdin="Go.")
    assert result.exit_code == 1
    assert result.stderr == "Error: GMB_MODELS must be fast or accurate, not “best”.\n"


def test_analysing_downloads_nothing_by_itself(mock_hub):
    assert gmb("analyze", "-", stdin="The fox slept.").exit_code == 0
    assert mock_hub.requests == []
