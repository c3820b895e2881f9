"""Commands for the corpus."""

import sys
from pathlib import Path

import click

from gmb.cli import options

_later = click.option(
    "--later", is_flag=True, help="Leave the analysis to a worker, even if none runs."
)


@click.command("import")
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option("--subcorpus", default="")
@options.language
@options.convention
@options.encoding
@_later
@options.with_site
def import_(
    paths: tuple[Path, ...],
    subcorpus: str,
    language: str,
    convention: str,
    encoding: str | None,
    later: bool,
) -> None:
    """Import text files and folders, and print each document's id.

    A bad file, or a text that the subcorpus already has, is reported; the others are imported.
    """
    from annotation.importing import Outcome, files_under, import_files

    details = {"subcorpus": subcorpus, "language": language, "convention": convention}
    counts = dict.fromkeys(Outcome, 0)
    for report in import_files(files_under(paths), details, encoding):
        counts[report.outcome] += 1
        if report.outcome is Outcome.STORED:
            click.echo(f"{report.document}\t{report.name}")
        else:
            click.echo(f"{report.name}: {report.reason}", err=True)
    if counts[Outcome.STORED] or counts[Outcome.DUPLICATE]:
        click.echo(
            ", ".join(f"{count} {outcome.value}" for outcome, count in counts.items()), err=True
        )
        _analyse_unless_others_will(later)
    sys.exit(counts[Outcome.REFUSED] > 0)


@click.command()
@click.argument("ids", metavar="[ID]...", nargs=-1, type=click.IntRange(1, 2**62))
@click.option("--subcorpus", help="Only this subcorpus.")
@click.option("--failed", is_flag=True, help="Only documents whose analysis failed.")
@click.option("--all", "everything", is_flag=True, help="Every document, as with no filter.")
@_later
@options.with_site
def reprocess(
    ids: tuple[int, ...], subcorpus: str | None, failed: bool, everything: bool, later: bool
) -> None:
    """Analyse documents afresh, keeping every BOW."""
    from annotation.cycle.scheduling import reprocess_in_bulk
    from annotation.models import Document

    documents = Document.objects.all()
    if ids:
        documents = documents.filter(pk__in=ids)
        if missing := set(ids).difference(documents.values_list("pk", flat=True)):
            raise click.ClickException(f"There is no document {min(missing)}.")
    if subcorpus is not None:
        documents = documents.filter(subcorpus=subcorpus)
    if failed:
        documents = documents.exclude(error="")
    click.echo(f"{reprocess_in_bulk(documents)} queued", err=True)
    _analyse_unless_others_will(later)


def _analyse_unless_others_will(later: bool) -> None:
    from tqdm import tqdm

    from annotation.cycle.processing import process_next
    from annotation.cycle.workers import any_worker_alive
    from annotation.models import Document, Queue

    if later or any_worker_alive():
        return
    waiting = Document.objects.exclude(queue="").count()
    with tqdm(desc="Analysing", total=waiting, unit=" documents", disable=None) as progress:
        while any(process_next(queue) for queue in Queue):
            progress.update()


@click.command()
@options.with_site
def status() -> None:
    """Show the corpus, the queues, the workers and the components."""
    from annotation.statistics import site_status

    for label, value in site_status().items():
        click.echo(f"{label + ':':<24}{value}")
