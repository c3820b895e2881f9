"""A folder's manifest of checksums, by which later damage to its files is noticed."""

import hashlib
import json
from functools import lru_cache
from pathlib import Path

MANIFEST = "manifest.json"

_FILES_REMEMBERED = 8


def seal(folder: Path, version: str) -> None:
    """Note a finished folder's version and the checksums of its files."""
    files = sorted(file for file in folder.iterdir() if file.name != MANIFEST)
    manifest = {"version": version, "sha256": {file.name: checksum(file) for file in files}}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n")


def fault_of(folder: Path, version: str) -> str:
    """Why a sealed folder cannot be used, as the end of a sentence about it; empty if it can."""
    if not folder.exists():
        return "is not installed"
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["version"] != version:
            return "was built for another version of GMB Explorer"
        for name, expected in manifest["sha256"].items():
            if _present_checksum(folder / name) != expected:
                return f"is damaged ({name} has changed)"
    except OSError as error:
        return f"is damaged ({Path(error.filename or folder).name}: {error.strerror})"
    except (ValueError, LookupError, TypeError, AttributeError):
        return f"is damaged ({MANIFEST} cannot be understood)"
    return ""


def checksum(file: Path) -> str:
    """A file's SHA-256, in hexadecimal."""
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def _present_checksum(file: Path) -> str:
    """A file's checksum. A process reads the file again only if it has been written to."""
    status = file.stat()
    return _checksum_as_of(file, status.st_ino, status.st_size, status.st_ctime_ns)


@lru_cache(_FILES_REMEMBERED)
def _checksum_as_of(file: Path, *signature: int) -> str:
    return checksum(file)
