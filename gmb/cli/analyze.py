"""`gmb analyze`, which needs no database."""

import gc
import sys

import click

from gmb.cli import options
from toolchain import pipeline
from toolchain.errors import InputError
from toolchain.formats import READERS, WRITERS, text
from toolchain.formats.source import numbered
from toolchain.text.decoding import language_code
from toolchain.text.detection import detect_language
from toolchain.text.languages import DEFAULT_LANGUAGE


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option(
    "--lang",
    "--language",
    "language",
    default=DEFAULT_LANGUAGE,
    show_default=True,
    help="A code, or auto.",
)
@options.convention
@click.option(
    "--from", "reader", type=click.Choice(list(READERS)), default="text", show_default=True
)
@click.option("--to", "writer", type=click.Choice(list(WRITERS)), default="json", show_default=True)
@click.option("--lines", is_flag=True, help="Each line of text is a document.")
@options.encoding
def analyze(
    files: tuple[str, ...],
    language: str,
    convention: str,
    reader: str,
    writer: str,
    lines: bool,
    encoding: str | None,
) -> None:
    """Analyse files and print the result. - is standard input."""
    if lines and reader != "text":
        raise InputError(f"--lines is for text, not for {reader}.")
    chosen = None if language == "auto" else language_code(language)
    output, separator, failed = WRITERS[writer], "", False
    done = 0  # Documents are numbered across the files, so that no two sentences share an id.
    for file in files:
        name = "standard input" if file == "-" else file
        try:
            with options.reading(file, encoding) as content:
                sources = list((text.read_lines if lines else READERS[reader])(content))
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            failed = True
            continue
        first, done = done + 1, done + len(sources)
        for source in numbered(sources, first):
            analysis = pipeline.analyze(
                source.text,
                source.constraints,
                language=chosen or detect_language(source.text),
                convention=convention,
                layers=output.layers,
                boundaries=source.boundaries,
            )
            sys.stdout.write(separator + output.write(analysis, source))
            separator = output.separator
            for notice in analysis.warnings:
                click.echo(f"{name}: offset {notice.start}: {notice.message}", err=True)
    gc.freeze()  # Or leaving would take a third of a second, to look for garbage in the models.
    sys.exit(failed)
