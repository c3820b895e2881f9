import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotation.cycle import job_runner
from annotation.exchange.importing import files
from annotation.exchange.importing.storing import Options
from annotation.exchange.importing.uploads import run, start_import
from annotation.models import Document, Upload
from annotation.scheduling import leases
from tests.helpers import bow, served_token, work

CONLLU = """\
# newdoc id = story
# text = She'll saw im Haus.
1-2|She'll|_|_|_|_|_|_|_|_
1|She|she|PRON|PRP|Case=Nom|3|nsubj|_|_
2|'ll|will|AUX|MD|_|3|aux|_|_
3|saw|saw|VERB|VB|_|0|root|_|Gloss=dog
4-5|im|_|_|_|_|_|_|_|_
4|in|in|ADP|APPR|_|6|case|_|_
5|dem|der|DET|ART|_|6|det|_|_
6|Haus|Haus|NOUN|NN|_|3|obl|_|SpaceAfter=No
6.1|ist|sein|AUX|_|_|_|_|3:cop|_
7|.|.|PUNCT|.|_|3|punct|_|_
""".replace("|", "\t")

RELEASE = {
    "gmb/README": "Not a document.",
    "gmb/data/p00/d0030/en.drs.xml": "<xdrs/>",
    "gmb/data/p00/d0030/en.met": "title: Ships\ngenre: news\nsubcorpus: Port\n",
    "gmb/data/p00/d0030/en.raw": "New York ships sail.\n",
    "gmb/data/p00/d0030/en.tags": "New\tNNP\tN/N\tnew\tI-LOC\nYork\tNNP\tN/N\tyork\tI-LOC\n"
    "ships\tVBZ\tS\\NP/NP\tship\tI-TTL\nsail.\tNN\tN\tsail\tO\n",
    "gmb/data/p00/d0030/en.tok.off": "0 3 1001 New\n4 8 1002 York\n"
    "9 14 1003 ships\n15 20 1004 sail.\n",
    "pmb/p01/d0002/en.parse.tags": "ccg(1,\n t(np, 'He', [from:0, to:2, lemma:'male', sem:'PRO', "
    "wordnet:'male.n.02'])).\n",
    "pmb/p01/d0002/en.raw": "He",
    "pmb/p01/d0002/en.tok.off": "0 2 1001 He\n",
    "pmb/p01/d0002/nl.raw": "Hij",
}


def zipped(contents):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(contents, link=None):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as archive:
        for name, content in contents.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content.encode())
            archive.addfile(entry, io.BytesIO(content.encode()))
        if link:
            entry = tarfile.TarInfo("link.txt")
            entry.type, entry.linkname = tarfile.SYMTYPE, link
            archive.addfile(entry)
    return file.getvalue()


def outcomes(report):
    return [line["outcome"] for line in report]


def route(report, name):
    return f"/api/v1/documents/{report[0]['document']}/{name}"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", '{"text": "Café, then; go.", "title": "T", "genre": "x"}\r\n\r\n'),
        ("a.json", '[{"Text": "Café, then; go.", "title": "T", "metadata": {"genre": "x"}}]'),
        ("a.csv", 'title,text,genre\nT,"Café, then; go.",x\n'),
        ("a.csv", 'sep=;\r\nTitle;Text;genre\r\nT;"Café, then; go.";x\r\n;;\r\n'.encode("cp1252")),
        ("a.tsv", "title\ttext\tgenre\nT\tCafé, then; go.\tx".encode("utf-16")),
        (
            "a.csv.gz",
            gzip.compress('\ufefftext,genre,title\r"Café, then; go.",x,T\r'.encode(), mtime=0),
        ),
    ],
)
def test_records_however_they_were_saved(upload, name, content):
    assert outcomes(upload({name: content})) == ["stored"]
    document = Document.objects.get()
    assert (document.text, document.title) == ("Café, then; go.", "T")
    assert document.metadata["genre"] == "x"


