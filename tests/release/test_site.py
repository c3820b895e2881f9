"""A released site opens whole: from its SQLite file or its backup, and on either database.

Nothing here depends on what the present models predict.
"""

import hashlib
import json
import sqlite3
import zipfile
from contextlib import closing

import pytest

from tests.release.comparing import differences
from tests.release.pinned import output_of
from toolchain.inference.adapters import Adapter
from toolchain.inference.store import model_version


def rows_in_database(path):
    with closing(sqlite3.connect(path)) as database:
        database.row_factory = sqlite3.Row
        names = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: {row[0]: dict(row) for row in database.execute(f"SELECT * FROM {name}")}
            for (name,) in names
            if not name.startswith(("sqlite_", "search_index"))
        }


def rows_in_backup(path):
    with zipfile.ZipFile(path) as archive:
        return {
            name: [
                dict(zip(table["columns"], json.loads(line), strict=True))
                for line in archive.read(f"{name}.jsonl").splitlines()
            ]
            for name, table in json.loads(archive.read("manifest.json"))["tables"].items()
        }


def assert_whole(release, backup, answers):
    assert list(differences(rows_in_backup(release.backup), rows_in_backup(backup))) == []
    assert list(differences(release.read("answers"), answers)) == []


def by_id(listing):
    return {each["id"]: each for each in listing["results"]}


def documents_in(answers):
    return [route.removesuffix("analysis/") for route in answers if route.endswith("analysis/")]


def assert_usable(release, visit):
    """The pages open, and remaking the documents keeps all that people have said of them."""
    pages = dict(visit["pages"])
    assert pages.pop("sign in") == 302
    assert {address: status for address, status in pages.items() if status != 200} == {}

    before, after = release.read("answers"), visit["remade"]
    for document in documents_in(before):
        details = after[document]
        assert (details["processed_revision"], details["error"]) == (details["revision"], "")
        gold = {layer for layer, grade in before[document]["grades"].items() if grade == "gold"}
        assert {details["grades"].get(layer) for layer in gold} <= {"gold"}
    for log in (route for route in before if route.endswith("bows/")):
        for pk, old in by_id(before[log]).items():
            new = by_id(after[log])[pk]
            if old["author"] != "(projection)":  # Those follow the English models.
                expected = "applied" if old["state"] == "pending" else old["state"]
                assert (new["state"], new["value"]) == (expected, old["value"]), old
    for translation in after["translations/"]["results"]:
        progress = translation["processed_revision"], translation["error"]
        assert progress == (translation["revision"], "")
    for document in (each["id"] for each in before["documents/"]["results"]):
        assert document in by_id(after["documents/"])
    assert len(after["documents/"]["results"]) == len(before["documents/"]["results"]) + 1
    assert {job["state"] for job in after["jobs/"]["results"]} == {"finished"}
    assert_approved_values_hold(before, after)
    assert_imported_trees_hold(before, after)


def assert_imported_trees_hold(before, after):
    (swans,) = (each for each in documents_in(before) if before[each]["title"] == "swans")
    (sentence,) = after[swans + "analysis/"]["sentences"]
    assert [token["head"] for token in sentence["tokens"]] == [*["12:16"] * 3, "root", "12:16"]
    assert all({"head", "deprel"} <= set(token["corrected"]) for token in sentence["tokens"])


def assert_approved_values_hold(before, after):
    (gold,) = (each for each in documents_in(before) if before[each]["grade"] == "gold")
    assert after[gold]["grade"] == "gold"
    kept = {"start", "end", *before[gold]["grades"]}
    old, new = (
        [token for each in answers[gold + "analysis/"]["sentences"] for token in each["tokens"]]
        for answers in (before, after)
    )
    approved = [{key: token[key] for key in kept & token.keys()} for token in old]
    assert all({"pos", "category", "sense"} <= token.keys() for token in approved)
    assert list(differences(approved, new)) == []


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    """The released SQLite file, migrated: its rows, a new backup of it, and a visit to it."""
    home = tmp_path_factory.mktemp("upgraded")
    release.unpack_database(home)
    arguments = "--backup", home / "backup.zip", "--copy", home / "migrated.sqlite3", "--use"
    return home, output_of("visit", home, *arguments)


def test_the_pinned_site_has_rows_in_every_table_and_bows_in_every_state(release, tmp_path):
    assert all(rows_in_database(release.unpack_database(tmp_path)).values())
    states = {bow["state"] for bow in release.read("answers")["documents/1/bows/"]["results"]}
    assert states == {"pending", "applied", "outvoted", "unmatched", "unsatisfiable", "retracted"}


def test_the_sqlite_file_migrates_with_every_row_and_answer(release, upgraded, tmp_path):
    home, visit = upgraded
    old = rows_in_database(release.unpack_database(tmp_path))
    assert list(differences(old, rows_in_database(home / "migrated.sqlite3"))) == []
    assert_whole(release, home / "backup.zip", visit["answers"])


def test_its_pages_open_and_its_documents_are_remade_with_their_bows(release, upgraded):
    assert_usable(release, upgraded[1])


def test_its_adapter_loads(upgraded):
    versions = rows_in_database(upgraded[0] / "migrated.sqlite3")["annotation_modelversion"]
    (adopted,) = (each for each in versions.values() if each["state"] == "adopted")
    assert hashlib.sha256(adopted["content"]).hexdigest() == adopted["digest"]
    adapter = Adapter.from_bytes(adopted["content"])
    assert adapter.from_features[adapter.features.index("word today")].any()


def test_its_adapter_is_in_use_or_shown_as_outdated(upgraded):
    (adopted,) = (
        v for v in upgraded[1]["answers"]["models/"]["results"] if v["state"] == "adopted"
    )
    is_replaced = adopted["base"] != model_version(adopted["model"])
    assert adopted["standing"] == ("outdated" if is_replaced else "in use")


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_the_backup_restores_whole(release, database, request, tmp_path):
    url = request.getfixturevalue("postgres").new_database() if database == "postgresql" else ""
    arguments = "--restore", release.backup, "--backup", tmp_path / "again.zip"
    visit = output_of("visit", tmp_path, *arguments, database_url=url)
    assert_whole(release, tmp_path / "again.zip", visit["answers"])


def test_the_sqlite_site_moves_to_postgresql_and_works_there(release, upgraded, postgres, tmp_path):
    arguments = "--restore", upgraded[0] / "backup.zip", "--backup", tmp_path / "again.zip", "--use"
    visit = output_of("visit", tmp_path, *arguments, database_url=postgres.new_database())
    assert_whole(release, tmp_path / "again.zip", visit["answers"])
    assert_usable(release, visit)
