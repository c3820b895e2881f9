"""Fetching the encoder, against a local server. The fixture `real_encoder` does the real thing."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.servers import free_port, wait_for
from tests.mock_hub import CONTENT, COPYING, WEIGHTS
from toolchain.errors import InputError
from toolchain.inference.installing import download, hub
from toolchain.inference.installing.seals import MANIFEST
from toolchain.inference.model_sets import encoder_fault, encoder_folder, has_encoder, set_in_use
from toolchain.inference.roberta import WIDTH, Roberta


def left_on_disk():
    """The names beside the encoder's folder, and its own, apart from the lock."""
    return {path.name for path in encoder_folder().parent.iterdir() if path.suffix != ".lock"}


def test_the_real_encoder_is_whole_and_runs_and_its_source_is_gone(real_encoder):
    sizes = {file.name: file.stat().st_size for file in real_encoder.iterdir()}
    assert set(sizes) == {"network.onnx", "tokenizer.json", MANIFEST}
    assert sum(sizes.values()) == pytest.approx(download.BUILT_BYTES, rel=0.05)
    assert Roberta(real_encoder)(["Foxes", "sleep"]).shape == (2, WIDTH)


def test_a_fetch_says_what_it_takes_and_happens_once(mock_hub, capsys):
    download.fetch_aloud()
    said = capsys.readouterr()
    assert said.out == ""
    assert "FacebookAI/roberta-base from 127.0.0.1 (1 MB" in said.err
    assert "100%" in said.err
    assert has_encoder()
    assert left_on_disk() == {"roberta"}
    asked = len(mock_hub.requests)
    download.fetch_aloud()
    assert (len(mock_hub.requests), capsys.readouterr().err) == (asked, "")


def test_a_request_says_nothing_of_the_user(mock_hub, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "made-up")
    download.fetch_aloud()
    assert mock_hub.requests[0][0] == "/FacebookAI/roberta-base/resolve/main/tokenizer.json"
    for _, headers in mock_hub.requests:
        assert set(headers) == {"Host", "User-Agent", "Accept-Encoding", "Connection"}
        assert headers["User-Agent"] == "gmb-explorer"


def test_a_proxy_is_used(mock_hub, monkeypatch):
    behind_it = f"http://127.0.0.1:{free_port()}"
    monkeypatch.setenv("HF_ENDPOINT", behind_it)
    monkeypatch.setenv("http_proxy", mock_hub.url)
    monkeypatch.setenv("no_proxy", "")
    download.fetch_aloud()
    assert all(path.startswith(behind_it) for path, _ in mock_hub.requests)
    assert has_encoder()


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("missing", "the answer was 404"),
        ("cut", "it has 512,000 bytes, where the published file has 1,024,000"),
        ("altered", "its checksum is not that of the published file"),
        ("endless", "where the published file has 1,024,000"),
        ("silent", "no answer came in time"),
        ("stalled", "no answer came in time"),
    ],
)
def test_a_broken_download_is_named_and_leaves_nothing(mock_hub, monkeypatch, fault, cause):
    mock_hub.fault = fault
    with monkeypatch.context() as impatient:
        if fault in ("silent", "stalled"):
            impatient.setattr(hub, "SECONDS_OF_SILENCE", 1)
        with pytest.raises(InputError, match=f"{WEIGHTS}.*127.0.0.1.*{cause}"):
            download.fetch_aloud()
    assert left_on_disk() == set()
    mock_hub.fault = ""
    download.fetch_aloud()
    assert has_encoder()


def test_the_first_answer_can_be_given_less_time(mock_hub):
    mock_hub.fault, mock_hub.failing = "silent", "tokenizer.json"
    with pytest.raises(hub.UnreachableError, match="no answer came in time"):
        download.fetch_aloud(seconds_to_answer=0.1)


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("HF_HUB_OFFLINE", "1", "HF_HUB_OFFLINE is set"),
        ("HF_ENDPOINT", "mirror", "HF_ENDPOINT must look like"),
    ],
)
def test_the_environment_can_stop_a_fetch(mock_hub, monkeypatch, variable, value, cause):
    monkeypatch.setenv(variable, value)
    with pytest.raises(InputError, match=cause):
        download.fetch_aloud()
    assert mock_hub.requests == []


