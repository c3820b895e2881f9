"""Support vector machines over the measures: relatedness, paraphrase and entailment."""

from functools import cache, cached_property
from typing import Any

import numpy as np

from toolchain.assistants.comparison import CONTRADICTION, ENTAILMENT, LABELS, NEUTRAL
from toolchain.assistants.comparison.inference import Inference
from toolchain.assistants.comparison.measures import Comparison
from toolchain.assistants.comparison.texts import Text
from toolchain.inference.store import read_tables
from toolchain.inference.svm import Svm

MODEL = "en-comparer"
_UNRELATED, _SAME = 1.0, 5.0
"""The ends of the scale of relatedness."""


@cache
def _machines(task: str) -> tuple[np.ndarray, list[Svm]]:
    """The features' means and spreads, and a machine for each answer."""
    tables: Any = read_tables(MODEL)[task]
    return np.array(tables["scale"]), [Svm.from_tables(each) for each in tables["machines"]]


class Pair:
    """Two texts, with the three judgements on them and the reasons for those."""

    def __init__(self, first: Text, second: Text) -> None:
        self.comparison, self.inference = Comparison(first, second), Inference(first, second)

    @classmethod
    def of(cls, first: str, second: str) -> "Pair":
        """Analyse two English texts, and compare them."""
        return cls(Text.of(first), Text.of(second))

    @cached_property
    def _similarities(self) -> list[float]:
        return self.comparison.features()

    def features(self, task: str) -> list[float]:
        """The row that a task's machines judge. Only that for paraphrase is symmetric."""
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
        """The output of each of a task's machines."""
        (mean, spread), machines = _machines(task)
        row = (np.array([self.features(task)], float) - mean) / spread
        return [float(machine.margins(row)[0]) for machine in machines]

    @property
    def _is_one_text(self) -> bool:
        """Whether both have the same words. The machines have never seen such a pair."""
        return self.comparison.first.words == self.comparison.second.words

    @property
    def relatedness(self) -> float:
        """How related the texts are, from 1 to 5."""
        if self._is_one_text:
            return _SAME
        return round(min(_SAME, max(_UNRELATED, self._margins("relatedness")[0])), 3)

    @property
    def is_paraphrase(self) -> bool:
        """Whether the texts say the same. Two that the rules find contradictory never do."""
        if self._is_one_text:
            return True
        return self.inference.label != CONTRADICTION and self._margins("paraphrase")[0] > 0

    @cached_property
    def entailment(self) -> str:
        """What the first text is to the second: by the rules if plain, else by the machines."""
        if self.inference.is_plain:
            return self.inference.label
        if self._is_one_text:
            return ENTAILMENT
        return LABELS[int(np.argmax(self._margins("entailment")))]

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
        """The judgement for one task, as `gmb compare` prints it."""
        if task == "paraphrase":
            return int(self.is_paraphrase)
        return self.entailment if task == "entailment" else self.relatedness

    def report(self) -> dict[str, Any]:
        """All three judgements, with the reasons, the measures and the words that match."""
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
