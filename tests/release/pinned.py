"""Reads the pinned releases, and runs this folder's scripts against a site."""

import json
import lzma
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]
SECRET_KEY = "the example site's key, which is no secret"


@dataclass(frozen=True)
class Release:
    folder: Path

    def __str__(self):
        return self.folder.name

    @property
    def backup(self):
        return self.folder / "backup.zip"

    def read(self, name):
        return json.loads(lzma.decompress((self.folder / f"{name}.json.xz").read_bytes()))

    def unpack_database(self, home):
        path = home / "gmb.sqlite3"
        path.write_bytes(lzma.decompress((self.folder / "site.sqlite3.xz").read_bytes()))
        return path


RELEASES = [Release(backup.parent) for backup in sorted(FOLDER.glob("*/backup.zip"))]


def output_of(script, home, *arguments, database_url=""):
    """The JSON that a script prints. It has its own process, as Django opens one site in each."""
    variables = {
        "DJANGO_SETTINGS_MODULE": "gmb.settings",
        "GMB_HOME": str(home),
        "GMB_SECRET_KEY": SECRET_KEY,
        "GMB_ALLOWED_HOSTS": "testserver",
        "GMB_URL": "",
        "DATABASE_URL": database_url,
        "CELERY_BROKER_URL": "",
    }
    command = [sys.executable, "-m", f"tests.release.{script}", *map(str, arguments)]
    result = subprocess.run(
        command, cwd=ROOT, env=os.environ | variables, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)
