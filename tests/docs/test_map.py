"""The map in docs/architecture.md names the folders that there are."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGES = ("gmb", "frontend", "annotation", "bows", "toolchain", "benchmarks")
SOURCE_SUFFIXES = {".py", ".js", ".css", ".html"}
INDENT = 2


def mapped_folders():
    """A line of the map starts with one or more folders, indented under their parent."""
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    section = page.split("## A map of the folders\n")[1].split("\n## ")[0]
    folders, parents = set(), []
    for drawing in re.findall(r"```text\n(.*?)```", section, re.DOTALL):
        for indent, names in re.findall(r"^( *)((?:\S+/ )*\S+/)(?: {2}|$)", drawing, re.MULTILINE):
            del parents[len(indent) // INDENT :]
            folders.update(Path(*parents, name) for name in names.split())
            parents.append(names)
    return folders


def test_the_map_names_every_folder_of_source_code():
    files = (file for package in PACKAGES for file in (ROOT / package).rglob("*"))
    folders = {file.parent.relative_to(ROOT) for file in files if file.suffix in SOURCE_SUFFIXES}
    assert folders - mapped_folders() == set()


def test_the_map_names_no_folder_that_is_gone():
    assert {folder for folder in mapped_folders() if not (ROOT / folder).is_dir()} == set()
