"""Times an edit, from POSTing a BOW to holding the new analysis, on both deployments."""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

import psutil

from benchmarks.measures import BYTES_A_MIB, median_and_p95, milliseconds_since
from benchmarks.sites import Client, Site, on_each_deployment
from benchmarks.texts import Material, opening

USUAL_TOKENS = 450
"""The length of the GMB's average document."""
_LARGE_TOKENS = 10 * USUAL_TOKENS
_EDITS = 80
_LARGE_EDITS = 15
_FULL_RUNS = 3
_BOUNDARY_SHARE = 0.25


def run(material: Material) -> Iterator[str]:
    """Time edits to a usual document and to a large one, and weigh the worker afterwards."""
    return on_each_deployment(lambda site: _measure(site, material))


def _measure(site: Site, material: Material) -> Iterator[str]:
    """Take the measurements on one running site."""
    client = site.client("benchmark")
    usual = edit_times(client, client.add(opening(material.text, USUAL_TOKENS)))
    yield f"{USUAL_TOKENS} tokens, an edit: {median_and_p95(usual)}"

    large = client.add(opening(material.text, _LARGE_TOKENS))
    edit = statistics.median(edit_times(client, large, _LARGE_EDITS))

    def reprocess() -> int:
        return int(client.post(f"documents/{large}/reprocess/").json()["revision"])

    full = statistics.median(_timed(client, large, reprocess) for _ in range(_FULL_RUNS))
    times = f"an edit {edit:.0f} ms, a full run {full:.0f} ms"
    yield f"{_LARGE_TOKENS} tokens: {times}, ratio {edit / full:.2f}"

    worker = psutil.Process(site.processes.get("worker", site.processes["serve"]).pid)
    # Proportional sizes, so that pages which forked processes share count once.
    processes = [worker, *worker.children(recursive=True)]
    sizes = [process.memory_full_info().pss / BYTES_A_MIB for process in processes]
    yield f"worker: {sum(sizes):.0f} MiB in all, {max(sizes):.0f} MiB in its largest process"


def edit_times(
    client: Client,
    document: int,
    edits: int = _EDITS,
    pause: Callable[[random.Random], float] | None = None,
) -> list[float]:
    """Make edits at random places, and give the milliseconds that each took.

    There are three tag corrections to each boundary correction. `pause` gives the seconds to rest
    before an edit.
    """
    rng = random.Random(document)
    tokens = client.tokens(document)

    def bow() -> dict[str, Any]:
        token = rng.choice(tokens)
        start, text = token["start"], token["text"]
        if rng.random() < _BOUNDARY_SHARE:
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
        if pause:
            time.sleep(pause(rng))
        times.append(_timed(client, document, lambda: client.submit(document, bow())))
    return times


def _timed(client: Client, document: int, change: Callable[[], int]) -> float:
    """Give the milliseconds from making a change, which returns a revision, to its analysis."""
    started = time.perf_counter()
    client.analysis(document, change())
    return milliseconds_since(started)
