"""Installs the accurate set's encoder, from huggingface.co or from a folder.

The files are pinned by size and checksum, and the encoder takes its place only when it is complete.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout
from tqdm import tqdm

from toolchain.errors import InputError
from toolchain.inference.installing import hub
from toolchain.inference.installing.seals import checksum, seal
from toolchain.inference.model_sets import (
    ACCURATE,
    ROBERTA_VERSION,
    demanded_set,
    encoder_fault,
    encoder_folder,
    has_encoder,
)


class Pinned(NamedTuple):
    """A published file, which is used only if it is exactly this."""

    name: str
    size: int
    sha256: str


REPOSITORY = "FacebookAI/roberta-base"
FILES = (
    # The small one comes first, and shows quickly whether the server can be reached.
    Pinned(
        "tokenizer.json",
        1_355_863,
        "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
    ),
    Pinned(
        "model.safetensors",
        498_818_054,
        "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
    ),
)
MEGABYTE = 10**6
BUILT_BYTES = 115 * MEGABYTE
"""About how much the installed encoder takes. The published files are not kept."""

_BUILD = """import pathlib, sys
from toolchain.inference.installing.roberta_graph import build
build(*map(pathlib.Path, sys.argv[1:]))"""
_SECONDS_BETWEEN_LOCK_ATTEMPTS = 0.5
_SECONDS_BETWEEN_LOGGED_BARS = 5


def download_size() -> int:
    """How many bytes a fetch takes from the network."""
    return sum(file.size for file in FILES)


def described_download() -> str:
    """What a fetch takes, from where, and how large it is."""
    size, kept = download_size() / MEGABYTE, BUILT_BYTES / MEGABYTE
    return f"{REPOSITORY} from {hub.host()} ({size:.0f} MB, of which {kept:.0f} MB are kept)"


def whole_encoder() -> Path:
    """The folder of an encoder that can be used. Only `GMB_MODELS=accurate` has it fetched."""
    if demanded_set() == ACCURATE:
        fetch_aloud()
    if fault := encoder_fault():
        raise InputError(f"The accurate set's encoder {fault}. `gmb models get` fetches it.")
    return encoder_folder()


def fetch_aloud(seconds_to_answer: float | None = None) -> None:
    """Fetch the encoder unless it is there, saying so with a progress bar on standard error."""
    if has_encoder():
        return
    print(f"Fetching the accurate set's encoder: {described_download()}.", file=sys.stderr)
    # In a log, every redrawing of the bar stays.
    pace = {} if sys.stderr.isatty() else {"mininterval": _SECONDS_BETWEEN_LOGGED_BARS}
    with (
        tqdm(desc="Fetching", total=download_size(), unit="B", unit_scale=True, **pace) as bar,  # type: ignore[call-overload]
        closing(fetch(seconds_to_answer)) as progress,
    ):
        for done in progress:
            bar.update(done - bar.n)
    print(f"The encoder is in {encoder_folder()}.", file=sys.stderr)


def fetch(seconds_to_answer: float | None = None) -> Generator[int, None, None]:
    """Download and install the encoder unless it is there, yielding how many bytes have come.

    `seconds_to_answer` limits the wait for the server's first answer. Closing the generator
    abandons the fetch, and leaves nothing behind.
    """
    with _naming_disk_faults():
        lock = _lock()
        while not _acquired(lock):  # Another process is fetching, and may leave us nothing to do.
            yield 0
        try:
            if not has_encoder():
                with _workshop(download_size() + BUILT_BYTES) as workshop:
                    yield from _download_all(workshop, seconds_to_answer)
                    _install(workshop, workshop)
        finally:
            lock.release()


def install_from(source: Path) -> None:
    """Install the encoder from a folder that holds the published files."""
    for file in FILES:
        try:
            fault = _mismatch(source / file.name, file)
        except OSError as error:
            needed = " and ".join(each.name for each in FILES)
            fault = f"{error.strerror}. The folder needs {needed} of {REPOSITORY}"
        if fault:
            raise InputError(f"{source / file.name}: {fault}.")
    with _naming_disk_faults(), _lock():
        if not has_encoder():
            with _workshop(BUILT_BYTES) as workshop:
                _install(source, workshop)


def _install(source: Path, workshop: Path) -> None:
    """Build the encoder in the workshop, and then move it to its place in one step."""
    built = workshop / "built"
    _build(source, built)
    seal(built, ROBERTA_VERSION)
    if os.path.lexists(encoder_folder()):
        encoder_folder().rename(workshop / "damaged")
    built.rename(encoder_folder())


def _build(source: Path, target: Path) -> None:
    """Build the encoder in a process of its own, since that takes more memory than a worker has."""
    command = [sys.executable, "-P", "-c", _BUILD, str(source), str(target)]
    same_imports = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    result = subprocess.run(command, env=same_imports, capture_output=True, text=True)
    if result.returncode:
        last_line = result.stderr.strip().rpartition("\n")[2]
        cause = last_line or "it was stopped, perhaps for lack of memory"
        raise InputError(f"The encoder could not be built in {target.parent}: {cause}.")


def _lock() -> FileLock:
    encoder_folder().parent.mkdir(parents=True, exist_ok=True)
    return FileLock(encoder_folder().with_suffix(".lock"))


def _acquired(lock: FileLock) -> bool:
    try:
        lock.acquire(_SECONDS_BETWEEN_LOCK_ATTEMPTS)
    except Timeout:
        return False
    return True


@contextmanager
def _workshop(needed_bytes: int) -> Iterator[Path]:
    """An empty folder beside the encoder's, with room for so many bytes. Hold the lock for it."""
    folder = encoder_folder().with_suffix(".part")
    shutil.rmtree(folder, ignore_errors=True)  # A killed process leaves its own behind.
    if (free := shutil.disk_usage(folder.parent).free) < needed_bytes:
        raise InputError(
            f"Installing the encoder needs {needed_bytes / MEGABYTE:.0f} MB in {folder.parent}, "
            f"and {free / MEGABYTE:.0f} MB are free."
        )
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _naming_disk_faults() -> Iterator[None]:
    """Turn a full or closed disk into an error that a person can act on."""
    try:
        yield
    except OSError as error:
        place = encoder_folder().parent
        raise InputError(f"The encoder cannot be written to {place}: {error.strerror}.") from None


def _download_all(folder: Path, seconds_to_answer: float | None) -> Iterator[int]:
    """Download and check each file, yielding how many bytes have come in all."""
    done = 0
    for file in FILES:
        with (folder / file.name).open("wb") as copy:
            for piece in hub.pieces(
                REPOSITORY, file.name, file.size, None if done else seconds_to_answer
            ):
                done += copy.write(piece)
                yield done
        if fault := _mismatch(folder / file.name, file):
            raise InputError(f"{file.name} from {hub.host()} was thrown away: {fault}.")


def _mismatch(path: Path, file: Pinned) -> str:
    """How a file differs from the published one; empty if it does not."""
    if (size := path.stat().st_size) != file.size:
        return f"it has {size:,} bytes, where the published file has {file.size:,}"
    if checksum(path) != file.sha256:
        return "its checksum is not that of the published file"
    return ""
