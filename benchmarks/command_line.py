"""How quickly the command starts, and how its cost grows with a document."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.edit_loop import USUAL_TOKENS
from benchmarks.measures import KIB_A_MIB
from benchmarks.sites import Site
from benchmarks.texts import Material, opening

_RUNS = 5
_DOCUMENT_TOKENS = USUAL_TOKENS, 10 * USUAL_TOKENS, 100 * USUAL_TOKENS


def start_up(material: Material) -> Iterator[str]:
    """Time `gmb --help`, and `gmb analyze` of one sentence."""
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "one.txt")
        file.write_text("The fox did not reach the grapes.")
        for arguments in (["--help"], ["analyze", file.name]):
            site.cost(*arguments)  # The first run fills the caches, and is not counted.
            seconds = statistics.median(site.cost(*arguments).seconds for _ in range(_RUNS))
            yield f"gmb {arguments[0]}: median {seconds:.2f} s"


def growth(material: Material) -> Iterator[str]:
    """Measure what longer documents cost beyond one sentence, whose cost is mostly loading."""
    with tempfile.TemporaryDirectory() as folder:
        site, file = Site(Path(folder), {}), Path(folder, "text.txt")
        file.write_text("A fox did not run.")
        site.cost("analyze", file.name)  # The first run fills the caches, and is not counted.
        base = site.cost("analyze", file.name)
        yield f"one sentence: {base.seconds:.1f} s, {base.mebibytes:.0f} MiB"
        for tokens in _DOCUMENT_TOKENS:
            file.write_text(opening(material.text, tokens))
            cost = site.cost("analyze", file.name)
            seconds, mebibytes = cost.seconds - base.seconds, cost.mebibytes - base.mebibytes
            more = f"{seconds:.1f} s and {mebibytes:.0f} MiB more"
            each = f"{seconds * 1000 / tokens:.2f} ms and {mebibytes * KIB_A_MIB / tokens:.1f} KiB"
            yield f"{tokens:,} tokens: {more}, {each} a token"
