"""What imports, exports and reprocessing cost: in memory, in storage, and to people who edit."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.edit_loop import USUAL_TOKENS, edit_times
from benchmarks.servers import wait_for
from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, as_json_lines, opening

_FEW = 20


def run(material: Material) -> Iterator[str]:
    return on_each_deployment(lambda site: _edits_beside_bulk_work(site, material))


def memory(material: Material) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "corpus.jsonl")
        file.write_text(as_json_lines(material, _FEW))
        site.run("import", str(file))
        annotated = site.run("export", "--to", "conllu").stdout
        exports = []
        for copies in (5, 50):
            site.call("replicate", _FEW, copies)
            exports.append(site.cost("export", "--to", "iob").mebibytes)
        yield f"export: peak {exports[0]:.0f} MiB for 100 documents, {exports[1]:.0f} MiB for 1,000"
        imports = []
        for documents in (500, 5000):
            file.write_text(as_json_lines(material, documents))
            imports.append(
                site.cost("import", str(file), "--later", f"--subcorpus={documents}").mebibytes
            )
        few, many = imports
        yield f"import: peak {few:.0f} MiB for 500 documents, {many:.0f} MiB for 5,000"

        before = int(site.call("size_of_log"))
        file.with_suffix(".conllu").write_text(annotated)
        site.run("import", str(file.with_suffix(".conllu")), "--later")
        tokens = annotated.count("TokenRange=")
        cost = (int(site.call("size_of_log")) - before) / tokens
        yield f"imported BOWs, on nine layers: {cost:.0f} bytes a token"


def _edits_beside_bulk_work(site: Site, material: Material) -> Iterator[str]:
    admin = site.client("benchmark", "admin")

    usual_text = opening(material.text, USUAL_TOKENS)

    def edit() -> float:
        document = admin.add(usual_text)
        return statistics.median(edit_times(admin, document, 40))

    usual = edit()
    yield f"an edit on a quiet site: median {usual:.0f} ms"
    lines = as_json_lines(material, 70)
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
            wait_for(partial(admin.is_idle, job), name, seconds=900, pause=1)
    admin.post(f"jobs/{job}/cancel/")
    yield f"a BOW of its own: {_cost_of_a_bow(site, admin, material):.0f} bytes"


def _cost_of_a_bow(site: Site, client: Client, material: Material) -> float:
    document, before = client.add(material.text[:5000]), int(site.call("size_of_log"))
    tokens = [t for sentence in client.analysis(document)["sentences"] for t in sentence["tokens"]]
    bows = [
        {k: t[k] for k in ("start", "end", "text")} | {"layer": "pos", "value": t["pos"]}
        for t in tokens
    ]
    client.submit(document, bows * 4)
    return (int(site.call("size_of_log")) - before) / (4 * len(bows))
