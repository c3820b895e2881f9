"""From POSTing a BOW to holding the new analysis, on both deployments."""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

import psutil

from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, opening

USUAL_TOKENS = 450
_EDITS, _LARGE_EDITS, _FULL_RUNS = 80, 15, 3


def run(material: Material) -> Iterator[str]:
    return on_each_deployment(lambda site: _measure(site, material))


def _measure(site: Site, material: Material) -> Iterator[str]:
    client = site.client("benchmark")
    usual = edit_times(client, client.add(opening(material.text, USUAL_TOKENS)))
    p95 = statistics.quantiles(usual, n=20)[-1]
    median = statistics.median(usual)
    yield f"{USUAL_TOKENS} tokens, an edit: median {median:.0f} ms, p95 {p95:.0f} ms"

    large = client.add(opening(material.text, 10 * USUAL_TOKENS))
    edit = statistics.median(edit_times(client, large, _LARGE_EDITS))

    def reprocess() -> int:
        return int(client.post(f"documents/{large}/reprocess/").json()["revision"])

    full = statistics.median(_timed(client, large, reprocess) for _ in range(_FULL_RUNS))
    times = f"an edit {edit:.0f} ms, a full run {full:.0f} ms"
    yield f"{10 * USUAL_TOKENS} tokens: {times}, ratio {edit / full:.2f}"

    worker = psutil.Process(site.processes.get("worker", site.processes["serve"]).pid)
    # Proportional sizes, so that pages which forked processes share count once.
    sizes = [p.memory_full_info().pss / 2**20 for p in (worker, *worker.children(recursive=True))]
    yield f"worker: {sum(sizes):.0f} MiB in all, {max(sizes):.0f} MiB in its largest process"


def edit_times(
    client: Client,
    document: int,
    edits: int = _EDITS,
    pause: Callable[[random.Random], float] | None = None,
) -> list[float]:
    """Three tag corrections to each boundary correction, at random places."""
    rng = random.Random(document)
    tokens = [t for sentence in client.analysis(document)["sentences"] for t in sentence["tokens"]]

    def bow() -> dict[str, Any]:
        token = rng.choice(tokens)
        start, text = token["start"], token["text"]
        if rng.random() < 0.25:
            return {
                "layer": "boundary",
                "start": start,
                "end": start + 1,
                "text": text[0],
                "value": rng.choice("ST"),
            }
        tag = rng.choice(["NN", "VB", "JJ", "NNP"])
        return {"layer": "pos", "start": start, "end": token["end"], "text": text, "value": tag}

    times = []
    for _ in range(edits):
        time.sleep(pause(rng) if pause else 0)
        times.append(_timed(client, document, lambda: client.submit(document, bow())))
    return times


def _timed(client: Client, document: int, change: Callable[[], int]) -> float:
    started = time.perf_counter()
    client.analysis(document, change())
    return (time.perf_counter() - started) * 1000
