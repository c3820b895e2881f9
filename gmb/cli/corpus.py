"""The commands that import documents, analyse them afresh and show the site's state."""

import sys
from pathlib import Path
from typing import Any

import click

from gmb.cli import options
from toolchain.formats import IMPORTED
from toolchain.inference.model_sets import ACCURATE, demanded_set

leave_for_later = click.option(
    "--later", is_flag=True, help="Leave the analysis to a worker, even if none runs."
)


@click.command("import")
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option("--subcorpus", default="", help="[default: what the files say]")
@click.option("--lang", "--language", "language", help="[default: what the files say, else detect]")
@click.option(
    "--langs", "languages", metavar="XX-YY", help="Of parallel text.  [default: likewise]"
)
@options.convention
@options.encoding
@click.option(
    "--from",
    "format",
    type=click.Choice(IMPORTED),
    help="For files whose names do not tell.  [default: by suffix, else text]",
)
@click.option(
    "--as",
    "--source",
    "source",
    type=click.Choice(["tool", "expert"]),
    default="tool",
    show_default=True,
    help="What the files' annotations count as.",
)
@leave_for_later
@options.with_site
def import_(paths: tuple[Path, ...], later: bool, **chosen: str | None) -> None:
    """Import files, folders and archives, and print each document's id.

    A bad file, or a text that the subcorpus already has, is reported; the others are imported.
    """
    from tqdm import tqdm

    from annotation.exchange.importing.files import files_under
    from annotation.exchange.importing.storing import Import, Options, Outcome

    settings = Options(**{name: value or "" for name, value in chosen.items()})
    settings.check(None)
    reports = Import(f"Import {paths[0].name}", settings).run(files_under(paths))
    counts = dict.fromkeys(Outcome, 0)
    for report in tqdm(reports, "Importing", unit=" documents", disable=None, leave=False):
        counts[report.outcome] += 1
        if report.outcome is Outcome.STORED:
            tqdm.write(f"{report.document}\t{report.name}")
        if report.reason:
            tqdm.write(f"{report.name}: {report.reason}", sys.stderr)
    if counts[Outcome.STORED] or counts[Outcome.DUPLICATE]:
        click.echo(", ".join(f"{count} {outcome}" for outcome, count in counts.items()), err=True)
        analyse_unless_others_will(later)
    sys.exit(counts[Outcome.REFUSED] > 0)


@click.command()
@options.selection
@click.option("--failed", is_flag=True, help="Only documents whose analysis failed.")
@click.option("--all", "everything", is_flag=True, help="Every document, as with no filter.")
@leave_for_later
@options.with_site
def reprocess(failed: bool, everything: bool, later: bool, **selection: Any) -> None:
    """Analyse documents afresh, keeping every BOW."""
    from annotation.scheduling.revisions import reprocess_in_bulk

    documents = options.selected_documents(**selection, analysis="failed" if failed else None)
    click.echo(f"{reprocess_in_bulk(documents)} queued", err=True)
    analyse_unless_others_will(later)


def analyse_unless_others_will(later: bool) -> None:
    """Work through the queues here, unless a worker is running or `later` is set.

    Without the site's models it says why the work has to wait.
    """
    from tqdm import tqdm

    from annotation.cycle.aligning import align_next
    from annotation.cycle.processing import process_next
    from annotation.models import Document, Queue
    from annotation.scheduling.heartbeats import any_worker_alive
    from annotation.scheduling.site_models import reason_to_wait, site_set
    from toolchain.inference.installing.download import fetch_aloud

    if later or any_worker_alive():
        return
    if demanded_set() == site_set() == ACCURATE:
        fetch_aloud()
    if reason := reason_to_wait():
        click.echo(f"The analysis waits. {reason}", err=True)
        return
    waiting = Document.objects.exclude(queue="").count()
    with tqdm(desc="Analysing", total=waiting, unit=" documents", disable=None) as progress:
        while any(process_next(queue) for queue in Queue):
            progress.update()
    while any(align_next(queue) or process_next(queue) for queue in Queue):
        pass


@click.command()
@options.with_site
def status() -> None:
    """Show the corpus, the queues, the workers and the components."""
    from annotation.site.status import site_state

    state = site_state()
    lines = {
        "database": state["database"],
        **state["total"],
        **{f"waiting in {queue}": count for queue, count in state["waiting"].items()},
        "outdated": state["outdated"],
        "failed": state["failed"],
        **{f"  document {each['id']}": each["error"] for each in state["failures"]},
        "in the bin": state["binned"],
        "workers": ", ".join(state["workers"]) or "none running",
        **{f"  {name} waits": reason for name, reason in state["waiting_workers"].items()},
        "set of models": state["model_set"],
        **dict.fromkeys(state["outdated_adapters"], "outdated; run `gmb learn`"),
        **state["components"],
    }
    for label, value in lines.items():
        click.echo(f"{label + ':':<23} {value}")
