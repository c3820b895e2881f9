import json
import zipfile

from benchmarks.sites import Site, running_site
from tests.annotation.exchange.test_importing import CONLLU
from tests.helpers import bow


def tables(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


def test_a_backup_moves_a_site_from_sqlite_to_postgresql_whole(deploy, postgres, tmp_path):
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    (tmp_path / "a.conllu").write_text(CONLLU)
    with deploy("embedded") as old:
        ada = old.client("ada")
        document = ada.add(text := "I saw her duck 🦆.", metadata={"n": 1}, status="accepted")
        ada.submit(document, [bow(text, "duck", "pos", "VB"), bow(text, "saw", "lemma", "saw")])
        ada.post("bows/2/retract/")
        old.run("import", str(tmp_path / "a.conllu"))
        ada.analysis(document + 1)
        before = ada.analysis(document, 3), ada.get(f"documents/{document}/bows/").json()
        old.run("release", "v1")
        old.run("backup", str(first))
        assert "new, empty one" in old.run("restore", str(first), check=False).stderr

    variables = {"DATABASE_URL": postgres.new_database()}
    new = Site(tmp_path, variables)
    (tmp_path / "cut.zip").write_bytes(first.read_bytes()[:-200])
    assert "nothing was restored" in new.run("restore", "cut.zip", check=False).stderr
    new.run("restore", str(first))
    new.run("backup", str(second))
    assert tables(second) == tables(first)
    with running_site(tmp_path, **variables) as new:
        ada.base_url = f"{new.url}/api/v1/"
        assert (ada.analysis(document), ada.get(f"documents/{document}/bows/").json()) == before
        assert ada.get("search/?q=her duck").json()["results"][0]["start"] == 6
        assert ada.add("Ids go on.") == document + 2
