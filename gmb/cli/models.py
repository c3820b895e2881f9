"""Commands that train and score the models."""

import logging
from pathlib import Path

import click

from gmb.cli import options
from toolchain.errors import InputError
from toolchain.evaluation.catalogue import EVALUATIONS, evaluate_one
from toolchain.inference.store import retrained_models
from toolchain.training.catalogue import TRAINERS, runs_for, train_one
from toolchain.training.run import Run

_data = click.option(
    "--data",
    required=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The folder of corpora that docs/models.md describes.",
)


@click.command()
@click.option("--roll-back", "version", type=options.ID, help="Instead, drop this version.")
@click.option(
    "--background", is_flag=True, help="Leave it to a worker, as a job of the first admin."
)
@options.with_site
def learn(version: int | None, background: bool) -> None:
    """Adapt the segmenter and the taggers to the site's expert annotation. Needs no torch."""
    from annotation.accounts.services import first_admin
    from annotation.models import ModelVersion
    from annotation.site import adaptation

    if version:
        if not (chosen := ModelVersion.objects.filter(pk=version).first()):
            raise InputError(f"There is no version {version}; `gmb status` shows those in use.")
        return adaptation.roll_back(chosen)
    if background:
        return click.echo(f"Job {adaptation.start_learning(first_admin()).pk}")
    versions = [each for of_a_layer in adaptation.learn() for each in of_a_layer]
    if not versions:
        raise InputError(adaptation.TOO_FEW)
    for each in versions:
        click.echo(
            f"{each}: held-out errors {each.errors_before} → {each.errors_after}, {each.state}"
        )
    return None


@click.command()
@click.argument("models", nargs=-1, type=click.Choice(list(TRAINERS)))
@_data
@click.option("--out", type=click.Path(path_type=Path), help="[default: GMB_HOME/models]")
@click.option("--seed", type=int, default=1, show_default=True)
@click.option("--epochs", type=click.IntRange(1), help="Overrides each model's own number.")
def train(
    models: tuple[str, ...], data: Path, out: Path | None, seed: int, epochs: int | None
) -> None:
    """Train the named models, or all. An interrupted run resumes."""
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    for name in runs_for(models):
        folder = (out or retrained_models()) / name
        click.echo(f"Training {name}", err=True)
        train_one(name, Run(data, folder, seed, epochs))
        click.echo(folder)


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(EVALUATIONS)))
@_data
def evaluate(parts: tuple[str, ...], data: Path) -> None:
    """Score the named parts, or all, on the dev sets."""
    for name in parts or EVALUATIONS:
        for score in evaluate_one(name, data):
            click.echo(f"{name:<15}{score.corpus:<17}{score.measure:<52}{score.value:6.2f}")
