"""Signs that a well-formed DRS cannot be what its sentence means."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from toolchain.analysis import Notice, Sentence
from toolchain.ccg.category import FORWARD, Atom, arguments
from toolchain.drs import Clause, Span, is_box
from toolchain.lexicon.wordnet import is_a, synset_of
from toolchain.semantics.checks.wording import warning
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.signature import (
    PRESUPPOSITION,
    PROPOSITION,
    RELATIONS,
    ROLES,
    word_class_of,
)

_CIRCUMSTANCES = {"Time", "Start", "Finish", "Duration", "Frequency", "Manner", "Degree"}
"""The roles that are no participants."""
_FINITE = ("VBD", "VBZ", "VBP")
_EXPLETIVES = ("it", "there")

_EXCLUSIVE = (
    ("male.n.02", "female.n.02"),
    ("person.n.01", "artifact.n.01", "time.n.08"),
    ("person.n.01", "location.n.01", "time.n.08"),
)
"""Nothing is of two kinds in one row. The rows are few, since a building may be a place."""


def nonsense_warnings(
    sentence: Sentence, words: Sequence[LexicalUnit], clauses: Sequence[Clause]
) -> Iterator[Notice]:
    """Warn of verbs with no participant, referents of clashing kinds and duplicated clauses."""
    drs = _Index(clauses)
    verbs = {word.span: word for word in words if word.pos.startswith("VB")}
    events = [c for c in drs.concepts("v") if c.spans and c.spans[0] in verbs]
    impersonal = any(word.form in _EXPLETIVES and word.span not in drs.spans for word in words)
    for span in dict.fromkeys(c.spans[0] for c in events if not drs.has_participant(c)):
        if _needs_participant(verbs[span], impersonal=impersonal):
            yield warning("no-participant", sentence, span)
    for span, (one, other) in dict(_clashes(drs)).items():
        yield warning("clashing-kinds", sentence, span, one=one, other=other)
    if repeated := _first_duplicate(drs, events):
        yield warning("duplicate-clause", sentence, repeated)


class _Index:
    """A sentence's clauses, by the referents and boxes that they are about."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self._clauses = clauses
        self.spans = {span for clause in clauses for span in clause.spans}
        self._roles: defaultdict[str, list[Clause]] = defaultdict(list)
        self._origins: dict[str, tuple[Span, ...]] = {}
        """The words that introduced each referent."""
        self._outer: dict[str, str] = {}
        """For each discourse unit, the box that it continues."""
        for clause in clauses:
            first = clause.arguments[0]
            if clause.operator in ROLES or clause.operator == PROPOSITION:
                self._roles[first].append(clause)
            elif clause.operator in RELATIONS:
                self._outer[first] = clause.box
            elif len(clause.arguments) == 1 and not is_box(first):
                self._origins.setdefault(first, clause.spans[:1])
        self._presupposed = {c.box for c in clauses if c.operator == PRESUPPOSITION}

    def concepts(self, word_class: str) -> list[Clause]:
        """The concepts of a word class."""
        return [c for c in self._clauses if word_class_of(c.operator) == word_class]

    def has_participant(self, event: Clause) -> bool:
        """Whether anything takes part in a concept's event."""
        return any(role.operator not in _CIRCUMSTANCES for role in self._roles[event.arguments[0]])

    def roles(self, event: Clause) -> frozenset[object]:
        """An event's roles, each with the words that fill it, which a copy of them shares."""
        own = self._roles[event.arguments[0]]
        return frozenset((c.operator, c.spans, self._origins.get(c.arguments[1])) for c in own)

    def context(self, box: str) -> str:
        """The outermost box that is asserted together with this one. "" is what is presupposed."""
        while box in self._outer:
            box = self._outer[box]
        return "" if box in self._presupposed else box


def _needs_participant(verb: LexicalUnit, *, impersonal: bool) -> bool:
    """A verb may have none in "it rained" and in "swimming is fun", but not if it has an object."""
    stages = arguments(verb.category)
    transitive = any(stage.slash == FORWARD and stage.argument == Atom("np") for stage in stages)
    return not verb.term and (transitive or (verb.pos in _FINITE and not impersonal))


def _clashes(drs: _Index) -> Iterator[tuple[Span, tuple[str, str]]]:
    """Each pair of exclusive concepts that hold of one referent, with the later one's word."""
    by_referent = defaultdict(list)
    for clause in drs.concepts("n"):
        by_referent[clause.arguments[0]].append(clause)
    for own in by_referent.values():
        for one, other in combinations(own, 2):
            contexts = {drs.context(one.box), drs.context(other.box)} - {""}
            if len(contexts) < 2 and _exclusive(one.operator, other.operator):
                yield max(one.spans[0], other.spans[0]), (one.operator, other.operator)
                break


@lru_cache(4096)
def _exclusive(one: str, other: str) -> bool:
    """Whether nothing can fall under both concepts."""
    if not (synset_of(one) and synset_of(other)):
        return False
    for kinds in _EXCLUSIVE:
        first, second = ({kind for kind in kinds if is_a(each, kind)} for each in (one, other))
        if first and second and first.isdisjoint(second):
            return True
    return False


def _first_duplicate(drs: _Index, events: Sequence[Clause]) -> Span | None:
    """The first verb that gives two events with the same roles, both asserted together.

    "Only", "or" and an ellipsis rightly repeat a verb, but in another box or with other roles.
    """
    seen: dict[object, str] = {}
    for event in events:
        key = event.spans[0], drs.context(event.box), drs.roles(event)
        if seen.setdefault(key, event.arguments[0]) != event.arguments[0]:
            return event.spans[0]
    return None
