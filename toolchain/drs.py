"""Discourse Representation Structures, as the flat clauses in which the PMB writes them."""

from dataclasses import dataclass
from typing import NamedTuple

from toolchain.constraints import Constraint

Span = tuple[int, int]
"""The start and end offsets of a stretch of text."""


class Clause(NamedTuple):
    """One condition or declaration in a box, such as `b1 Agent e1 x1`.

    An argument is a referent, a box (b...) or a constant in double quotes.
    """

    box: str
    operator: str
    arguments: tuple[str, ...]
    spans: tuple[Span, ...] = ()
    """The words that gave rise to it."""


class Mention(NamedTuple):
    """A referent that a noun, a name or a pronoun introduces."""

    referent: str
    start: int
    end: int
    kind: str
    """pronoun, reflexive, name, definite or indefinite; for a participant, speaker or hearer"""
    gender: str
    """male, female, person, animal, group or thing; empty if it could be any"""
    plural: bool
    key: str
    """The name, or else the concept."""
    prominence: int
    """2 for a subject, 1 for another argument of a verb, 0 for the rest."""
    event: str = ""
    """The event that it is an argument of."""
    predicate: str = ""
    """That event's concept."""
    host: str = ""
    """The thing or event that it modifies, as a possessor or a preposition's object does."""
    concept: str = ""
    words: str = ""
    """Its phrase in lower case, from the determiner to the head."""
    set_off: bool = False
    """Whether it is a name between punctuation marks, as one is that addresses someone."""
    vector: bytes = b""
    """What the coreference model made of it in its sentence, a signed byte for each dimension."""
    corrected: bool = False
    """Whether a constraint gave its sense."""


class QuoteMark(NamedTuple):
    """A token that may open or close a quotation."""

    offset: int
    single: bool
    side: str
    """opening or closing; empty if its sentence does not show which"""
    after: str
    """The last character of the token before it."""


@dataclass(frozen=True, slots=True)
class SentenceDrs:
    """One sentence's meaning before anything is resolved. Its main box is `b1`."""

    clauses: tuple[Clause, ...]
    mentions: tuple[Mention, ...]
    relation: str
    """To the sentence before."""
    anchor: Span
    """The word that carries that relation."""
    fallbacks: int = 0
    """How many words had no better meaning than a placeholder."""
    participants: tuple[Mention, ...] = ()
    """Its words for the speaker and the hearer. One like "my" has no referent."""
    quote_marks: tuple[QuoteMark, ...] = ()
    amendments: tuple[Constraint, ...] = ()
    """Those that hold in it, and any that attach it elsewhere."""
    composed: tuple[Clause, ...] = ()
    """If there are amendments: the clauses as they were before them."""

    @property
    def names(self) -> list[str]:
        """Its boxes and referents, in the order in which they first occur."""
        used = {name: None for box, _, rest, _ in self.clauses for name in (box, *rest)}
        return [name for name in used if name[0] != '"']


class Link(NamedTuple):
    """An anaphor, with the words that it was bound to, if any."""

    start: int
    end: int
    antecedent: Span | None
    corrected: bool = False
    confidence: float | None = None
    """How likely the antecedent is to be right, if the model chose one."""


@dataclass(frozen=True, slots=True)
class Unit:
    """A sentence's share of a document's meaning."""

    start: int
    end: int
    box: str
    relation: str | None
    anchor: Span
    clauses: tuple[Clause, ...]
    names: str = ""
    """What became of each of the `names` of the sentence's own DRS, with spaces between."""
    site: tuple[int, str] | None = None
    """If an amendment attached it: to which unit, and to which box of that sentence's own DRS."""


@dataclass(frozen=True, slots=True)
class Discourse:
    """The resolved meaning of a text: a unit for each sentence, and a link for each anaphor."""

    units: tuple[Unit, ...] = ()
    links: tuple[Link, ...] = ()

    @property
    def clauses(self) -> list[Clause]:
        """The clauses of all the units, in order."""
        return [clause for unit in self.units for clause in unit.clauses]


def is_constant(argument: str) -> bool:
    """Whether a clause's argument is a constant, such as `"now"`."""
    return argument[0] == '"'


def is_box(argument: str) -> bool:
    """Whether a clause's argument names a box, such as `b2`."""
    return argument[0] == "b"


def is_referent(argument: str) -> bool:
    """Whether a clause's argument is a referent: x a thing, e an event, s a state, t a time."""
    return argument[0] not in '"b'
