"""The toolchain beside spaCy's small English pipeline, on one core."""

import gc
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from multiprocessing import get_context

from benchmarks.texts import Material
from toolchain.pipeline import analyze

_WARMING = 10
_LAYERS = {
    "segmentation": (),
    "segmentation, tags and entities": ("entity",),
    "up to derivations": ("category",),
    "raw text to DRS": ("relation",),
}


def run(material: Material) -> Iterator[str]:
    """Each part has a new process, since our caches would know the text from the part before."""
    documents = material.documents()
    for name, layers in _LAYERS.items():
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            ours, theirs = process.submit(_times, documents, layers).result()
        ratio = f"spaCy {theirs:.1f} ms, speed ratio {theirs / ours:.2f}"
        peer = ratio if theirs else "spaCy is NOT INSTALLED"
        yield f"{name}: {ours:.1f} ms for 25 tokens, {peer}"


def _times(documents: list[str], layers: tuple[str, ...]) -> tuple[float, float]:
    """Each takes a document in turn, so that a change in the machine's speed hits both alike."""
    spacy, spent = _spacy(), Counter[str]()
    for place, text in enumerate(documents):
        if place == _WARMING:
            gc.freeze()  # As a worker does.
            gc.set_threshold(50_000)
            spent.clear()
        started = time.process_time_ns()
        spent["tokens"] += sum(len(s.tokens) for s in analyze(text, layers=layers).sentences)
        spent["ours"] += (middle := time.process_time_ns()) - started
        if spacy:
            spacy(text)
            spent["spaCy"] += time.process_time_ns() - middle
    return spent["ours"] * 25e-6 / spent["tokens"], spent["spaCy"] * 25e-6 / spent["tokens"]


def _spacy() -> Callable[[str], object] | None:
    if not find_spec("spacy"):
        return None
    (name,) = import_module("spacy.util").get_installed_models()
    pipeline: Callable[[str], object] = import_module("spacy").load(name)
    return pipeline
