"""Signs that a well-formed DRS cannot be what its sentence means."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from toolchain.analysis import Notice, Sentence
from toolchain.ccg.category import FORWARD, Atom, arguments
from toolchain.drs import Clause, Span
from toolchain.lexicon.wordnet import is_a, synset_of
from toolchain.semantics.checks.wording import warning
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.signature import (
    PRESUPPOSITION,
    PROPOSITION,
    RELATIONS,
    ROLES,
    word_class_of,
)

_CIRCUMSTANCES = {"Time", "Start", "Finish", "Duration", "Frequency", "Manner", "Degree"}
_PARTICIPANTS = {*ROLES, PROPOSITION} - _CIRCUMSTANCES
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
    impersonal = any(word.form in _EXPLETIVES for word in words)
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
        self._links: defaultdict[str, list[Clause]] = defaultdict(list)
        """The roles and comparisons that each referent is in."""
        self._origins: dict[str, tuple[str, tuple[Span, ...]]] = {}
        """Each referent's first concept with its word, which a copy of it shares."""
        self._outer: dict[str, str] = {}
        """For each discourse unit, the box that it continues."""
        for clause in clauses:
            if len(clause.arguments) == 2:
                for argument in clause.arguments:
                    self._links[argument].append(clause)
            elif clause.operator in RELATIONS:
                self._outer[clause.arguments[0]] = clause.box
            elif word_class_of(clause.operator):
                self._origins.setdefault(clause.arguments[0], (clause.operator, clause.spans[:1]))
        self._presupposed = {c.box for c in clauses if c.operator == PRESUPPOSITION}

    def concepts(self, word_class: str) -> list[Clause]:
        """The concepts of a word class."""
        return [c for c in self._clauses if word_class_of(c.operator) == word_class]

    def equals(self, referent: str) -> list[str]:
        """What the sentence asserts to be the same as a referent, as an apposition does."""
        return [
            link.arguments[1]
            for link in self._links[referent]
            if link.operator == "EQU"
            and link.arguments[0] == referent
            and self.context(link.box) in ("", MAIN_BOX)
        ]

    def has_participant(self, event: Clause) -> bool:
        """Whether anything takes part in a concept's event."""
        referent = event.arguments[0]
        own = (link for link in self._links[referent] if link.arguments[0] == referent)
        return any(link.operator in _PARTICIPANTS for link in own)

    def surroundings(self, event: Clause) -> frozenset[object]:
        """The links of an event and of what was copied with it, by the words that gave them."""
        copies = Counter(self._origins.values())
        reached, links = [event.arguments[0]], set()
        for referent in reached:
            for link in self._links[referent]:
                origins = tuple(self._origins.get(each) for each in link.arguments)
                links.add((link.operator, link.spans, origins))
                reached += [
                    each
                    for each, origin in zip(link.arguments, origins, strict=True)
                    if origin and copies[origin] > 1 and each not in reached
                ]
        return frozenset(links)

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
    for referent, own in by_referent.items():
        equated = [
            concept for each in drs.equals(referent) for concept in by_referent.get(each, ())
        ]
        for one, other in combinations([*own, *equated], 2):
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
    """The first verb that gives two events with the same links, both asserted together.

    "Only", "or", an ellipsis and a modifier of two conjuncts rightly repeat a verb, but in another
    box or with other links.
    """
    by_word = defaultdict(list)
    for event in events:
        by_word[event.spans[0], event.operator, drs.context(event.box)].append(event)
    for (span, *_), own in by_word.items():
        if len(own) > 1 and len({drs.surroundings(event) for event in own}) < len(own):
            return span
    return None
