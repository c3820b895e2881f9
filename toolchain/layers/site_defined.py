"""Layers that a site defines for itself. No model predicts them, so they hold just what is said."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from toolchain.analysis import Choice, LabelledSpan, Sentence
from toolchain.constraints import Constraint

NOTHING = "O"
"""The value that takes a span's label away."""


def with_spans(sentence: Sentence, constraints: Sequence[Constraint]) -> Sentence:
    """The sentence with the spans that the constraints label, which may nest and overlap.

    Each token also gets the labels of the spans over it, as in `B-Cause,I-Event`.
    """
    spans = sorted(
        (LabelledSpan(c.layer, c.start, c.end, c.value) for c in constraints if c.value != NOTHING),
        key=lambda span: (span.start, -span.end, span.layer),
    )
    tags: defaultdict[int, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for layer, start, end, value in spans:
        first, last = sentence.token_range(start, end)
        for index in range(first, last):
            tags[index][layer].append(f"{'B' if index == first else 'I'}-{value}")
    tokens = list(sentence.tokens)
    for index, own in tags.items():
        choices = {layer: Choice(",".join(values)) for layer, values in own.items()}
        token = tokens[index]
        tokens[index] = token._replace(
            choices={**token.choices, **choices}, corrected=(*token.corrected, *own)
        )
    return replace(sentence, tokens=tuple(tokens), spans=tuple(spans))
