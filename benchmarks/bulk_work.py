"""What imports, exports and reprocessing cost: in memory, in storage, and to people who edit."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.edit_loop import USUAL_TOKENS, edit_times
from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, as_json_lines, opening

_ANALYSED_DOCUMENTS = 20
_EXPORTED_DOCUMENTS = 100, 1000
_IMPORTED_DOCUMENTS = 500, 5000
_BULK_DOCUMENTS = 70
"""Enough for a job to outlast the edits that are timed beside it."""
_EDITS = 40
_CORRECTED_CHARACTERS = 5000
_BOWS_A_TOKEN = 4


def run(material: Material) -> Iterator[str]:
    """Time edits on a quiet site, during an import and during reprocessing."""
    return on_each_deployment(lambda site: _edits_beside_bulk_work(site, material))


def memory(material: Material) -> Iterator[str]:
    """Measure the peak memory of small and large exports and imports, and what BOWs take up."""
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "corpus.jsonl")
        file.write_text(as_json_lines(material, _ANALYSED_DOCUMENTS))
        site.run("import", str(file))
        annotated = site.run("export", "--to", "conllu").stdout

        peaks = {}
        for documents in _EXPORTED_DOCUMENTS:
            site.call("replicate", _ANALYSED_DOCUMENTS, documents // _ANALYSED_DOCUMENTS)
            peaks[documents] = site.cost("export", "--to", "iob").mebibytes
        yield f"export: {_described(peaks)}"

        peaks = {}
        for documents in _IMPORTED_DOCUMENTS:
            file.write_text(as_json_lines(material, documents))
            cost = site.cost("import", str(file), "--later", f"--subcorpus={documents}")
            peaks[documents] = cost.mebibytes
        yield f"import: {_described(peaks)}"

        before = int(site.call("size_of_log"))
        file.with_suffix(".conllu").write_text(annotated)
        site.run("import", str(file.with_suffix(".conllu")), "--later")
        growth = int(site.call("size_of_log")) - before
        tokens = annotated.count("TokenRange=")
        yield f"imported BOWs, on nine layers: {growth / tokens:.0f} bytes a token"


def _described(peaks: dict[int, float]) -> str:
    """Describe peaks of memory, given by their numbers of documents."""
    return "peak " + ", ".join(
        f"{mebibytes:.0f} MiB for {documents:,} documents" for documents, mebibytes in peaks.items()
    )


def _edits_beside_bulk_work(site: Site, material: Material) -> Iterator[str]:
    """Compare an edit's median time with and without a job running."""
    admin = site.client("benchmark", "admin")

    usual_text = opening(material.text, USUAL_TOKENS)

    def edit() -> float:
        document = admin.add(usual_text)
        return statistics.median(edit_times(admin, document, _EDITS))

    usual = edit()
    yield f"an edit on a quiet site: median {usual:.0f} ms"
    lines = as_json_lines(material, _BULK_DOCUMENTS)
    jobs: dict[str, Callable[[], int]] = {
        "an import": lambda: admin.upload("corpus.jsonl", lines, subcorpus="bulk"),
        "reprocessing": lambda: admin.post("reprocess/", json={"subcorpus": "bulk"}).json()["id"],
    }
    for name, start in jobs.items():
        job = start()
        busy = edit()
        if admin.is_idle(job):
            raise RuntimeError(f"{name} ended before the edits did.")
        yield f"an edit during {name}: median {busy:.0f} ms, ratio {busy / usual:.1f}"
        if name == "an import":
            admin.wait_until_idle(job)
    admin.post(f"jobs/{job}/cancel/")
    yield f"a BOW of its own: {_cost_of_a_bow(site, admin, material):.0f} bytes"


def _cost_of_a_bow(site: Site, client: Client, material: Material) -> float:
    """Give the bytes by which the log grows for each BOW that comes through the API."""
    document = client.add(material.text[:_CORRECTED_CHARACTERS])
    before = int(site.call("size_of_log"))
    bows = [
        {
            "layer": "pos",
            "start": token["start"],
            "end": token["end"],
            "text": token["text"],
            "value": token["pos"],
        }
        for token in client.tokens(document)
    ] * _BOWS_A_TOKEN
    client.submit(document, bows)
    return (int(site.call("size_of_log")) - before) / len(bows)
