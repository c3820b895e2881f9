"""Commands for the site's translations."""

from pathlib import Path

import click

from gmb.cli import options
from gmb.cli.corpus import analyse_unless_others_will
from toolchain.errors import InputError
from toolchain.formats import PARALLEL_WRITERS


@click.command()
@click.argument("first", type=options.ID)
@click.argument("second", type=options.ID)
@options.with_site
def link(first: int, second: int) -> None:
    """Link a document to its translation, and print the link's id."""
    from annotation.translations.linking import link_by_id

    click.echo(link_by_id(first, second, None).pk)
    analyse_unless_others_will(later=False)


@click.command("export-translations")
@click.argument("ids", metavar="[ID]...", nargs=-1, type=options.ID)
@click.option("--to", type=click.Choice(list(PARALLEL_WRITERS)), default="tmx", show_default=True)
@click.option("--langs", default="", metavar="XX-YY", help="Only this pair of languages.")
@click.option("-o", "--out", type=options.FILE)
@options.with_site
def export_translations(ids: tuple[int, ...], to: str, langs: str, out: Path | None) -> None:
    """Write aligned translations, or all of them, as one file."""
    from annotation.translations.alignments import exported
    from annotation.translations.linking import translations_of

    chosen = translations_of(None, langs)
    if missing := set(ids).difference(chosen.values_list("pk", flat=True)):
        raise InputError(f"There is no translation {min(missing)}.")
    with options.whole_or_nothing(out) as file:
        file.writelines(
            piece.encode() for piece in exported(chosen.filter(pk__in=ids) if ids else chosen, to)
        )
