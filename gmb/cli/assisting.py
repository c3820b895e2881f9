"""Commands that give the site's assistants their files, and run them."""

from pathlib import Path

import click

from gmb.cli import options
from gmb.cli.corpus import analyse_unless_others_will
from toolchain.errors import InputError


@click.command()
@click.argument("name")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@options.with_site
def supply(name: str, files: tuple[Path, ...]) -> None:
    """Give the site a resource, such as domains, sumo, polarity-it or dictionary-en-nl."""
    from annotation.assistants import resources
    from annotation.exchange.importing.files import files_under

    resources.supply(name, files_under(files))


@click.command()
@click.argument(
    "assistant", type=click.Choice(["spelling", "names", "racai-1", "racai-2", "racai-3"])
)
@click.option("--subcorpus", default="")
@click.option("--language", default="en", show_default=True)
@options.with_site
def assist(assistant: str, **filters: str) -> None:
    """Have an assistant submit tool BOWs, as a job of the first admin."""
    from annotation.accounts.services import first_admin
    from annotation.assistants.running import start_assistant
    from annotation.cycle.job_runner import run_next
    from annotation.scheduling.heartbeats import any_worker_alive

    job = start_assistant(first_admin(), assistant, filters)
    click.echo(f"Job {job.pk}")
    while not any_worker_alive() and run_next():
        pass
    job.refresh_from_db()
    if job.error:
        raise InputError(job.error)
    analyse_unless_others_will(later=False)
