"""Learns one layer from annotated sentences, and tests what it learned on those held out."""

import zlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, pairwise

import numpy as np
import regex

from toolchain.adaptation.fitting import fit
from toolchain.analysis import Sentence
from toolchain.ccg.supertagger import supertagger
from toolchain.dependencies.long_sentences import LONGEST_WINDOW
from toolchain.dependencies.model import dependency_model
from toolchain.dependencies.trees import heads_of
from toolchain.inference.adapters import Adapter, Evidence, adapted
from toolchain.inference.chain import FORBIDDEN
from toolchain.inference.words import Floats, Ints
from toolchain.layers.declarations import LAYERS
from toolchain.segment.features import visible_characters
from toolchain.segment.labels import sentence_spans
from toolchain.segment.model import segmenter_model
from toolchain.tag.tagger import tagger

LEARNED = {name: layer.adapts for name, layer in LAYERS.items() if layer.adapts}
"""The layers that can learn, each with the step whose model gets the adapter."""

_PASSED_OVER = 0.5
"""The weight of a value that was left as it was, and so is only probably right."""
_HELD_OUT_ONE_IN = 5
_SENTENCES_A_LESSON = 3
_SURE = np.log(0.999)
"""Over this log-probability of the right value, an example has little to teach."""
_SURE_KEPT_ONE_IN = 4


@dataclass(frozen=True)
class Lesson:
    """A stretch of text that someone has been over."""

    text: str
    boundaries: str
    sentence: Sentence | None
    """`None` for the segmenter, which learns from several at a time."""
    stated: frozenset[int]
    """The tokens, or offsets, whose value a person gave or approved."""

    @property
    def held_out(self) -> bool:
        """Whether it is kept for testing. Its text alone decides, so no version learns it."""
        return zlib.crc32(self.text.encode()) % _HELD_OUT_ONE_IN == 0


@dataclass(frozen=True)
class Examples:
    """A row for each position in some lessons: the model's evidence, the answer, its weight."""

    evidence: Evidence
    answers: Ints
    weights: Floats

    def errors(self, adapter: Adapter | None) -> int:
        """Count the answers that the model gets wrong, with this adapter or with none."""
        states, features, scores, _ = self.evidence
        if adapter:
            scores = scores + adapter.shift(states, features)
        return int((scores.argmax(axis=1) != self.answers).sum())

    @property
    def stated(self) -> int:
        """How many of the answers a person gave or approved."""
        return int((self.weights == 1).sum())

    def learn(self) -> Adapter:
        """Fit an adapter. Of the many values that the model is sure of, a few stand for all."""
        states, features, scores, labels = self.evidence
        sure = scores[np.arange(len(scores)), self.answers] > _SURE
        # Every fourth word would miss whole word classes where sentences are alike.
        sampled = np.random.default_rng(0).integers(_SURE_KEPT_ONE_IN, size=len(sure)) == 0
        kept = ~sure | sampled
        weights = self.weights * np.where(sure, _SURE_KEPT_ONE_IN, 1).astype(np.float32)
        some = Evidence(states[kept], list(compress(features, kept)), scores[kept], labels)
        return fit(some, self.answers[kept], weights[kept])


def examples(model: str, layer: str, lessons: Sequence[Lesson]) -> Examples:
    """Run a model over lessons, with no adapter. Values that it cannot give are left out."""
    with adapted({}):
        seen = [_seen(model, layer, lesson) for lesson in lessons]
    parts = [evidence for evidence, _, _ in seen]
    labels = {label: number for number, label in enumerate(parts[0].labels)}
    answers = np.array([labels.get(value, -1) for _, values, _ in seen for value in values])
    stated = np.array([flag for _, _, flags in seen for flag in flags])
    beliefs = np.concatenate([part.log_probabilities for part in parts])
    usable = (answers >= 0) & (beliefs[np.arange(len(answers)), answers] > FORBIDDEN / 2)
    evidence = Evidence(
        np.concatenate([part.states for part in parts])[usable],
        list(compress((row for part in parts for row in part.features), usable)),
        beliefs[usable],
        list(labels),
    )
    weights = np.where(stated, 1, _PASSED_OVER).astype(np.float32)
    return Examples(evidence, answers[usable], weights[usable])


def _seen(model: str, layer: str, lesson: Lesson) -> tuple[Evidence, list[str], list[bool]]:
    """The evidence at each position, its right value, and whether that was stated."""
    if lesson.sentence is None:
        found = visible_characters(lesson.text)
        labels = [lesson.boundaries[start] for start in found.starts]
        evidence = segmenter_model(model).evidence(found.texts, found.spaced)
        return evidence, labels, [start in lesson.stated for start in found.starts]
    tokens, step = lesson.sentence.tokens, LEARNED[layer]
    if step == "dependencies":
        tokens = tokens[:LONGEST_WINDOW]
    forms = [token.reading for token in tokens]
    if step == "tagger":
        evidence = tagger(model).evidence(forms, layer)
    elif step == "dependencies":
        heads = heads_of(replace(lesson.sentence, tokens=tokens))
        evidence = dependency_model(model).evidence(forms, layer, heads)
    else:
        known = [{name: token.value(name) for name in ("pos", "entity")} for token in tokens]
        evidence = supertagger(model).evidence(forms, known, layer)
    values = [token.value(layer) or "" for token in tokens]
    return evidence, values, [index in lesson.stated for index in range(len(tokens))]


def boundary_lessons(
    text: str, labels: str, stated: Collection[int], first: int, last: int
) -> Iterator[Lesson]:
    """Cut the text from `first` to `last` into lessons of a few sentences each.

    Each ends a word into the next, or the break between them would teach nothing. No lesson runs
    over a blank line.
    """
    starts = [start for start, _ in sentence_spans(labels)]
    edges = [*starts[::_SENTENCES_A_LESSON], len(text)]
    for start, end in pairwise(edges):
        if first <= end and start < last:
            following = regex.compile(r"\S*").match(text, end)
            end = following.end() if following else end
            for piece in regex.finditer(r"(?s)\S.*?(?=\n\s*\n|$)", text, pos=start, endpos=end):
                own = frozenset(
                    at - piece.start() for at in range(*piece.span())[1:] if at in stated
                )
                yield Lesson(piece[0], labels[slice(*piece.span())], None, own)
