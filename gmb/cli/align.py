"""The aligners and the miners, which need no database."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from gmb.cli import options
from toolchain.align.types import METHODS
from toolchain.errors import InputError
from toolchain.formats import pharaoh
from toolchain.pipeline import analyze
from toolchain.text.decoding import document_text, language_pair

if TYPE_CHECKING:
    from toolchain.align.lexicon.table import Lexicon


def _bilingual(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give a command the options `--langs`, `--train` and `--encoding`."""
    languages = click.option("--langs", required=True, metavar="XX-YY", help="Such as en-ro.")
    train = click.option(
        "--train", metavar="BITEXT", help="Learn from it first. The result is kept for next time."
    )
    return languages(train(options.encoding(command)))


def _pairs(file: str, encoding: str | None) -> list[tuple[list[str], list[str]]]:
    """Read the tokens of both sides of each line of a bitext."""
    with options.reading(file, encoding) as content:
        return [(unit.first.split(), unit.second.split()) for unit in pharaoh.read_units(content)]


def _lexicon(langs: str, train: str | None, encoding: str | None) -> "Lexicon":
    """The lexicon of a language pair, after it has learned from the bitext `train`, if any."""
    from toolchain.align.shipped import trained_lexicon

    return trained_lexicon(language_pair(langs), _pairs(train, encoding) if train else [])


@click.command("align-words")
@click.argument("bitext")
@click.argument("second", required=False)
@_bilingual
@click.option("--method", type=click.Choice(METHODS), default=METHODS[0], show_default=True)
def align_words(
    bitext: str,
    second: str | None,
    langs: str,
    train: str | None,
    encoding: str | None,
    method: str,
) -> None:
    """Print the word links of each tokenised `first ||| second` line, or of two files' lines."""
    from tqdm import tqdm

    from toolchain.align.words.aligner import LONGEST_PAIR, TOO_LONG, Aligner, tagged

    languages = language_pair(langs)
    if second:
        a, b = (
            [line.split() for line in options.lines_of(file, encoding)] for file in (bitext, second)
        )
        if len(a) != len(b):
            raise InputError(
                f"{bitext} has {len(a):,} lines and {second} {len(b):,}. "
                "Pair them with `gmb align-sentences` first."
            )
        pairs = list(zip(a, b, strict=True))
    else:
        pairs = _pairs(bitext, encoding)
    aligner = Aligner(languages, _lexicon(langs, train, encoding), pairs)
    for number, pair in enumerate(
        tqdm(pairs, "Aligning", unit=" pairs", disable=None, delay=options.PROGRESS_DELAY), start=1
    ):
        if all(pair) and max(map(len, pair)) <= LONGEST_PAIR:
            one, other = map(tagged, pair, languages)
            click.echo(pharaoh.spelled(aligner.align(one, other).links(method)))
            continue
        click.echo()
        if any(pair):
            cause = TOO_LONG if all(pair) else "One side is empty."
            click.echo(f"{bitext}: line {number} gets no links. {cause}", err=True)


@click.command("align-sentences")
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@_bilingual
def align_sentences(
    first: str, second: str, langs: str, train: str | None, encoding: str | None
) -> None:
    """Print the beads of two files that have a sentence a line. Lines count from 0."""
    from toolchain.align.lexicon.stems import rough_tokens
    from toolchain.align.sentences import aligner as sentences

    a, b = (list(map(rough_tokens, options.lines_of(file, encoding))) for file in (first, second))
    for bead in sentences.align_sentences(a, b, _lexicon(langs, train, encoding)):
        click.echo(f"{list(bead.first)}:{list(bead.second)}")


@click.command()
@click.argument("what", type=click.Choice(["documents", "sentences", "terms"]))
@click.argument("first", metavar="A", type=click.Path(exists=True, path_type=Path))
@click.argument("second", metavar="B", type=click.Path(exists=True, path_type=Path))
@_bilingual
@click.option("--threshold", type=click.FloatRange(0, 1), help="The least score to print.")
@click.option("--lines", is_flag=True, help="A line end always ends a sentence.")
def mine(
    what: str,
    first: Path,
    second: Path,
    langs: str,
    train: str | None,
    encoding: str | None,
    threshold: float | None,
    lines: bool,
) -> None:
    """Find what matches in two comparable corpora, each a text or a folder of texts.

    It prints the score and the two sides, with tabs between them, best first.
    """
    from toolchain.align.mining.miners import MINERS, Text

    def corpus(path: Path, language: str) -> list[Text]:
        texts = []
        for file in sorted(path.rglob("[!.]*")) if path.is_dir() else [path]:
            if file.is_file():
                with options.reading(str(file), encoding) as content:
                    text = document_text(content.replace("\n", "\n\n") if lines else content)
                layers = ["upos"] if what == "terms" else []
                texts.append(Text.of(str(file), analyze(text, language=language, layers=layers)))
        if not texts:
            raise InputError(f"{path}: The folder has no files.")
        return texts

    a, b = map(corpus, (first, second), language_pair(langs))
    miner = MINERS[what]
    least = miner.threshold if threshold is None else threshold
    for found in miner.run(a, b, _lexicon(langs, train, encoding), least):
        click.echo(f"{found.score:.3f}\t{found.first}\t{found.second}")
