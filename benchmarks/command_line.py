"""How quickly the command starts, and how its cost grows with a document."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.edit_loop import USUAL_TOKENS
from benchmarks.sites import Site
from benchmarks.texts import Material, opening

_RUNS = 5


def start_up(material: Material) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "one.txt")
        file.write_text("The fox did not reach the grapes.")
        for arguments in (["--help"], ["analyze", file.name]):
            seconds = statistics.median(
                [site.cost(*arguments).seconds for _ in range(_RUNS + 1)][1:]
            )
            yield f"gmb {arguments[0]}: median {seconds:.2f} s"


def growth(material: Material) -> Iterator[str]:
    """Beyond what one sentence costs, which is mostly loading."""
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "text.txt")
        costs = {}
        for tokens in (1, 1, USUAL_TOKENS, 10 * USUAL_TOKENS, 100 * USUAL_TOKENS):
            file.write_text(opening(material.text, tokens) if tokens > 1 else "A fox did not run.")
            costs[tokens] = site.cost("analyze", file.name)
        base = costs.pop(1)
        yield f"one sentence: {base.seconds:.1f} s, {base.mebibytes:.0f} MiB"
        for tokens, (seconds, mebibytes) in costs.items():
            more = seconds - base.seconds, mebibytes - base.mebibytes
            each = f"{more[0] * 1000 / tokens:.2f} ms and {more[1] * 1024 / tokens:.1f} KiB a token"
            yield f"{tokens:,} tokens: {more[0]:.1f} s and {more[1]:.0f} MiB more, {each}"
