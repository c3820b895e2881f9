"""The `gmb` command. Each command imports what it needs as it runs, so `--help` is quick."""

import gc
import io
import os
import sys
from typing import Any

import click

from gmb.cli import (
    accounts,
    align,
    analyze,
    archives,
    assisting,
    corpus,
    lexical,
    model_sets,
    models,
    serve,
    translations,
)
from toolchain.errors import InputError
from toolchain.inference.model_sets import demanded_set

_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""Far above Python's default, since loading a model makes many objects and no garbage."""


class _Commands(click.Group):
    """Our commands, and Django's for any other name. Bad input ends one with a single line."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return super().get_command(ctx, cmd_name) or _django_command(cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise click.ClickException(str(error)) from None


def _django_command(name: str) -> click.Command | None:
    """Wrap the management command of this name, if Django has one."""
    from django.core.management import execute_from_command_line, get_commands

    from gmb.startup import start_django

    start_django()
    if name not in get_commands():
        return None

    @click.command(add_help_option=False, context_settings={"ignore_unknown_options": True})
    @click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
    def command(arguments: tuple[str, ...]) -> None:
        execute_from_command_line(["gmb", name, *arguments])

    return command


@click.group(
    cls=_Commands,
    commands=[
        serve.serve,
        serve.worker,
        accounts.adduser,
        accounts.reset_password,
        corpus.import_,
        archives.export,
        translations.link,
        translations.export_translations,
        archives.release,
        archives.backup,
        archives.restore,
        corpus.reprocess,
        corpus.status,
        analyze.analyze,
        align.align_words,
        align.align_sentences,
        align.mine,
        lexical.spell,
        lexical.name_variants,
        lexical.senses,
        lexical.sentiment,
        lexical.compare,
        lexical.translate_wordnet,
        assisting.supply,
        assisting.assist,
        model_sets.models,
        models.learn,
        models.train,
        models.evaluate,
    ],
    epilog="Django's own commands, such as migrate, check and shell, work too.",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="gmb-explorer")
def main() -> None:
    """GMB Explorer: collaborative semantic annotation."""
    demanded_set()  # A bad GMB_MODELS stops every command, before it has done anything.
    # Work is spread over documents, so threads inside the numerical libraries would only compete.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("TOKENIZERS_PARALLELISM", "false")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
