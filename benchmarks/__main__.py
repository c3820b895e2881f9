"""Runs the benchmarks and prints their results."""

import os
from pathlib import Path

import click

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["BLIS_NUM_THREADS"] = "1"  # Before numpy loads.

from benchmarks import (
    accurate,
    bulk_work,
    command_line,
    crowds,
    edit_loop,
    judges,
    lexical,
    peers,
    scale,
)
from benchmarks.texts import Material
from toolchain.inference.installing.download import fetch_aloud
from toolchain.inference.model_sets import ACCURATE, FAST

BENCHMARKS = {
    "peers": peers.run,
    "start-up": command_line.start_up,
    "growth": command_line.growth,
    "edit-loop": edit_loop.run,
    "crowd": crowds.crowd,
    "workers": crowds.workers,
    "bulk-work": bulk_work.run,
    "memory": bulk_work.memory,
    "alignment": lexical.alignment,
    "spelling": lexical.spelling,
    "judges": judges.run,
    "scale": scale.run,
    "full-size": scale.run_full_size,
    "accurate-peers": peers.run,
    "accurate-speed": accurate.speed,
    "accurate-encoding": accurate.encoding,
    "accurate-worker": accurate.worker,
}
USUAL = [name for name in BENCHMARKS if name != "full-size"]


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
@click.option(
    "--data",
    required=True,
    type=click.Path(exists=True, path_type=Path),
    help="As for `gmb evaluate`.",
)
def main(names: tuple[str, ...], data: Path) -> None:
    """Run the named benchmarks, or all but full-size.

    Those called accurate-… use the accurate set, and fetch its encoder if need be. The others use
    the fast set.
    """
    for name in names or USUAL:
        model_set = ACCURATE if name.startswith(ACCURATE) else FAST
        os.environ["GMB_MODELS"] = model_set  # For the processes that they spawn, too.
        if model_set == ACCURATE:
            fetch_aloud()
        for line in BENCHMARKS[name](Material(data)):
            click.echo(f"{name:<19}{model_set:<10}{line}")


main()
