"""Commands that train and score the models."""

import logging
from pathlib import Path

import click

from toolchain.neural.store import retrained_models
from toolchain.training.catalogue import EVALUATIONS, TRAINERS, evaluate_one, train_one
from toolchain.training.run import Run

_data = click.option(
    "--data",
    required=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The folder of corpora that docs/models.md describes.",
)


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
    for name in models or TRAINERS:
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
            click.echo(f"{name:<15}{score.corpus:<17}{score.measure:<48}{score.value:6.2f}")