def test_bad_records_are_reported_by_line_and_the_rest_are_stored(upload):
    lines = '{"text": "One."}\n{"text": "\\ud800"}\nnonsense\n{"title": "t"}\n{"text": "One."}\n'
    report = upload({"a.jsonl": lines, "b.csv": "body\nHi\n", "c.csv": 'text\nFine.\n"open\n'})
    assert outcomes(report) == ["stored", *["refused"] * 3, "already there", "refused", "refused"]
    assert report[2]["name"] == "a.jsonl, line 3"
    assert "no column named text" in report[5]["reason"]
    assert "line 3" in report[6]["reason"]
    assert not Upload.objects.exists()


def test_conllu_becomes_bows_and_comes_back_with_what_we_do_not_model(api, upload):
    report = upload({"a.conllu.xz": lzma.compress(CONLLU.encode())}, source="expert")
    bows = api.get(route(report, "bows/")).json()["results"]
    assert {(b["author"], b["source"], b["state"]) for b in bows} == {
        ("(import)", "expert", "applied")
    }
    assert {"layer": "pos", "text": "saw", "value": "VB"}.items() <= next(
        b for b in bows if b["text"] == "saw" and b["layer"] == "pos"
    ).items()
    written = api.get(route(report, "export/?to=conllu")).text.strip().splitlines()
    assert written.pop(2).startswith("# sent_id = ")  # UD demands one, and the file has none.
    for before, after in zip(CONLLU.splitlines(), written, strict=True):
        for old, new in zip(before.split("\t"), after.split("\t"), strict=True):
            assert old in ("_", new) or new.startswith(f"{old}|")
    assert outcomes(upload({"again.conllu": CONLLU})) == ["already there"]


def test_an_imported_value_can_be_overruled_or_retracted(api, upload):
    report = upload({"a.conllu": CONLLU})
    text = Document.objects.get().text
    api.post(route(report, "bows/"), bow(text, "saw", "lemma", "see"))
    api.post(route(report, "bows/"), bow(text, "us.", "boundary", "T"))
    work()
    assert served_token(api.get(route(report, "analysis/")).json(), "us")
    bows = api.get(route(report, "bows/")).json()["results"]
    api.post(f"/api/v1/bows/{bows[-1]['id']}/retract/")
    api.post(f"/api/v1/bows/{bows[1]['id']}/retract/")
    work()
    exported = api.get(route(report, "export/?to=conllu")).text
    assert "3\tsaw\tsee\tVERB\tVB\tVerbForm=Inf\t0\troot" in exported
    states = [b["state"] for b in api.get(route(report, "bows/")).json()["results"]]
    assert (states[:3], states.count("outvoted")) == (["applied", "retracted", "applied"], 1)
    api.post(f"/api/v1/batches/{bows[0]['batch']}/retract/")
    states = [b["state"] for b in api.get(route(report, "bows/")).json()["results"]]
    assert states.count("retracted") == len(states) - 1


def test_a_bad_line_stores_nothing_of_its_file(upload):
    (line,) = upload({"a.conllu": f"{CONLLU}\n{CONLLU}1\tbroken\n"})
    assert "line 26" in line["reason"]
    assert not Document.objects.exists()


def test_elephant_labels_hold_through_line_ends(api, upload):
    labelled = zip("a b\r\nc", "SIIOOS", strict=True)
    report = upload({"a.iob": "".join(f"{ord(c)} {label}\n" for c, label in labelled)})
    sentences = api.get(route(report, "analysis/")).json()["sentences"]
    assert [[token["text"] for token in s["tokens"]] for s in sentences] == [["a b"], ["c"]]


@pytest.mark.parametrize("packed", [zipped, tarred])
def test_release_trees(api, upload, packed):
    report = upload({"release": packed(RELEASE)})
    assert outcomes(report) == ["skipped", "stored", "stored", "stored"]
    assert "1 entity" in report[1]["reason"]
    gmb, pmb, dutch = Document.objects.order_by("pk")
    assert (gmb.title, gmb.subcorpus, dutch.language) == ("Ships", "Port", "nl")
    assert {"folder": "p00/d0030", "genre": "news"}.items() <= gmb.metadata.items()
    tokens = api.get(route(report[1:], "analysis/")).json()["sentences"][0]["tokens"]
    assert [(t["text"], t["pos"], t["entity"]) for t in tokens[:2]] == [
        ("New", "NNP", "B-LOC"),
        ("York", "NNP", "I-LOC"),
    ]
    assert tokens[-1]["text"] == "sail."
    he = served_token(api.get(f"/api/v1/documents/{pmb.pk}/analysis/").json(), "He")
    assert {"category", "semtag", "sense", "symbol"} <= set(he["corrected"])


