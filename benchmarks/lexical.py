"""The word aligner beside eflomal, and the speller beside rapidfuzz and symspellpy."""

import resource
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import OSA

from benchmarks.sites import Site
from benchmarks.texts import Material
from toolchain.align.lexicon.stems import folded
from toolchain.assistants.proposals import speller_for
from toolchain.assistants.spelling.speller import SEARCHES
from toolchain.assistants.spelling.vocabulary import english_vocabulary
from toolchain.corpora.bitexts import bitext, gold_links
from toolchain.evaluation.assistants import spelling_errors
from toolchain.evaluation.measures import percentage

Suggest = Callable[[str], list[str]]
"""Gives a misspelled word's corrections, best first."""

_WARMING_PAIRS = 5
_STEM_LETTERS = 4
"""eflomal is given words cut to this length, in place of stems."""
_SUGGESTIONS = 5
_SYMSPELL_EDIT_DISTANCE = 3


def _processor_seconds() -> float:
    """Give the processor time that this process and its finished children have used."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def alignment(material: Material) -> Iterator[str]:
    """Time our aligner and eflomal, as each learns the Romanian bitext and aligns its dev pairs."""
    training = bitext(material.data, "en-ro")
    pairs = [pair for pair, _ in gold_links(material.data, "ro")]
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder), {})
        files = {"train": training, "dev": pairs, "few": pairs[:_WARMING_PAIRS]}
        for name, content in files.items():
            lines = [f"{' '.join(english)} ||| {' '.join(other)}\n" for english, other in content]
            Path(folder, name).write_text("".join(lines))
        command = partial(site.cost, "align-words", "--langs", "en-ro")
        command("few", "--train", "few")  # The first run after an install compiles.
        ours = command("dev", "--train", "train").seconds
        again = command("dev", "--train", "train").seconds
        yield f"COWAL, {len(training):,} pairs and then {len(pairs)}: {ours:.1f} s"
        yield f"again, with the trained model: {again:.1f} s"
        if not find_spec("eflomal"):
            yield "eflomal is NOT INSTALLED"
            return
        first, second = (
            [
                " ".join(folded(word)[:_STEM_LETTERS] for word in pair[side])
                for pair in training + pairs
            ]
            for side in (0, 1)
        )
        started, used = time.perf_counter(), _processor_seconds()
        import_module("eflomal").Aligner().align(
            first, second, f"{folder}/onward", f"{folder}/back"
        )
        theirs, used = time.perf_counter() - started, _processor_seconds() - used
        yield f"eflomal: {theirs:.1f} s, {used:.1f} s of processor; ratio {ours / theirs:.2f}"


def _ours(search: str) -> Suggest:
    """Make our speller, with one of its ways of searching."""
    speller = speller_for("en", search=search)
    return lambda word: [each for each, _ in speller.corrections(word)]


def _rapidfuzz() -> Suggest:
    """Make a speller that scans the vocabulary, commonest words first, with rapidfuzz."""
    vocabulary = english_vocabulary()
    words = [word.lower() for word in sorted(vocabulary, key=lambda word: -vocabulary[word])]
    return lambda word: [
        each for each, *_ in process.extract(word, words, scorer=OSA.distance, limit=_SUGGESTIONS)
    ]


def _symspell() -> Suggest:
    """Make a speller from symspellpy's index of the vocabulary."""
    library = import_module("symspellpy")
    speller = library.SymSpell(max_dictionary_edit_distance=_SYMSPELL_EDIT_DISTANCE)
    for word, uses in english_vocabulary().items():
        speller.create_dictionary_entry(word.lower(), max(1, round(uses)))

    def suggest(word: str) -> list[str]:
        found = speller.lookup(word, library.Verbosity.ALL)
        return [each.term for each in found[:_SUGGESTIONS]]

    return suggest


def spelling(material: Material) -> Iterator[str]:
    """Score and time each speller on Aspell's misspellings.

    All have our vocabulary. The peers rank by edit distance, and then by frequency.
    """
    errors = [
        (typed.lower(), meant.lower()) for typed, meant in spelling_errors(material.data)["aspell"]
    ]
    makers: dict[str, Callable[[], Suggest]] = {
        **{search: partial(_ours, search) for search in SEARCHES},
        "rapidfuzz": _rapidfuzz,
        "symspellpy": _symspell,
    }
    english_vocabulary()  # Loaded now, so that no speller is charged for it.
    for name, make in makers.items():
        started = time.process_time()
        suggest = make()
        suggest("wrod")  # Some build their index at the first word.
        ready = time.process_time()
        right = percentage(meant in map(str.lower, suggest(typed)) for typed, meant in errors)
        each = (time.process_time() - ready) * 1000 / len(errors)
        speed = f"{each:.1f} ms a word, {ready - started:.1f} s to index"
        yield f"{name}: {right:.1f}% of Aspell's among five, {speed}"
