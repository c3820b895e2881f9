"""The lexical assistants as commands, which need no database."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import click

from gmb.cli import options
from toolchain.analysis import Analysis
from toolchain.assistants.comparison import TASKS
from toolchain.errors import InputError, located
from toolchain.formats.json import json_line
from toolchain.pipeline import analyze
from toolchain.text.decoding import document_text, language_code

Read = TypeVar("Read")

_texts = click.argument("files", metavar="FILE...", nargs=-1, required=True)
_language = click.option("--lang", "language", type=language_code, default="en", show_default=True)


def _resource(files: str | Sequence[str] | None, read: Callable[[str], Read]) -> Read | None:
    """Read a resource from its files, which are taken as one. `None` if none is named."""
    if not (names := [files] if isinstance(files, str) else files):
        return None
    content = "\n".join("\n".join(options.lines_of(name)) for name in names)
    with located(", ".join(names)):
        return read(content)


def _analyses(files: Sequence[str], language: str, layers: list[str] | None) -> Iterator[Analysis]:
    """Analyse each file as one text, as far as these layers need."""
    for file in files:
        with options.reading(file) as content:
            yield analyze(document_text(content), language=language, layers=layers)


@click.command()
@click.argument("words")
@click.option("--vocabulary", help="A word a line, with or without its count.  [default: English]")
@click.option("--search", type=click.Choice(["scan", "primes"]), default="scan", show_default=True)
@options.encoding
def spell(words: str, vocabulary: str | None, search: str, encoding: str | None) -> None:
    """Print each line's word with up to five corrections, best first.

    A word that is right comes first itself.
    """
    from toolchain.assistants.proposals import speller_for
    from toolchain.assistants.spelling.vocabulary import read_vocabulary

    lines, own = options.lines_of(words, encoding), _resource(vocabulary, read_vocabulary)
    speller = speller_for("" if own else "en", own, search)
    for word in (" ".join(line.lstrip("\ufeff").split()) for line in lines):
        click.echo("\t".join([word, *(each for each, _ in speller.corrections(word))]))


@click.command("name-variants")
@_texts
@_language
def name_variants(files: tuple[str, ...], language: str) -> None:
    """Print the names that texts spell in several ways: a variant, the usual form, and a score."""
    from toolchain.assistants.spelling.names import Names

    names = Names()
    for analysis in _analyses(files, language, ["upos"]):
        names.add(analysis.sentences)
    for variant in names.variants():
        click.echo(f"{variant.name}\t{variant.usual}\t{variant.similarity:.2f}")


@click.command()
@_texts
@click.option(
    "--method",
    type=click.Choice(["racai-1", "racai-2", "racai-3"]),
    default="racai-1",
    show_default=True,
)
@click.option("--domains", help="WordNet Domains for WordNet 3.0.  [default: WordNet's own topics]")
@click.option("--terms", is_flag=True, help="Instead, print the domain's terms with their scores.")
def senses(files: tuple[str, ...], method: str, domains: str | None, terms: bool) -> None:
    """Choose senses for English texts of one domain: the file, offsets, word and sense of each."""
    from toolchain.assistants.domain_senses.domains import read_domains, wordnet_topics
    from toolchain.assistants.proposals import Terms

    table = _resource(domains, read_domains) or wordnet_topics
    sentences = [
        (file, sentence)
        for file, analysis in zip(files, _analyses(files, "en", ["lemma"]), strict=True)
        for sentence in analysis.sentences
    ]
    domain = Terms((sentence for _, sentence in sentences), table)
    if terms:
        for word, score in domain.scores.items():
            click.echo(f"{'.'.join(word)}\t{domain.counts[word]}\t{score:.2f}")
        return
    for file, sentence in sentences:
        for token, _, sense in domain.senses(sentence, method):
            click.echo(f"{file}\t{token.start}\t{token.end}\t{token.form}\t{sense}")


@click.command()
@_texts
@_language
@click.option("--polarity", help="SentiWordNet, or scored words.  [default: spread over WordNet]")
@click.option("--wordnet", help="The language's wn-data-*.tab, to carry values over by synset.")
@click.option("--factor", metavar="WORD/OPPOSITE", help="Instead of polarity: such as weak/strong.")
@click.option("--sumo", multiple=True, help="For a factor: SUMO's mappings, and its hierarchy.")
def sentiment(files: tuple[str, ...], language: str, **chosen: Any) -> None:
    """Print a JSON line for each sentence, with its score and its words' scores."""
    from toolchain.assistants.sentiment.differential import Factor, read_sumo, wordnet_types
    from toolchain.assistants.sentiment.lexicons import read_polarities
    from toolchain.assistants.sentiment.scoring import Scorer
    from toolchain.formats.wordnets import read_omw

    types = _resource(chosen["sumo"], read_sumo) or wordnet_types
    scorer = Scorer(
        language,
        _resource(chosen["polarity"], read_polarities),
        _resource(chosen["wordnet"], read_omw) or {},
        Factor(chosen["factor"], types) if chosen["factor"] else None,
    )
    scorer.check(())
    for analysis in _analyses(files, language, None):
        for sentence in analysis.sentences:
            click.echo(json_line(scorer.report(sentence)), nl=False)


@click.command()
@click.argument("pairs")
@click.option("--task", type=click.Choice(TASKS), default=TASKS[0], show_default=True)
@click.option(
    "--explain", is_flag=True, help="Print JSON with the proof or reasons, measures and matches."
)
@options.encoding
def compare(pairs: str, task: str, explain: bool, encoding: str | None) -> None:
    """Judge each `text TAB text` line: a score from 1 to 5, a label, or 1 for a paraphrase."""
    from tqdm import tqdm

    from toolchain.assistants.comparison.classifiers import Pair
    from toolchain.formats.tables import text_pairs

    with options.reading(pairs, encoding) as content:
        rows = text_pairs(content)
    for row in tqdm(rows, "Comparing", unit=" pairs", disable=None, delay=options.PROGRESS_DELAY):
        if row is None:
            click.echo()
        elif explain:
            click.echo(json_line(Pair.of(*row).report()), nl=False)
        else:
            click.echo(Pair.of(*row).answer(task))


@click.command("translate-wordnet")
@click.argument("from_english")
@click.argument("into_english")
@click.option("--lang", "language", type=language_code, required=True)
@click.option(
    "--to", type=click.Choice(["omw", "lmf", "clusters"]), default="omw", show_default=True
)
@click.option("--threshold", type=float, default=0, help="The least score. Over 1 is surer.")
def translate_wordnet(
    from_english: str, into_english: str, language: str, to: str, threshold: float
) -> None:
    """Print a language's synsets, made from two dictionaries: FreeDict's, or `word TAB a, b; c`."""
    from toolchain.assistants.wordnet_translation.e_sets import Translator
    from toolchain.formats import dictionaries, wordnets

    onward, back = (
        _resource(file, dictionaries.read) or {} for file in (from_english, into_english)
    )
    found = {
        each.synset: each.words
        for each in Translator(onward, back).all_translated()
        if each.score >= threshold
    }
    if not found:
        raise InputError("No synset could be translated. The dictionary from English comes first.")
    click.echo("".join(wordnets.WRITERS[to].write(found, language)), nl=False)
