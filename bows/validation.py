"""What makes a BOW valid."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import Layer
from toolchain.text.decoding import grapheme_at

LONGEST_NAME = 40
"""How much of a name or a word a message repeats."""
LONGEST_QUOTE = 60
"""How much of a text or a value a message repeats."""


@dataclass(frozen=True, slots=True)
class Draft:
    """A BOW as someone submits it."""

    layer: str
    start: int
    end: int
    text: str
    value: str
    confidence: float | None = None
    settles: bool = False

    @classmethod
    def of(cls, claim: Constraint, text: str) -> "Draft":
        """A draft that states a constraint about this text."""
        start, end = claim.start, claim.end
        return cls(claim.layer, start, end, text[start:end], claim.value, claim.confidence)


class InvalidBowError(InputError):
    """A BOW that cannot be stored, with the field that is at fault."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(cause)
        self.field = field
        self.position = 0
        """Which of the BOWs that came together it was."""


def checked(draft: Draft, text: str, layers: Mapping[str, Layer]) -> Draft:
    """The draft as it is to be stored. Raises `InvalidBowError` if it cannot hold of this text."""
    layer = layers.get(draft.layer)
    if layer is None:
        raise InvalidBowError(
            "layer", f"{draft.layer[:LONGEST_NAME]!r} is not one of: {', '.join(layers)}."
        )
    check_span(text, draft.start, draft.end, draft.text)
    try:
        value = layer.check(draft.value)
    except InputError as error:
        raise InvalidBowError("value", str(error)) from None
    if draft.confidence is not None and not 0 <= draft.confidence <= 1:
        raise InvalidBowError("confidence", "It is a number from 0 to 1.")
    if layer.scope == "stretch" and len(value) != len(draft.text):
        raise InvalidBowError("value", f"It needs {len(draft.text)} labels, one a code point.")
    _check_edges(draft, layer, text)
    return replace(draft, value=value)


def check_span(text: str, start: int, end: int, quoted: str) -> None:
    """Refuse a span that lies outside the text, or that does not cover the quoted words."""
    if not 0 <= start < len(text):
        raise InvalidBowError("start", f"The text has offsets 0 to {len(text) - 1}, not {start}.")
    if not start < end <= len(text):
        raise InvalidBowError("end", f"It must be from {start + 1} to {len(text)}, not {end}.")
    covered = text[start:end]
    if quoted != covered:
        raise InvalidBowError(
            "text",
            f"From {start} to {end} the document has {covered[:LONGEST_QUOTE]!r}, "
            f"not {quoted[:LONGEST_QUOTE]!r}. Offsets count code points.",
        )


def _check_edges(draft: Draft, layer: Layer, text: str) -> None:
    """Refuse a span that starts or ends inside a grapheme cluster."""
    start, end = grapheme_at(text, draft.start)
    if start != draft.start:
        raise InvalidBowError(
            "start", f"{draft.start} is inside the character from {start} to {end}."
        )
    if layer.scope == "character":
        if draft.end not in (start + 1, end):
            raise InvalidBowError(
                "end", f"A {layer.name} BOW covers one character, so it ends at {end}."
            )
        return
    start, end = grapheme_at(text, draft.end - 1)
    if end != draft.end:
        raise InvalidBowError("end", f"{draft.end} is inside the character from {start} to {end}.")
