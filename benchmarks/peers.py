"""The toolchain beside spaCy's small English pipeline, in processor time on one core.

In each row spaCy has only the components that give the same layers, and it reads the documents in
batches through `nlp.pipe`, as its manual advises.
"""

import gc
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from multiprocessing import get_context
from typing import Any, NamedTuple

from benchmarks.texts import Material
from toolchain.pipeline import analyze


class Row(NamedTuple):
    """One comparison: the layers that we are asked for, and spaCy's components for the same."""

    name: str
    layers: tuple[str, ...]
    components: tuple[str, ...]
    difference: str = ""
    """Where spaCy has no such layers, what it gives in their place."""


# spaCy's attribute ruler gives the universal tags. Its parser finds sentences, in senter's place.
_TAGGING = ("tok2vec", "tagger", "attribute_ruler", "ner")
WHOLE_PIPELINE = (*_TAGGING, "parser", "lemmatizer")
_ROWS = (
    Row("segmentation", (), ("senter",)),
    Row("segmentation, tags and entities", ("entity",), ("senter", *_TAGGING)),
    Row("up to derivations", ("category",), (*_TAGGING, "parser"), "dependencies, not CCG"),
    Row(
        "raw text to DRS",
        ("relation",),
        WHOLE_PIPELINE,
        "its whole pipeline, which gives no meaning",
    ),
)
_WARMING_DOCUMENTS = 10
_DOCUMENTS_A_TURN = 32
"""Also the size of spaCy's batches."""
_SENTENCE_TOKENS = 25
"""Times are given for a sentence of this length, by our count of the tokens."""
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def run(material: Material) -> Iterator[str]:
    """Time each row in a new process, since our caches would know the text from the row before."""
    documents = material.documents()
    for row in _ROWS:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            ours, theirs = process.submit(_times, documents, row).result()
        if theirs is None:
            peer = "spaCy is NOT INSTALLED"
        else:
            peer = f"spaCy {theirs:.2f} ms, speed ratio {theirs / ours:.2f}"
            if row.difference:
                peer += f" ({row.difference})"
        yield f"{row.name}: {ours:.2f} ms for {_SENTENCE_TOKENS} tokens, {peer}"


def _times(documents: list[str], row: Row) -> tuple[float, float | None]:
    """Give our milliseconds for a sentence, and spaCy's if it is installed.

    The two take turns, so that a change in the machine's speed hits both alike.
    """
    spacy = load_spacy(row.components) if find_spec("spacy") else None
    warming = documents[:_WARMING_DOCUMENTS]
    _analyze_all(warming, row.layers)
    if spacy:
        _pipe_all(warming, spacy)
    collect_as_a_worker()

    tokens, our_seconds, their_seconds = 0, 0.0, 0.0
    for first in range(_WARMING_DOCUMENTS, len(documents), _DOCUMENTS_A_TURN):
        turn = documents[first : first + _DOCUMENTS_A_TURN]
        started = time.process_time()
        tokens += _analyze_all(turn, row.layers)
        our_seconds += time.process_time() - started
        if spacy:
            started = time.process_time()
            _pipe_all(turn, spacy)
            their_seconds += time.process_time() - started
    sentences = tokens / _SENTENCE_TOKENS
    theirs = 1000 * their_seconds / sentences if spacy else None
    return 1000 * our_seconds / sentences, theirs


def collect_as_a_worker() -> None:
    """Set the garbage collector as a worker does. spaCy then runs under the same settings."""
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)


def _analyze_all(documents: list[str], layers: tuple[str, ...]) -> int:
    """Run the toolchain on each document, and count the tokens."""
    analyses = (analyze(text, layers=layers) for text in documents)
    return sum(len(sentence.tokens) for analysis in analyses for sentence in analysis.sentences)


def _pipe_all(documents: list[str], spacy: Any) -> None:
    """Run spaCy on the documents as one batch."""
    list(spacy.pipe(documents, batch_size=len(documents)))


def load_spacy(components: tuple[str, ...]) -> Any:
    """Load the one installed spaCy model, with just these components switched on."""
    (name,) = import_module("spacy.util").get_installed_models()
    pipeline = import_module("spacy").load(name)
    for component in pipeline.component_names:
        pipeline.disable_pipe(component)
    for component in components:
        pipeline.enable_pipe(component)
    return pipeline
