"""What the toolchain says of a text. All offsets count code points, and ends are exclusive."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from toolchain.constraints import Unmet
from toolchain.drs import Discourse, SentenceDrs, Span
from toolchain.rows import rows_of

_LINK = re.compile(r"([0-9]{1,9}):([0-9]{1,9})")


def link_to(start: int, end: int) -> str:
    """The value that links a span to the one at these offsets, such as a word to its head."""
    return f"{start}:{end}"


def link_target(value: str) -> Span | None:
    """The span that a value links to; `None` if it is no link.

    >>> link_target("4:9"), link_target("root")
    ((4, 9), None)
    """
    match = _LINK.fullmatch(value)
    if match and int(match[1]) < int(match[2]):
        return int(match[1]), int(match[2])
    return None


class Choice(NamedTuple):
    """One layer's value for one token."""

    value: str
    confidence: float = 1.0
    rivals: tuple[tuple[str, float], ...] = ()
    """The next best values with their probabilities, best first."""


class Token(NamedTuple):
    """A word or a punctuation mark, with its value on each layer."""

    start: int
    end: int
    text: str
    """Always the document's text from `start` to `end`."""
    skipped: tuple[int, ...] = ()
    """Offsets inside the token that are no part of it, such as a line break after a hyphen."""
    choices: Mapping[str, Choice] = MappingProxyType({})
    corrected: tuple[str, ...] = ()
    """The layers on which a constraint decided."""
    pinned: tuple[str, ...] = ()
    """Those of them on which it only holds the models' choice in place."""

    @property
    def overruled(self) -> tuple[str, ...]:
        """The layers whose values someone has chosen, to which the rules of meaning give way.

        They do not give way to a pinned value, or approving a DRS would change it.
        """
        if not self.pinned:
            return self.corrected
        return tuple(layer for layer in self.corrected if layer not in self.pinned)

    @property
    def form(self) -> str:
        """The word on one line: without what it skips, and with single spaces."""
        kept = self.text
        if kept.isalnum() and not self.skipped:
            return kept
        if self.skipped:
            skipped = set(self.skipped)
            kept = "".join(c for at, c in enumerate(kept, self.start) if at not in skipped)
        return " ".join(kept.split())

    @property
    def reading(self) -> str:
        """The word that the models see: its corrected spelling, if it has one."""
        return self.choices["spelling"].value if "spelling" in self.choices else self.form

    def value(self, layer: str) -> str | None:
        """Its value on a layer; `None` if it has none."""
        choice = self.choices.get(layer)
        return choice.value if choice else None


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning about a stretch of the text."""

    code: str
    message: str
    start: int
    end: int


class Constituent(NamedTuple):
    """A step of a derivation: a rule's result over the tokens from `first` up to `end`."""

    rule: str
    category: str
    first: int
    end: int


class Negation(NamedTuple):
    """A negation. Each of its parts is a list of spans, which may be affixes and stems."""

    cue: tuple[Span, ...]
    scope: tuple[Span, ...]
    event: tuple[Span, ...]


class LabelledSpan(NamedTuple):
    """A value of one of a site's own span layers."""

    layer: str
    start: int
    end: int
    value: str


@dataclass(frozen=True, slots=True)
class Sentence:
    """A sentence's tokens, with all that the steps so far have found in them."""

    tokens: tuple[Token, ...]
    warnings: tuple[Notice, ...] = ()
    unmet: tuple[Unmet, ...] = ()
    derivation: tuple[Constituent, ...] | None = None
    """Children before their parents; `None` if the sentence was not parsed."""
    marked: tuple[tuple[int, int], ...] = ()
    """The ranges of tokens that constraints made constituents."""
    drs: SentenceDrs | None = None
    negations: tuple[Negation, ...] = ()
    spans: tuple[LabelledSpan, ...] = ()

    @property
    def complete(self) -> bool:
        """Whether one derivation spans the sentence."""
        if self.derivation is None:
            return False
        whole = (0, len(self.tokens))
        return len(self.tokens) == 1 or any((c.first, c.end) == whole for c in self.derivation[-1:])

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end

    @property
    def text(self) -> str:
        """The sentence on one line, with a space wherever the document has one."""
        neighbours = pairwise(self.tokens)
        gaps = ["", *(" " if left.end < right.start else "" for left, right in neighbours)]
        return "".join(gap + token.form for gap, token in zip(gaps, self.tokens, strict=True))

    def token_range(self, start: int, end: int) -> tuple[int, int]:
        """The indices of the tokens that start within these offsets, as a first and an end."""
        first, last = (
            bisect_left(self.tokens, at, key=lambda token: token.start) for at in (start, end)
        )
        return first, last

    def with_values(self, values: Mapping[tuple[str, int], str]) -> "Sentence":
        """This sentence with values for a few tokens, by layer and index."""
        tokens = list(self.tokens)
        for (layer, index), value in values.items():
            tokens[index] = tokens[index]._replace(
                choices={**tokens[index].choices, layer: Choice(value)}
            )
        return replace(self, tokens=tuple(tokens))

    def with_layers(self, **layers: Sequence[Choice]) -> "Sentence":
        """This sentence with a choice for each token on each of the given layers."""
        starts, ends, texts, skipped, choices, *constrained = zip(*self.tokens, strict=True)
        merged = [own.copy() for own in choices]
        for layer, values in layers.items():
            for own, choice in zip(merged, values, strict=True):
                own[layer] = choice
        fields = zip(starts, ends, texts, skipped, merged, *constrained, strict=True)
        return replace(self, tokens=tuple(rows_of(Token, fields)))


@dataclass(frozen=True, slots=True)
class Analysis:
    """A whole text with its sentences and their joint meaning."""

    text: str
    language: str
    sentences: tuple[Sentence, ...]
    warnings: tuple[Notice, ...] = ()
    """Those of the sentences too."""
    unmet: tuple[Unmet, ...] = ()
    """Those of the sentences too."""
    discourse: Discourse = field(default_factory=Discourse)
