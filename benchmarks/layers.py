"""What each step of the toolchain costs, on one core."""

import statistics
import time
from collections import defaultdict
from collections.abc import Iterator

from toolchain.pipeline import analyze
from toolchain.plan import plan
from toolchain.steps import STEPS

_LENGTHS = range(23, 28)
_CHARACTERS = 150_000


def run(text: str) -> Iterator[str]:
    text = text[:_CHARACTERS]
    analyze("This loads the models, which were asleep.")
    started = time.perf_counter()
    sentences = [task.unanalysed()[0] for task in plan(text, [], "en", "gmb").tasks]
    per_token = (time.perf_counter() - started) / sum(len(s.tokens) for s in sentences)
    yield f"segmenter: {per_token * 25_000:.2f} ms for 25 tokens"

    times = defaultdict(list)
    for sentence in sentences:
        for step in STEPS:
            started = time.perf_counter()
            sentence = step.run(sentence, [], "en")
            if len(sentence.tokens) in _LENGTHS:
                times[step.name].append(time.perf_counter() - started)
    for name, spent in times.items():
        median = statistics.median(spent) * 1000
        yield f"{name}: median {median:.2f} ms over {len(spent)} sentences of 23 to 27 tokens"
