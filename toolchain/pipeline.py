"""analysis = toolchain(text, constraints), one sentence at a time."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from toolchain.analysis import Analysis, Choice, Sentence, Token
from toolchain.checks import sentence_warnings
from toolchain.constraints import Constraint
from toolchain.layers import LAYERS
from toolchain.neural.store import has_model
from toolchain.own_layers import with_spans
from toolchain.plan import Plan, SentenceTask, plan
from toolchain.segment.labels import joined_words
from toolchain.semantics.discourse import resolve
from toolchain.steps import DEFAULT_LANGUAGE, steps_for


def analyze(
    text: str,
    constraints: Iterable[Constraint] = (),
    *,
    language: str = DEFAULT_LANGUAGE,
    convention: str = "gmb",
    layers: Collection[str] | None = None,
    boundaries: str | None = None,
) -> Analysis:
    """Analyse a text, holding the constraints true wherever they can be.

    `layers` limits the work to what those layers need. `boundaries`, one S, T, I or O for each
    code point, takes the segmenter's place.
    """
    planned = plan(text, list(constraints), language, convention, boundaries)
    return assembled(text, language, planned, [analyze_sentence(t, layers) for t in planned.tasks])


def assembled(text: str, language: str, planned: Plan, sentences: Sequence[Sentence]) -> Analysis:
    warnings = (*planned.warnings, *(notice for s in sentences for notice in s.warnings))
    discourse, unlinked = resolve(
        [((s.start, s.end), s.drs) for s in sentences if s.drs], planned.links
    )
    unmet = (*planned.unmet, *(unmet for s in sentences for unmet in s.unmet), *unlinked)
    return Analysis(text, language, tuple(sentences), warnings, unmet, discourse)


def analyze_words(
    words: Sequence[str],
    constraints: Iterable[Constraint] = (),
    *,
    language: str = DEFAULT_LANGUAGE,
    layers: Collection[str] | None = None,
) -> Sentence:
    """Analyse one sentence that is already cut. Offsets count in the words joined by spaces."""
    text, boundaries = joined_words([words])
    analysis = analyze(text, constraints, language=language, layers=layers, boundaries=boundaries)
    return analysis.sentences[0]


def analyze_sentence(task: SentenceTask, layers: Collection[str] | None = None) -> Sentence:
    sentence, constraints = task.unanalysed()
    for step in steps_for(layers):
        own = [constraint for constraint in constraints if constraint.layer in step.gives]
        if has_model(step.model(task.language)):
            sentence = step.run(sentence, own, task.language)
        sentence = _confirm(sentence, own, task)
    if sites := [constraint for constraint in constraints if constraint.layer not in LAYERS]:
        sentence = _confirm(sentence, [c for c in sites if c.layer not in task.span_layers], task)
        sentence = with_spans(sentence, [c for c in sites if c.layer in task.span_layers])
    return replace(sentence, warnings=(*sentence_warnings(sentence), *sentence.warnings))


def _confirm(sentence: Sentence, constraints: Sequence[Constraint], task: SentenceTask) -> Sentence:
    """Mark the constrained values as certain, and supply those that no model could give."""
    if not constraints:
        return sentence
    failed = {unmet.constraint for unmet in sentence.unmet}
    tokens, marked = list(sentence.tokens), list(sentence.marked)
    for constraint in (constraint for constraint in constraints if constraint not in failed):
        first, end = sentence.token_range(constraint.start, constraint.end)
        if constraint.layer in task.span_layers:
            marked.append((first, end))
        else:
            tokens[first] = _corrected(tokens[first], constraint)
    return replace(sentence, tokens=tuple(tokens), marked=tuple(marked))


def _corrected(token: Token, constraint: Constraint) -> Token:
    layer = constraint.layer
    confidence = 1.0 if constraint.confidence is None else constraint.confidence
    choices = {**token.choices, layer: Choice(constraint.value, confidence)}
    return replace(token, choices=choices, corrected=(*token.corrected, layer))
