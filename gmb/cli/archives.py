"""Commands that take the corpus out, and the one that brings a backup in."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from gmb.cli import options
from toolchain.errors import InputError, located
from toolchain.formats import WRITERS

_OWNER_ONLY = 0o077
"""The umask under which no one else can read a new file."""


def _follow(steps: Iterable[object], doing: str, unit: str) -> None:
    """Run some work to its end, with a progress bar that counts its steps."""
    from tqdm import tqdm

    for _ in tqdm(steps, doing, unit=f" {unit}", disable=None):
        pass


@click.command()
@options.selection
@click.option("--to", type=click.Choice(list(WRITERS)), default="json", show_default=True)
@click.option(
    "-o", "--out", "--output", "out", type=options.FILE, help="A .zip gets a file a document."
)
@options.with_site
def export(to: str, out: Path | None, **selection: Any) -> None:
    """Write documents, or all of them, to standard output or a file."""
    from annotation.exchange.exporting import export_stream

    documents = options.selected_documents(**selection)
    zipped = out is not None and out.suffix.lower() == ".zip"
    if not zipped and not WRITERS[to].joins and documents.count() > 1:
        raise InputError(f"A {to} file holds one document. Add --out corpus.zip.")
    with options.whole_or_nothing(out) as file:
        file.writelines(export_stream(documents, to, zipped=zipped))
    failed = list(documents.exclude(error="").values_list("pk", flat=True))
    for pk in failed:
        click.echo(f"Document {pk} is left out, as its analysis failed.", err=True)
    sys.exit(bool(failed))


@click.command()
@click.argument("name")
@click.option("-o", "--out", type=options.FILE, help="[default: NAME.tar.gz]")
@options.with_site
def release(name: str, out: Path | None) -> None:
    """Freeze the accepted documents under a new name, or fetch the release of that name."""
    from annotation.exchange import releases
    from annotation.models import Release

    if not Release.objects.filter(name=name).exclude(sha256="").exists():
        _follow(releases.build(name), "Releasing", "documents")
    made, out = Release.objects.get(name=name), out or Path(f"{name}.tar.gz")
    with options.whole_or_nothing(out) as file:
        file.writelines(releases.archive_of(made))
    click.echo(f"{made.sha256}  {out}", err=str(out) == "-")


@click.command()
@click.argument("file", type=options.FILE)
@options.with_site
def backup(file: Path) -> None:
    """Write the whole site to a zip archive. The site can go on running."""
    from annotation.site.backups import back_up

    os.umask(_OWNER_ONLY)  # It holds password hashes.
    with options.whole_or_nothing(file) as archive:
        _follow(back_up(archive), "Backing up", "rows")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@options.with_site
def restore(file: Path) -> None:
    """Load a backup into a new, empty site, on either database."""
    from annotation.site.backups import restore

    with located(str(file)), file.open("rb") as archive:
        _follow(restore(archive), "Restoring", "rows")
