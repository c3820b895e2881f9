"""Pins a release. Run `python -m tests.release.pin` on the commit that is released.

It writes a folder named after the version, and the tests here then hold every later commit to it:

    site.sqlite3.xz     the database of `example_site`, with a release archive among its rows
    backup.zip          `gmb backup` of that site
    answers.json.xz     what that site answered (`visit`)
    openapi.json.xz     the schema of the REST API
    surface.json.xz     commands, pages, tasks, variables, library names, migrations (`surface`)

A folder is never made again or edited.
"""

import json
import lzma
import os
import sys
import tempfile
import tomllib
from pathlib import Path

from tests.release.pinned import FOLDER, ROOT, SECRET_KEY, Release, output_of


def pin(release, home):
    os.environ.update(
        GMB_HOME=str(home),
        GMB_SECRET_KEY=SECRET_KEY,
        GMB_ALLOWED_HOSTS="testserver",
        DATABASE_URL="",
        CELERY_BROKER_URL="",
    )
    from gmb.startup import open_site

    open_site()
    from tests.release import example_site

    example_site.fill()
    assert not example_site.empty_tables(), example_site.empty_tables()
    visit = output_of(
        "visit", home, "--backup", home / "backup.zip", "--copy", home / "copy.sqlite3"
    )

    files = {
        "site.sqlite3": (home / "copy.sqlite3").read_bytes(),
        "answers.json": as_json(visit["answers"]),
    }
    for name, content in output_of("surface", home).items():
        files[f"{name}.json"] = as_json(content)
    release.folder.mkdir()
    release.backup.write_bytes((home / "backup.zip").read_bytes())
    for name, content in files.items():
        assert not any(str(path).encode() in content for path in (home, ROOT, sys.prefix)), name
        (release.folder / f"{name}.xz").write_bytes(lzma.compress(content))


def as_json(content):
    return json.dumps(content, indent=1, ensure_ascii=False).encode()


if __name__ == "__main__":
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    if (FOLDER / version).exists():
        sys.exit(f"Version {version} is pinned already.")
    with tempfile.TemporaryDirectory() as folder:
        pin(Release(FOLDER / version), Path(folder))
