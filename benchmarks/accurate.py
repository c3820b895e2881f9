"""The accurate set's targets: its speed against spaCy, what an edit encodes, a worker's memory."""

import json
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path

import psutil

from benchmarks import peers
from benchmarks.edit_loop import USUAL_TOKENS, edit_times
from benchmarks.measures import KIB_A_MIB, median_and_p95
from benchmarks.sites import Site, link_encoder, on_each_deployment
from benchmarks.texts import Material, as_json_lines, opening
from toolchain.inference.encoders import encoder_runs
from toolchain.inference.installing.download import whole_encoder
from toolchain.inference.model_sets import ACCURATE, using
from toolchain.pipeline import analyze

_TOKENS = range(22, 29)
"""The lengths that count as 25 tokens."""
_SENTENCES = 200
_WARMING_SENTENCES = 30
_SENTENCES_A_TURN = 10
_BULK_DOCUMENTS = 120
"""Enough to fill the encoder's memory of sentences."""


def speed(material: Material) -> Iterator[str]:
    """Time single sentences of about 25 tokens, from text to DRS, beside spaCy's whole pipeline."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        yield process.submit(_timed_beside_spacy, _sentences(material)).result()


def _sentences(material: Material) -> list[str]:
    """Pick sentences of the right length, no two of which have the same words."""
    found: dict[tuple[str, ...], str] = {}
    for text in material.documents():
        for sentence in analyze(text, layers=()).sentences:
            if len(sentence.tokens) in _TOKENS:
                words = tuple(token.reading for token in sentence.tokens)
                found[words] = text[sentence.start : sentence.end]
        if len(found) >= _WARMING_SENTENCES + _SENTENCES:
            break
    return list(found.values())[: _WARMING_SENTENCES + _SENTENCES]


def _timed_beside_spacy(sentences: list[str]) -> str:
    """Give each sentence to each of the two in a call of its own, taking turns."""
    contenders: dict[str, Callable[[str], object]] = {"ours": analyze}
    if find_spec("spacy"):
        contenders["spaCy"] = peers.load_spacy(peers.WHOLE_PIPELINE)
    warming, timed = sentences[:_WARMING_SENTENCES], sentences[_WARMING_SENTENCES:]
    times: dict[str, list[float]] = {name: [] for name in contenders}
    with using(ACCURATE):
        for contender in contenders.values():
            for sentence in warming:
                contender(sentence)
        peers.collect_as_a_worker()
        runs_before = encoder_runs()
        for first in range(0, len(timed), _SENTENCES_A_TURN):
            turn = timed[first : first + _SENTENCES_A_TURN]
            for name, contender in contenders.items():
                times[name] += [_milliseconds(contender, sentence) for sentence in turn]
    ours = statistics.mean(times["ours"])
    peer = "spaCy is NOT INSTALLED"
    if "spaCy" in times:
        theirs = statistics.mean(times["spaCy"])
        peer = f"spaCy {theirs:.1f} ms, so {ours / theirs:.1f} times as long (target: at most 8)"
    runs = f"{encoder_runs() - runs_before} encoder runs for {len(timed)} sentences"
    return f"a sentence of 25 tokens, text to DRS: {ours:.1f} ms, {peer}; {runs}"


def _milliseconds(contender: Callable[[str], object], sentence: str) -> float:
    started = time.process_time()
    contender(sentence)
    return 1000 * (time.process_time() - started)


def encoding(material: Material) -> Iterator[str]:
    """Count the encoder's runs for each kind of edit, in the process that analysed the document."""
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {"GMB_MODELS": ACCURATE}), Path(folder, "text.txt")
        link_encoder(whole_encoder(), site.home)
        file.write_text(opening(material.text, USUAL_TOKENS))
        site.run("import", str(file), "--later")
        for change, runs in json.loads(site.call("encoder_runs_by_change")).items():
            yield f"encoder runs for {change}: {runs:.1f}"


def worker(material: Material) -> Iterator[str]:
    """Time edits, and weigh the largest process of a worker that has also done bulk work."""
    return on_each_deployment(lambda site: _worked_hard(site, material), model_set=ACCURATE)


def _worked_hard(site: Site, material: Material) -> Iterator[str]:
    """Take those measurements on one running site."""
    admin = site.client("benchmark", "admin")
    admin.wait_until_idle(admin.upload("corpus.jsonl", as_json_lines(material, _BULK_DOCUMENTS)))
    times = edit_times(admin, admin.add(opening(material.text, USUAL_TOKENS)))
    yield f"{USUAL_TOKENS} tokens, an edit: {median_and_p95(times)}"
    parent = psutil.Process(site.processes.get("worker", site.processes["serve"]).pid)
    peak = max(_peak_mebibytes(each.pid) for each in [parent, *parent.children(recursive=True)])
    yield f"a worker's largest process, at its peak: {peak:.0f} MiB (target: under 1 GB, 954 MiB)"


def _peak_mebibytes(pid: int) -> float:
    """Give the most resident memory that a process has had, shared pages included. Needs Linux."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    (kibibytes,) = (line.split()[1] for line in lines if line.startswith("VmHWM:"))
    return int(kibibytes) / KIB_A_MIB
