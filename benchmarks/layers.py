"""What each step of the toolchain costs, on one core."""

import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec

from toolchain.pipeline import analyze
from toolchain.plan import plan
from toolchain.steps import STEPS

_LENGTHS = range(23, 28)
_CHARACTERS = 80_000


def run(text: str) -> Iterator[str]:
    text = text[:_CHARACTERS]
    analyze("This loads the models, which were asleep.")
    started = time.perf_counter()
    sentences = [task.unanalysed()[0] for task in plan(text, [], "en", "gmb").tasks]
    per_token = (time.perf_counter() - started) / sum(len(s.tokens) for s in sentences)
    yield f"segmenter: {per_token * 25_000:.2f} ms for 25 tokens"

    times, spacy = defaultdict(list), _spacy()
    for sentence in sentences:
        if spacy and len(sentence.tokens) in _LENGTHS:
            started = time.perf_counter()
            spacy(text[sentence.start : sentence.end])
            times["spaCy"].append(time.perf_counter() - started)
        for step in STEPS:
            started = time.perf_counter()
            sentence = step.run(sentence, [], "en")
            if len(sentence.tokens) in _LENGTHS:
                times[step.name].append(time.perf_counter() - started)
    peer = spacy and statistics.median(times["spaCy"]) * 1000
    for name, spent in times.items():
        median = statistics.median(spent) * 1000
        ratio = f", {median / peer:.2f} of spaCy's" if peer else ""
        yield f"{name}: median {median:.2f} ms over {len(spent)} sentences{ratio}"


def _spacy() -> Callable[[str], object] | None:
    """Its small English pipeline, if that is installed, as a yardstick for the machine."""
    if not find_spec("spacy"):
        return None
    load = import_module("spacy").load
    (name,) = import_module("spacy.util").get_installed_models()
    pipeline: Callable[[str], object] = load(name)
    return pipeline
