"""Support vector machines over the measures: relatedness, paraphrase and entailment."""

from functools import cache, cached_property
from typing import Any

import numpy as np

from toolchain.assistants.comparison import CONTRADICTION, LABELS, NEUTRAL
from toolchain.assistants.comparison.inference import Inference
from toolchain.assistants.comparison.measures import Comparison
from toolchain.assistants.comparison.texts import Text
from toolchain.inference.store import read_tables
from toolchain.inference.svm import Svm

MODEL = "en-comparer"


@cache
def _machines(task: str) -> tuple[np.ndarray, list[Svm]]:
    """The features' means and spreads, and a machine for each answer."""
    tables: Any = read_tables(MODEL)[task]
    return np.array(tables["scale"]), [Svm.from_tables(each) for each in tables["machines"]]


class Pair:
    def __init__(self, first: Text, second: Text) -> None:
        self.comparison, self.inference = Comparison(first, second), Inference(first, second)

    @classmethod
    def of(cls, first: str, second: str) -> "Pair":
        return cls(Text.of(first), Text.of(second))

    @cached_property
    def _similarities(self) -> list[float]:
        return self.comparison.features()

    def features(self, task: str) -> list[float]:
        if task == "paraphrase":
            return [*self._similarities, self.inference.clash]
        onward, back = self.comparison.words.max(axis=0), self.comparison.words.max(axis=1)
        if self.inference.decisive is self.inference.back:
            onward, back = back, onward
        directed = [
            value
            for own in (onward, back)
            for value in (own.min(), own.mean(), np.log1p((1 - own).sum()))
        ]
        return [*self._similarities, *self.inference.features(), *directed]

    def _margins(self, task: str) -> list[float]:
        (mean, spread), machines = _machines(task)
        row = (np.array([self.features(task)], float) - mean) / spread
        return [float(machine.margins(row)[0]) for machine in machines]

    @property
    def _is_one_text(self) -> bool:
        """The machines have never seen such a pair."""
        return self.comparison.first.words == self.comparison.second.words

    @property
    def relatedness(self) -> float:
        """From 1 to 5."""
        return (
            5.0
            if self._is_one_text
            else round(min(5.0, max(1.0, self._margins("relatedness")[0])), 3)
        )

    @property
    def is_paraphrase(self) -> bool:
        if self._is_one_text:
            return True
        return self.inference.label != CONTRADICTION and self._margins("paraphrase")[0] > 0

    @cached_property
    def entailment(self) -> str:
        if self.inference.is_plain:
            return self.inference.label
        return LABELS[0 if self._is_one_text else int(np.argmax(self._margins("entailment")))]

    def reasons(self) -> list[str]:
        """What the rules found, and whether the classifier has overruled them."""
        found, ruled = self.inference.reasons(), self.inference.label
        if ruled == self.entailment:
            return found
        verdict = "prove nothing" if ruled == NEUTRAL else f"speak for {ruled.lower()}"
        return [
            *found,
            f"These steps {verdict}; the classifier has decided from the measures as well.",
        ]

    def answer(self, task: str) -> float | str:
        if task == "paraphrase":
            return int(self.is_paraphrase)
        return self.entailment if task == "entailment" else self.relatedness

    def report(self) -> dict[str, Any]:
        a, b = (
            [{"start": t.start, "end": t.end, "text": t.text} for t in text.content]
            for text in (self.comparison.first, self.comparison.second)
        )
        return {
            "relatedness": self.relatedness,
            "paraphrase": self.is_paraphrase,
            "entailment": self.entailment,
            "reasons": self.reasons(),
            "measures": {name: round(value, 3) for name, value in self.comparison.measures.items()},
            "matches": [
                {"first": a[i], "second": b[j], "score": round(score, 2)}
                for i, j, score in self.comparison.matches()
            ],
        }
