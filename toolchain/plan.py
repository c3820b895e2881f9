"""Cuts the work on a document into sentences that can be analysed, and remembered, apart."""

import hashlib
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from toolchain.analysis import Notice, Sentence
from toolchain.constraints import Constraint, Unmet
from toolchain.errors import InputError
from toolchain.layers.declarations import BOUNDARY, LAYERS, SEGMENTATION, Layer, Question, question
from toolchain.notices import language_warnings
from toolchain.segment.labels import sentence_spans, tokens_of
from toolchain.semantics.amendments.notation import AMENDING
from toolchain.steps import CONVENTIONS, segmenter_for

_UNMATCHED = {
    "token": "No token covers just this text now. It applies again when one does.",
    "span": "This text is not whole tokens of one sentence now. It applies again when it is.",
}


@dataclass(frozen=True, slots=True)
class SentenceTask:
    """All that a sentence's analysis depends on, besides the components."""

    start: int
    text: str
    boundaries: str
    constraints: tuple[Constraint, ...]
    language: str
    span_layers: frozenset[str] = field(repr=False)
    """The layers whose values may cover several tokens."""

    def digest(self) -> str:
        """A short name under which the sentence's analysis can be remembered."""
        return hashlib.blake2b(repr(self).encode(), digest_size=12).hexdigest()

    def unanalysed(self) -> tuple[Sentence, list[Constraint]]:
        """The bare tokens, and the constraints that fit them."""
        tokens = tokens_of(self.text, self.boundaries, self.start)
        starts, ends = [token.start for token in tokens], {token.end for token in tokens}
        end_of = {token.start: token.end for token in tokens}
        fitting, unmet = [], []
        for constraint in self.constraints:
            if constraint.layer == BOUNDARY.name:
                index = bisect_right(starts, constraint.start) - 1
                if constraint.start < tokens[index].end:
                    tokens[index] = tokens[index]._replace(corrected=(BOUNDARY.name,))
            elif end_of.get(constraint.start) == constraint.end or (
                (constraint.layer in self.span_layers or constraint.layer in AMENDING)
                and constraint.start in end_of
                and constraint.end in ends
            ):
                fitting.append(constraint)
            else:
                unmet.append(_unmatched(constraint, self.span_layers))
        return Sentence(tuple(tokens), unmet=tuple(unmet)), fitting


@dataclass(frozen=True, slots=True)
class Plan:
    """The work on one document: a task for each sentence, and what belongs to none of them."""

    tasks: list[SentenceTask]
    warnings: list[Notice]
    unmet: list[Unmet]
    """The constraints that fit no sentence."""
    links: list[Constraint]
    """Those that are for the text as a whole."""


def plan(
    text: str,
    constraints: Sequence[Constraint],
    language: str,
    convention: str,
    boundaries: str | None = None,
    layers: Mapping[str, Layer] = LAYERS,
) -> Plan:
    """Segment a text, unless `boundaries` are given, and give each sentence its constraints."""
    constraints = _latest(text, constraints, layers)
    wide = frozenset(name for name, layer in layers.items() if layer.scope == "span")
    forced = _forced_labels(constraints)
    if boundaries is None:
        boundaries = _segment(text, forced, language, convention)
    spans = sentence_spans(boundaries)
    starts = [start for start, _ in spans]
    shares: list[list[Constraint]] = [[] for _ in spans]
    unmet, links = [], []
    for constraint in (c for c in constraints if c.layer != SEGMENTATION.name):
        index = bisect_right(starts, constraint.start) - 1
        is_boundary = constraint.layer == BOUNDARY.name
        if is_boundary and forced[constraint.start] != constraint.value:
            unmet.append(Unmet(constraint, "outvoted", "A later segmentation covers it."))
        elif is_boundary and boundaries[constraint.start] != constraint.value:
            unmet.append(
                Unmet(constraint, "unsatisfiable", _boundary_failure(constraint, boundaries))
            )
        elif layers[constraint.layer].scope == "link":
            links.append(constraint)
        elif index >= 0 and constraint.end <= spans[index][1]:
            shares[index].append(constraint)
        elif not is_boundary:
            unmet.append(_unmatched(constraint, wide))
    tasks = [
        SentenceTask(start, text[start:end], boundaries[start:end], tuple(share), language, wide)
        for (start, end), share in zip(spans, shares, strict=True)
    ]
    return Plan(tasks, language_warnings(text, language), unmet, links)


def _unmatched(constraint: Constraint, span_layers: frozenset[str]) -> Unmet:
    """Say that a constraint covers no token, or no run of tokens."""
    reason = _UNMATCHED["span" if constraint.layer in span_layers else "token"]
    return Unmet(constraint, "unmatched", reason)


def _latest(
    text: str, constraints: Sequence[Constraint], layers: Mapping[str, Layer]
) -> list[Constraint]:
    """Check the constraints, and keep the last word on each question, in order."""
    latest: dict[Question, Constraint] = {}
    for constraint in reversed(constraints):
        if constraint.layer not in layers:
            raise InputError(f"There is no layer {constraint.layer!r}.")
        if not 0 <= constraint.start < constraint.end <= len(text):
            raise InputError(f"{constraint.start} to {constraint.end} is not a span of the text.")
        layer = layers[constraint.layer]
        # A site may have dropped a tag since it was given.
        if not layer.own and (value := layer.check(constraint.value)) != constraint.value:
            constraint = replace(constraint, value=value)
        asked = question(constraint.layer, constraint.start, constraint.end, constraint.value)
        latest.setdefault(asked, constraint)
    return list(latest.values())[::-1]


def _forced_labels(constraints: Sequence[Constraint]) -> dict[int, str]:
    """The boundary label that the constraints demand at each offset. A later one wins."""
    forced: dict[int, str] = {}
    for layer, start, end, value in ((c.layer, c.start, c.end, c.value) for c in constraints):
        if layer == SEGMENTATION.name and len(value) != end - start:
            raise InputError(f"A segmentation from {start} to {end} has {end - start} labels.")
        if layer in (BOUNDARY.name, SEGMENTATION.name):
            forced.update(enumerate(value, start))
    return forced


def _segment(text: str, forced: dict[int, str], language: str, convention: str) -> str:
    """Label each code point of a text with its language's segmenter."""
    from toolchain.segment.segmenter import segment  # Loads the numerical libraries.

    if convention not in CONVENTIONS:
        raise InputError(f"The convention is {' or '.join(CONVENTIONS)}, not {convention!r}.")
    return segment(text, segmenter_for(language, convention), forced)


def _boundary_failure(constraint: Constraint, boundaries: str) -> str:
    """Say why a boundary could not be put where a constraint wants it."""
    if boundaries[constraint.start] == "S":
        return "The first token of a text always starts a sentence."
    if constraint.value == "I":
        return "White space can only be inside a token, not at its edge."
    return "A token cannot start on white space or inside a character."
