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


def _processor_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def alignment(material: Material) -> Iterator[str]:
    """Both learn from the Romanian bitext and align its dev pairs."""
    training, pairs = (
        bitext(material.data, "en-ro"),
        [pair for pair, _ in gold_links(material.data, "ro")],
    )
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder), {})
        for name, own in {"train": training, "dev": pairs, "few": pairs[:5]}.items():
            Path(folder, name).write_text(
                "".join(f"{' '.join(a)} ||| {' '.join(b)}\n" for a, b in own)
            )
        command = partial(site.cost, "align-words", "--langs", "en-ro")
        command("few", "--train", "few")  # The first run after an install compiles.
        ours, again = (command("dev", "--train", "train").seconds for _ in range(2))
        yield f"COWAL, {len(training):,} pairs and then {len(pairs)}: {ours:.1f} s"
        yield f"again, with the trained model: {again:.1f} s"
        if not find_spec("eflomal"):
            yield "eflomal is NOT INSTALLED"
            return
        first, second = (
            [" ".join(folded(word)[:4] for word in pair[side]) for pair in training + pairs]
            for side in (0, 1)
        )
        started, used = time.perf_counter(), _processor_seconds()
        import_module("eflomal").Aligner().align(
            first, second, f"{folder}/onward", f"{folder}/back"
        )
        theirs, used = time.perf_counter() - started, _processor_seconds() - used
        yield f"eflomal: {theirs:.1f} s, {used:.1f} s of processor; ratio {ours / theirs:.2f}"


def _ours(search: str) -> Suggest:
    speller = speller_for("en", search=search)
    return lambda word: [each for each, _ in speller.corrections(word)]


def _rapidfuzz() -> Suggest:
    vocabulary = english_vocabulary()
    words = [word.lower() for word in sorted(vocabulary, key=lambda word: -vocabulary[word])]
    return lambda word: [
        each for each, *_ in process.extract(word, words, scorer=OSA.distance, limit=5)
    ]


def _symspell() -> Suggest:
    library = import_module("symspellpy")
    speller = library.SymSpell(max_dictionary_edit_distance=3)
    for word, uses in english_vocabulary().items():
        speller.create_dictionary_entry(word.lower(), max(1, round(uses)))
    return lambda word: [each.term for each in speller.lookup(word, library.Verbosity.ALL)[:5]]


def spelling(material: Material) -> Iterator[str]:
    """All have our vocabulary. The peers rank by edit distance, and then by frequency."""
    errors = [(a.lower(), b.lower()) for a, b in spelling_errors(material.data)["aspell"]]
    makers: dict[str, Callable[[], Suggest]] = {
        **{s: partial(_ours, s) for s in SEARCHES},
        "rapidfuzz": _rapidfuzz,
        "symspellpy": _symspell,
    }
    english_vocabulary()
    for name, make in makers.items():
        started = time.process_time()
        (suggest := make())("wrod")
        ready = time.process_time()
        right = percentage(b in map(str.lower, suggest(a)) for a, b in errors)
        each = (time.process_time() - ready) * 1000 / len(errors)
        speed = f"{each:.1f} ms a word, {ready - started:.1f} s to index"
        yield f"{name}: {right:.1f}% of Aspell's among five, {speed}"
