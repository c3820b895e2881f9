"""analysis = toolchain(text, constraints), one sentence at a time."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from toolchain.analysis import Analysis, Choice, Sentence, Token
from toolchain.constraints import Constraint, Unmet
from toolchain.layers.declarations import LAYERS, SPELLING
from toolchain.layers.site_defined import with_spans
from toolchain.notices import sentence_warnings
from toolchain.plan import Plan, SentenceTask, plan
from toolchain.segment.labels import joined_words
from toolchain.semantics.amendments.notation import AMENDING
from toolchain.semantics.discourse.resolver import resolve
from toolchain.steps import Step, steps_for
from toolchain.text.languages import DEFAULT_LANGUAGE

_NO_DRS = "This sentence has no DRS to amend, since its language has no model for one."
_IN_A_ROW = 32
"""How many sentences a step does before the next step takes them."""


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
    return assembled(text, language, planned, list(analyze_sentences(planned.tasks, layers)))


def assembled(text: str, language: str, planned: Plan, sentences: Sequence[Sentence]) -> Analysis:
    """Join analysed sentences into the analysis of their text, and resolve its discourse."""
    warnings = (*planned.warnings, *(notice for s in sentences for notice in s.warnings))
    discourse, unlinked = resolve(
        [((s.start, s.end), s.drs) for s in sentences if s.drs], planned.links, text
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


def tokenised(text: str, language: str) -> list[str]:
    """The words of a text, and no more."""
    sentences = analyze(text, language=language, layers=()).sentences
    return [token.form for sentence in sentences for token in sentence.tokens]


def analyze_sentences(
    tasks: Iterable[SentenceTask], layers: Collection[str] | None = None
) -> Iterator[Sentence]:
    """Analyse each sentence on its own, as far as `layers` need.

    A step does several in a row, while its weights are in the processor's cache.
    """
    waiting, steps = iter(tasks), steps_for(layers)
    while some := list(islice(waiting, _IN_A_ROW)):
        bare = [task.unanalysed() for task in some]
        sentences, told = [sentence for sentence, _ in bare], [own for _, own in bare]
        for step in (None, *steps):
            sentences = [_advanced(step, *each) for each in zip(sentences, told, some, strict=True)]
        yield from map(_finished, sentences, told, some)


def _advanced(
    step: Step | None, sentence: Sentence, constraints: Sequence[Constraint], task: SentenceTask
) -> Sentence:
    """Take a sentence through a step. For `None`, give it the spellings that the steps read."""
    own = [each for each in constraints if each.layer in (step.gives if step else [SPELLING.name])]
    if step:
        sentence = step.run(sentence, own, task.language)
    return _confirm(sentence, own, task)


def _finished(
    sentence: Sentence, constraints: Sequence[Constraint], task: SentenceTask
) -> Sentence:
    """Add the values of the site's own layers to a sentence, and the warnings about it."""
    if sites := [constraint for constraint in constraints if constraint.layer not in LAYERS]:
        sentence = _confirm(sentence, [c for c in sites if c.layer not in task.span_layers], task)
        sentence = with_spans(sentence, [c for c in sites if c.layer in task.span_layers])
    return replace(sentence, warnings=(*sentence_warnings(sentence), *sentence.warnings))


def _confirm(sentence: Sentence, constraints: Sequence[Constraint], task: SentenceTask) -> Sentence:
    """Mark the constrained values as certain, and supply those that no model could give."""
    if not constraints:
        return sentence
    if sentence.drs is None:
        idle = (Unmet(c, "unmatched", _NO_DRS) for c in constraints if c.layer in AMENDING)
        sentence = replace(sentence, unmet=(*sentence.unmet, *idle))
    failed = {unmet.constraint for unmet in sentence.unmet}
    tokens, marked = list(sentence.tokens), list(sentence.marked)
    for constraint in (constraint for constraint in constraints if constraint not in failed):
        first, end = sentence.token_range(constraint.start, constraint.end)
        if constraint.layer in task.span_layers:
            marked.append((first, end))
        elif constraint.layer not in AMENDING:
            tokens[first] = _corrected(tokens[first], constraint)
    return replace(sentence, tokens=tuple(tokens), marked=tuple(marked))


def _corrected(token: Token, constraint: Constraint) -> Token:
    """The token with a constraint's value, marked as corrected."""
    layer = constraint.layer
    confidence = 1.0 if constraint.confidence is None else constraint.confidence
    choices = {**token.choices, layer: Choice(constraint.value, confidence)}
    pinned = (*token.pinned, layer) if constraint.only_pins else token.pinned
    return token._replace(choices=choices, corrected=(*token.corrected, layer), pinned=pinned)
