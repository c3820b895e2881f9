"""What the toolchain says of a text. All offsets count code points, and ends are exclusive."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from toolchain.constraints import Unmet


@dataclass(frozen=True, slots=True)
class Choice:
    """One layer's value for one token."""

    value: str
    confidence: float = 1.0
    rivals: tuple[tuple[str, float], ...] = ()
    """The next best values with their probabilities, best first."""


@dataclass(frozen=True, slots=True)
class Token:
    start: int
    end: int
    text: str
    """Always the document's text from `start` to `end`."""
    skipped: tuple[int, ...] = ()
    """Offsets inside the token that are no part of it, such as a line break after a hyphen."""
    choices: Mapping[str, Choice] = field(default_factory=dict)
    corrected: tuple[str, ...] = ()
    """The layers on which a constraint decided."""

    @property
    def form(self) -> str:
        """The word on one line: without what it skips, and with single spaces."""
        kept = self.text
        if self.skipped:
            skipped = set(self.skipped)
            kept = "".join(c for at, c in enumerate(kept, self.start) if at not in skipped)
        return " ".join(kept.split())

    def value(self, layer: str) -> str | None:
        choice = self.choices.get(layer)
        return choice.value if choice else None


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning about a stretch of the text."""

    code: str
    message: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Sentence:
    tokens: tuple[Token, ...]
    warnings: tuple[Notice, ...] = ()
    unmet: tuple[Unmet, ...] = ()

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end

    def with_layers(self, **layers: Sequence[Choice]) -> "Sentence":
        """This sentence with a choice for each token on each of the given layers."""
        rows = (dict(zip(layers, row, strict=True)) for row in zip(*layers.values(), strict=True))
        tokens = tuple(
            Token(t.start, t.end, t.text, t.skipped, {**t.choices, **row}, t.corrected)
            for t, row in zip(self.tokens, rows, strict=True)
        )
        return replace(self, tokens=tokens)


@dataclass(frozen=True, slots=True)
class Analysis:
    text: str
    language: str
    sentences: tuple[Sentence, ...]
    warnings: tuple[Notice, ...] = ()
    """Those of the sentences too."""
    unmet: tuple[Unmet, ...] = ()
    """Those of the sentences too."""