def test_names_and_links_in_an_archive_reach_nothing(upload, tmp_path):
    (secret := tmp_path / "secret.txt").write_text("Secret.")
    outside = tmp_path / "written.txt"
    contents = {"../x.txt": "One.", str(outside): "Two.", "__MACOSX/._x.txt": "Junk."}
    assert outcomes(upload({"a.tgz": tarred(contents, str(secret))})) == ["stored"] * 2 + [
        "skipped"
    ]
    assert not outside.exists()


@pytest.mark.parametrize("packed", [zipped, tarred, lambda c: gzip.compress(c["a.txt"].encode())])
def test_an_archive_is_bounded_in_size(upload, monkeypatch, packed):
    monkeypatch.setattr(files, "_ALWAYS_ALLOWED", 0)
    (line,) = upload({"bomb": packed({"a.txt": "a" * 5_000_000})})
    assert "unpacks to over" in line["reason"]


def test_an_archive_is_bounded_in_entries_and_may_be_damaged(upload, monkeypatch):
    monkeypatch.setattr(files, "MOST_ENTRIES", 2)
    three = {f"{n}.txt": f"Text {n}." for n in range(3)}
    report = upload({"a.zip": zipped(three), "b.tgz": tarred(three)[:60], "c.txt": "Fine."})
    assert outcomes(report) == ["refused", "refused", "stored"]
    assert "over 2 entries" in report[0]["reason"]


def test_only_an_expert_imports_as_one(api_as):
    sent = {"files": [SimpleUploadedFile("a.txt", b"Hi.")], "source": "expert"}
    assert api_as("tool").post("/api/v1/imports/", sent, format="multipart").status_code == 403


def test_an_import_is_taken_up_after_its_worker_died_and_can_be_cancelled(api):
    def started():
        sent = [SimpleUploadedFile(f"{n}.txt", f"Text {n}.".encode()) for n in range(3)]
        return start_import(api.user, sent, Options())

    job = started()
    next(run(leases.claim_first(job_runner.claimable())))
    leases.reclaim_all()
    work()
    assert [line.outcome for line in job.report.all()] == ["stored"] * 3
    job = started()
    assert api.post(f"/api/v1/jobs/{job.pk}/cancel/").json()["state"] == "cancelled"
    assert work() == 0


def test_no_field_of_a_record_is_lost(upload):
    upload({"a.jsonl": f'{{"text": "A.", "id": {10**30}}}', "b.csv": "text,Text,links\nB.,C.,x\n"})
    first, second = Document.objects.order_by("pk")
    assert first.metadata["id"] == str(10**30)
    assert (second.text, second.metadata) == ("B.", {"file": "b.csv", "Text": "C.", "links": "x"})


def test_a_quotation_mark_in_unquoted_tsv_swallows_no_rows(upload):
    upload({"a.tsv": 'id\ttext\n1\t"Stop, said Al.\n2\tBo ran.\n3\tNo more"\n'})
    assert [d.text for d in Document.objects.order_by("pk")] == [
        '"Stop, said Al.',
        "Bo ran.",
        'No more"',
    ]


def test_files_without_newdoc_stay_apart_in_one_export(api, upload):
    upload({f"{word}.conllu": f"1\t{word}" + "\t_" * 8 for word in ("Yes", "No")})
    both = b"".join(api.get("/api/v1/export/?to=conllu").streaming_content)
    assert outcomes(upload({"both.conllu": both}, subcorpus="again")) == ["stored"] * 2
    assert api.get("/api/v1/export/?subcorpos=again").status_code == 400


def test_a_guessed_code_page_is_said(upload):
    (line,) = upload(
        {"a.txt": "Лиса увидела ворону на дереве и заговорила с ней.".encode("cp1251")}
    )
    assert (line["outcome"], "was read as cp1251" in line["reason"]) == ("stored", True)
