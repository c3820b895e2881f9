"""The toolchain beside spaCy's small English pipeline, on one core."""

import gc
import time
from collections import Counter
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec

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
    """Each takes a document in turn, so that a change in the machine's speed hits all alike."""
    # Our caches would know a text from the run before, so each part has documents of its own.
    documents, spacy = material.documents(), _spacy()
    for number, (name, layers) in enumerate(_LAYERS.items()):
        spent: Counter[str] = Counter()
        for place, text in enumerate(documents[number :: len(_LAYERS)]):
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
        ours, theirs = (spent[each] * 25e-6 / spent["tokens"] for each in ("ours", "spaCy"))
        ratio = (
            f"spaCy {theirs:.1f} ms, speed ratio {theirs / ours:.2f}"
            if spacy
            else "spaCy is NOT INSTALLED"
        )
        yield f"{name}: {ours:.1f} ms for 25 tokens, {ratio}"


def _spacy() -> Callable[[str], object] | None:
    if not find_spec("spacy"):
        return None
    (name,) = import_module("spacy.util").get_installed_models()
    pipeline: Callable[[str], object] = import_module("spacy").load(name)
    return pipeline
