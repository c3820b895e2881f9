"""What the aligners are told of two texts, and what they say. Offsets count code points."""

from dataclasses import dataclass
from typing import NamedTuple, TypedDict

from toolchain.drs import Span

Link = tuple[int, int]
"""The numbers of two tokens, each within its side of a sentence pair."""

METHODS = ("cowal", "yawa", "meba")
LINK, PAIR = "link", "pair"
PAIR_LAYERS = {
    LINK: {"linked": "these words translate each other", "unlinked": "they do not"},
    PAIR: {
        "paired": "these sentences translate each other; with one side, they have no translation",
        "approved": "so they do, and their words have no links but the stated ones",
    },
}
"""The layers of an alignment, each with its values."""


@dataclass(frozen=True, slots=True)
class PairConstraint:
    """A value for a span of each text. Where two cannot both hold, the later one wins."""

    layer: str
    first: Span | None
    second: Span | None
    value: str
    id: int | None = None


class Failure(NamedTuple):
    """Why a constraint is not honoured."""

    id: int | None
    state: str
    reason: str


class PassageToken(TypedDict):
    """A token of one side of a sentence pair."""

    start: int
    end: int
    text: str


class Passage(TypedDict):
    """One side of a sentence pair: the spans of its sentences, and all their tokens."""

    sentences: list[Span]
    tokens: list[PassageToken]


class WordLink(TypedDict):
    """A link between two tokens, by their numbers. It is `corrected` if a constraint made it."""

    first: int
    second: int
    confidence: float
    corrected: bool


class AlignedPair(TypedDict):
    """A bead with its words' links. It is stored and served as it is."""

    first: Passage
    second: Passage
    state: str
    """The value of the constraint that made it, or empty."""
    links: list[WordLink]
    """COWAL's."""
    yawa: list[Link]
    meba: list[Link]
    unlinked: list[Link]
    """Those that constraints rule out."""
    warning: str
    digest: str
    """Of all that its links depend on."""


class Alignment(TypedDict):
    """The sentence pairs of two texts in order, and the constraints that were not honoured."""

    pairs: list[AlignedPair]
    failures: list[Failure]
