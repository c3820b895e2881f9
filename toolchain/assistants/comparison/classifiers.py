"""Relatedness, paraphrase and entailment: by proof, or else by support vector machines."""

from functools import cache, cached_property
from typing import Any

import numpy as np

from toolchain.assistants.comparison.measures import Comparison
from toolchain.assistants.comparison.overlap import Overlap
from toolchain.assistants.comparison.texts import Text
from toolchain.inference.store import read_tables
from toolchain.inference.svm import Svm
from toolchain.logic import CONTRADICTION, ENTAILMENT, LABELS, NEUTRAL
from toolchain.logic.obstacles import embeds, obstacles
from toolchain.logic.participants import reversals
from toolchain.logic.proofs import Proof, proof_between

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
        self.first, self.second = first, second
        self.comparison, self.overlap = Comparison(first, second), Overlap(first, second)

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
            return [*self._similarities, self.overlap.clash]
        onward, back = self.comparison.words.max(axis=0), self.comparison.words.max(axis=1)
        if self.overlap.decisive is self.overlap.back:
            onward, back = back, onward
        directed = [
            value
            for own in (onward, back)
            for value in (own.min(), own.mean(), np.log1p((1 - own).sum()))
        ]
        return [*self._similarities, *self.overlap.features(), *directed]

    def _margins(self, task: str) -> list[float]:
        """The output of each of a task's machines."""
        (mean, spread), machines = _machines(task)
        row = (np.array([self.features(task)], float) - mean) / spread
        return [float(machine.margins(row)[0]) for machine in machines]

    @property
    def _is_one_text(self) -> bool:
        """Whether both have the same words. The machines have never seen such a pair."""
        return self.first.words == self.second.words

    @property
    def relatedness(self) -> float:
        """How related the texts are, from 1 to 5."""
        if self._is_one_text:
            return _SAME
        return round(min(_SAME, max(_UNRELATED, self._margins("relatedness")[0])), 3)

    @cached_property
    def proof(self) -> Proof | None:
        """A proof that the first text entails or contradicts the second, if one is found."""
        return proof_between(self.first.meaning, self.second.meaning)

    @cached_property
    def is_paraphrase(self) -> bool:
        """Whether the texts say the same.

        They do if each is proved from the other. They do not if they are proved to conflict, if
        they disagree on who did what to whom, or if one only reports or intends the other.
        """
        if self._is_one_text:
            return True
        proofs = self.proof, proof_between(self.second.meaning, self.first.meaning)
        labels = {proof.label if proof else None for proof in proofs}
        if labels == {ENTAILMENT}:
            return True
        one, other = self.first.meaning, self.second.meaning
        if CONTRADICTION in labels or reversals(one, other):
            return False
        if embeds(one, other) or embeds(other, one):
            return False
        return self._margins("paraphrase")[0] > 0

    @cached_property
    def _obstacles(self) -> list[str]:
        return obstacles(self.first.meaning, self.second.meaning)

    @cached_property
    def guess(self) -> str:
        """The machines' label. They see only words, so the DRSs may rule out entailment."""
        if self._is_one_text:
            return ENTAILMENT
        margins = dict(zip(LABELS, self._margins("entailment"), strict=True))
        best = max(margins, key=margins.__getitem__)
        return NEUTRAL if best == ENTAILMENT and self._obstacles else best

    @property
    def entailment(self) -> str:
        """What the first text is to the second: by proof if there is one, else by the machines."""
        return self.proof.label if self.proof else self.guess

    def reasons(self) -> list[str]:
        """The axioms that the proof used, or else what stands in the way of one."""
        if self.proof:
            return list(self.proof.axioms)
        if self.first.meaning is None or self.second.meaning is None:
            return ["The texts are too long to look for a proof.", *self.overlap.gaps()]
        return [*self._obstacles, *self.overlap.gaps()]

    def answer(self, task: str) -> float | str:
        """The judgement for one task, as `gmb compare` prints it."""
        if task == "paraphrase":
            return int(self.is_paraphrase)
        return self.entailment if task == "entailment" else self.relatedness

    def report(self) -> dict[str, Any]:
        """All three judgements, with the reasons, the measures and the words that match."""
        a, b = (
            [{"start": t.start, "end": t.end, "text": t.text} for t in text.content]
            for text in (self.first, self.second)
        )
        return {
            "relatedness": self.relatedness,
            "paraphrase": self.is_paraphrase,
            "entailment": self.entailment,
            "decided_by": "proof" if self.proof else "classifier",
            "reasons": self.reasons(),
            "measures": {name: round(value, 3) for name, value in self.comparison.measures.items()},
            "matches": [
                {"first": a[i], "second": b[j], "score": round(score, 2)}
                for i, j, score in self.comparison.matches()
            ],
        }