def test_an_abandoned_fetch_leaves_nothing_and_frees_the_lock(mock_hub):
    progress = download.fetch()
    assert next(progress) > 0
    assert not has_encoder()
    progress.close()
    assert left_on_disk() == set()
    download.fetch_aloud()
    assert has_encoder()


def test_what_a_killed_fetch_left_is_not_used_and_is_cleared(mock_hub):
    half_built = encoder_folder().with_suffix(".part") / "built"
    half_built.mkdir(parents=True)
    (half_built / "network.onnx").write_bytes(b"half")
    assert encoder_fault() == "is not installed"
    download.fetch_aloud()
    assert (encoder_folder() / "network.onnx").read_bytes() == CONTENT[WEIGHTS]
    assert left_on_disk() == {"roberta"}


def test_of_two_fetches_at_once_one_waits_and_downloads_nothing(mock_hub):
    mock_hub.fault = "stalled"
    with ThreadPoolExecutor() as pool:
        first = pool.submit(list, download.fetch())
        wait_for(lambda: mock_hub.requests, "the first fetch")
        second = download.fetch()
        waited = next(second)
        mock_hub.released.set()
        assert first.result()[-1] == download.download_size()
    assert [waited, *second] == [0]
    assert sum(path == f"/files/{WEIGHTS}" for path, _ in mock_hub.requests) == 1
    assert has_encoder()


def test_too_little_room_is_said_before_anything_is_downloaded(mock_hub, monkeypatch, tmp_path):
    monkeypatch.setattr(download, "BUILT_BYTES", 2 * shutil.disk_usage(tmp_path).total)
    with pytest.raises(InputError, match=r"needs \d+ MB in .*encoders, and \d+ MB are free"):
        download.fetch_aloud()
    assert mock_hub.requests == []


def test_a_disk_that_fills_during_the_download_leaves_nothing(mock_hub):
    progress = download.fetch()
    next(progress)
    (encoder_folder().with_suffix(".part") / WEIGHTS).symlink_to("/dev/full")
    with pytest.raises(InputError, match=r"cannot be written to .*No space left on device"):
        list(progress)
    assert left_on_disk() == set()


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("pathlib.Path('/dev/full').write_text('the rest')", "No space left on device"),
        ("import os; os.kill(os.getpid(), 9)", "perhaps for lack of memory"),
    ],
)
def test_a_build_that_fails_leaves_nothing(mock_hub, monkeypatch, ending, cause):
    monkeypatch.setattr(download, "_BUILD", COPYING + ending)
    with pytest.raises(InputError, match=f"could not be built.*{cause}"):
        download.fetch_aloud()
    assert left_on_disk() == set()


def changed(name, change):
    file = encoder_folder() / name
    file.write_bytes(change(file.read_bytes()))


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda: changed("network.onnx", lambda content: content[:-1]), "network.onnx has changed"),
        (lambda: changed("network.onnx", lambda content: content[::-1]), "has changed"),
        (lambda: (encoder_folder() / "network.onnx").unlink(), "network.onnx: No such file"),
        (lambda: (encoder_folder() / MANIFEST).unlink(), "manifest.json: No such file"),
        (lambda: changed(MANIFEST, lambda content: content[:20]), "cannot be understood"),
        (lambda: changed(MANIFEST, lambda _: b'{"version": "0"}'), "for another version"),
    ],
)
def test_a_damaged_encoder_is_never_used_and_can_be_fetched_again(mock_hub, caplog, damage, fault):
    download.fetch_aloud()
    damage()
    assert set_in_use() == "fast"
    assert fault in caplog.text
    with pytest.raises(InputError, match=f"{fault}.*gmb models get"):
        download.whole_encoder()
    download.fetch_aloud()
    assert download.whole_encoder() == encoder_folder()
    assert left_on_disk() == {"roberta"}


def test_only_gmb_models_has_a_missing_encoder_fetched_for_use(mock_hub, monkeypatch):
    with pytest.raises(InputError, match="is not installed"):
        download.whole_encoder()
    assert mock_hub.requests == []
    monkeypatch.setenv("GMB_MODELS", "accurate")
    assert (download.whole_encoder() / "network.onnx").exists()
