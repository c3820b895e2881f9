"""The units that have a lexical meaning: a token, or several that mean one thing."""

from dataclasses import dataclass, field
from typing import NamedTuple

from toolchain.ccg.category import Category

PART = "PART"
"""The tag of a word whose meaning is in another's, as "alarm" is in "clock"."""


class LexicalUnit(NamedTuple):
    """A token with all that decides its meaning.

    Where several tokens mean one thing, their head stands for them all, and the others are tagged
    `PART`.
    """

    span: tuple[int, int]
    form: str
    lemma: str
    pos: str
    semtag: str
    category: Category
    sense: str
    symbol: str
    roles: tuple[str, ...]
    relation: str | None
    term: str | None
    """An expert's own meaning for it."""
    degree: "LexicalUnit | None" = None
    """The word that grades it: "very" for "old", "about" for "fifty"."""
    head: int | None = None
    """The index of its head in the dependency tree: -1 for the root, `None` if there is no tree."""
    deprel: str = ""
    corrected: tuple[str, ...] = ()
    """The layers whose values someone has chosen."""
    modifiers: tuple["LexicalUnit", ...] = ()
    """The words that modify it inside a larger phrase: "interest" for "rate" in "interest rate
    cut", "20" for "%" in "20% of them"."""
    least: "LexicalUnit | None" = None
    """For the number that ends a range, the one that begins it."""


@dataclass(frozen=True)
class Lexis:
    """A sentence's lexical units, one for each token."""

    words: list[LexicalUnit]
    phrases: dict[tuple[int, int], int]
    """The constituents that mean what one of their words does, with that word's index."""
    lifted: dict[tuple[int, int], LexicalUnit] = field(default_factory=dict)
    """The noun phrases over which one of their own words takes scope, as "few" does over "few old
    men". Each has that word as a unit of the category `np/np`."""
