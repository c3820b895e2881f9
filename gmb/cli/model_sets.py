"""`gmb models`, which shows the two sets of models, fetches the encoder and switches a site."""

from pathlib import Path

import click

from gmb.cli import options
from gmb.cli.corpus import analyse_unless_others_will, leave_for_later
from toolchain.inference.model_sets import (
    ACCURATE,
    MODEL_SETS,
    PURPOSES,
    default_set,
    demanded_set,
    encoder_fault,
    encoder_folder,
    has_encoder,
)


@click.group()
def models() -> None:
    """Show the sets of models, fetch the accurate set's encoder, or switch the site."""


@models.command("list")
def list_() -> None:
    """Show the two sets, and which of them commands use. `gmb status` shows the site's."""
    from toolchain.inference.installing.download import described_download

    fault = encoder_fault()
    for name in MODEL_SETS:
        if name == ACCURATE and fault:
            state = "unavailable"
        else:
            state = "in use" if name == (demanded_set() or default_set()) else "ready"
        click.echo(f"{name:<10}{state:<13}{PURPOSES[name]}")
    if fault:
        click.echo(f"The encoder {fault}. `gmb models get` fetches {described_download()}.")
    else:
        click.echo(f"The encoder is in {encoder_folder()}.")


@models.command()
@click.option(
    "--from",
    "source",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Take model.safetensors and tokenizer.json from this folder, and download nothing.",
)
def get(source: Path | None) -> None:
    """Fetch the accurate set's encoder, unless it is there and whole."""
    from toolchain.inference.installing import download

    if source:
        download.install_from(source)
        click.echo(f"The encoder is in {encoder_folder()}.", err=True)
    elif has_encoder():
        click.echo(f"The encoder is already in {encoder_folder()}.", err=True)
        return
    else:
        download.fetch_aloud()
    click.echo("To switch a running site to it, run `gmb models use accurate`.", err=True)


@models.command()
@click.argument("name", type=click.Choice(MODEL_SETS))
@leave_for_later
@options.with_site
def use(name: str, later: bool) -> None:
    """Switch the site to a set. Its documents are remade, keeping every BOW."""
    from annotation.site.model_sets import switch
    from toolchain.inference.installing.download import fetch_aloud

    if name == demanded_set() == ACCURATE:
        fetch_aloud()
    click.echo(f"The site uses the {name} set: {switch(name)} queued", err=True)
    analyse_unless_others_will(later)
