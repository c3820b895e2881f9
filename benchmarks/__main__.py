"""Runs the benchmarks and prints their figures."""

from pathlib import Path

import click

from benchmarks import bulk_work, edit_loop, judges, layers, scale
from benchmarks.texts import prose

BENCHMARKS = {
    "layers": layers.run,
    "edit-loop": edit_loop.run,
    "bulk-work": bulk_work.run,
    "memory": bulk_work.memory,
    "judges": judges.run,
    "scale": scale.run,
    "full-size": scale.run_full_size,
}
USUAL = [name for name in BENCHMARKS if name != "full-size"]


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
@click.option("--text", type=click.Path(exists=True, path_type=Path), help="[default: the samples]")
def main(names: tuple[str, ...], text: Path | None) -> None:
    for name in names or USUAL:
        for line in BENCHMARKS[name](prose(text)):
            click.echo(line)


main()
