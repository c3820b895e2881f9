"""Puts a sentence's clauses into the boxes that PMB 5 has for them.

SBN has no boxes for presuppositions and does not raise a tense: both stand where their words do.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from toolchain.analysis import Sentence
from toolchain.drs import Clause, Span, is_referent
from toolchain.formats.sbn.vocabulary import relation_for
from toolchain.lexicon.affixes import positive_of
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.signature import (
    DISJUNCTION,
    PRESUPPOSITION,
    PROPOSITION,
    SUBORDINATING,
    word_class_of,
)

_NEGATION, _CONDITION, _CONSEQUENCE = "NEGATION", "CONDITION", "CONSEQUENCE"
_OPERATORS = (_NEGATION, "POSSIBILITY", "NECESSITY")
"""A presupposition that comes before one of these words stands outside its box."""
_TIME = "time.n.08"


@dataclass(eq=False)
class Box:
    """A box, with the relation and the word that open it."""

    relation: str
    span: Span = (0, 0)
    clauses: list[Clause] = field(default_factory=list)
    inner: list["Box"] = field(default_factory=list)
    name: str = ""
    """What a `Proposition` calls it."""

    def within(self) -> Iterator["Box"]:
        """Itself, and then all the boxes in it, in the order in which they are written."""
        yield self
        for box in self.inner:
            yield from box.within()

    @property
    def start(self) -> int:
        """Where the first of its own concepts is in the text."""
        spans = (span for c in self.clauses if word_class_of(c.operator) for span in c.spans)
        return min(spans, default=self.span)[0]


def main_box(sentence: Sentence, clauses: Sequence[Clause]) -> Box:
    """The box of a sentence with these clauses."""
    nesting = _Nesting(clauses)
    for clause in _with_tenses_lowered(clauses):
        if clause.operator not in SUBORDINATING and clause.operator != PRESUPPOSITION:
            nesting.place_of(clause.box).clauses.append(clause)
    main = nesting.boxes[MAIN_BOX]
    for box in reversed(list(main.within())):
        _join_affixes(box, sentence)
        _join_verb_phrases(box)
        _order_universal(box)
        _unwrap_conditional(box)
        _order_contrast(box)
    return main


def box_for(name: str, main: Box, clauses: Sequence[Clause]) -> Box:
    """The box within a sentence's that has this name, or else the one that took its contents."""
    boxes = {box.name: box for box in main.within()}
    parents = {b: c.box for c in clauses if c.operator in SUBORDINATING for b in c.arguments}
    while name not in boxes:
        name = parents[name]
    return boxes[name]


class _Nesting:
    """A sentence's empty boxes, one within another."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self.boxes = {MAIN_BOX: Box("", name=MAIN_BOX)}
        self._parents: dict[str, str] = {}
        self._presupposed = {c.box: c for c in clauses if c.operator == PRESUPPOSITION}
        said = {clause.arguments[1] for clause in clauses if clause.operator == PROPOSITION}
        openers = [clause for clause in clauses if clause.operator in SUBORDINATING]
        for parent, operator, names, spans in openers:
            for name in names:
                relation = _NEGATION if operator == DISJUNCTION else relation_for(operator)
                word = spans[0] if spans else (0, 0)
                self.boxes[name] = Box(PROPOSITION if name in said else relation, word, name=name)
                self._parents[name] = parent
        for parent, operator, names, _ in openers:
            inner = [self.boxes[name] for name in names]
            # "A or B" is "not (not A and not B)".
            if operator == DISJUNCTION:
                inner = [Box(_NEGATION, inner[0].span, inner=inner)]
            self.place_of(parent).inner += inner

    def place_of(self, name: str) -> Box:
        """Where a box's clauses go. A presupposition's go to the box in which its word stands."""
        if name not in self._presupposed:
            return self.boxes[name]
        trigger = self._presupposed[name]
        box = self.place_of(trigger.arguments[0])
        while box.relation in _OPERATORS and trigger.spans[:1] < (box.span,):
            if self._is_disjunct(box):
                break
            box = self.place_of(self._parents[box.name])
        return box

    def _is_disjunct(self, box: Box) -> bool:
        parent = self._parents[box.name]
        return any(
            other is not box and other.span == box.span and self._parents.get(name) == parent
            for name, other in self.boxes.items()
        )


def _with_tenses_lowered(clauses: Sequence[Clause]) -> Iterator[Clause]:
    """Move each tense's time to the box of its event."""
    tenses = {c.arguments[0] for c in clauses if c.operator == _TIME} & {
        each for c in clauses if '"now"' in c.arguments for each in c.arguments
    }
    users: defaultdict[str, set[str]] = defaultdict(set)
    for box, operator, arguments, _ in clauses:
        if operator == "Time" and arguments[1] in tenses:
            users[arguments[1]].add(box)
    homes = {time: boxes.pop() for time, boxes in users.items() if len(boxes) == 1}
    for clause in clauses:
        referents = list(filter(is_referent, clause.arguments))
        if len(referents) == 1 and referents[0] in homes:
            clause = clause._replace(box=homes[referents[0]])
        yield clause


def _join_affixes(box: Box, sentence: Sentence) -> None:
    """Write "unhappy" as one concept, where the DRS has the negation of "happy"."""
    for inner in list(box.inner):
        first, end = sentence.token_range(*inner.span)
        if inner.relation != _NEGATION or first == end:
            continue
        sense = sentence.tokens[end - 1].value("sense") or "O"
        positive = positive_of(sense)
        if any(c.operator == positive and inner.span in c.spans for c in inner.clauses):
            inner.clauses = [
                c._replace(operator=sense) if c.operator == positive else c for c in inner.clauses
            ]
            _dissolve(inner, box)


def _join_verb_phrases(box: Box) -> None:
    """ "Picked berries and ate them" is one box, since its verbs share their subject."""
    for inner in [each for each in box.inner if each.relation == "CONTINUATION"]:
        clauses = [clause for each in inner.within() for clause in each.clauses]
        own = {clause.arguments[0] for clause in clauses if len(clause.arguments) == 1}
        if any(is_referent(a) and a not in own for clause in clauses for a in clause.arguments):
            _dissolve(inner, box)


def _dissolve(inner: Box, box: Box) -> None:
    """Give the contents of a box to the one around it."""
    place = box.inner.index(inner)
    box.clauses += inner.clauses
    box.inner[place : place + 1] = inner.inner


def _order_universal(box: Box) -> None:
    """In "bored everyone", the restriction follows its scope, as a conjunct of the outer box."""
    scopes = [each for each in box.inner if (each.relation, each.span) == (_NEGATION, box.span)]
    if box.relation == _NEGATION and len(scopes) == 1 and scopes[0].start < box.span[0]:
        others = [each for each in box.inner if each is not scopes[0]]
        restriction = Box("CONJUNCTION", box.span, box.clauses, others)
        box.clauses, box.inner = [], [*scopes, restriction]


def _order_contrast(box: Box) -> None:
    """In "Though A, B" the first box is A's. A contrast holds both ways, so nothing is lost."""
    for inner in box.inner:
        if inner.relation == "CONTRAST" and inner.clauses and inner.start < box.start:
            others = [each for each in box.inner if each is not inner]
            box.clauses, inner.clauses = inner.clauses, box.clauses
            box.inner, inner.inner = [*inner.inner, inner], others
            return


def _unwrap_conditional(box: Box) -> None:
    """If a box says nothing but a conditional, the clause that comes first takes its place.

    "If A, B" is A with the consequence B, and "B if A" is B with the precondition A.
    """
    asserts = any(word_class_of(clause.operator) == "v" for clause in box.clauses)
    if asserts or [each.relation for each in box.inner] != [_CONDITION]:
        return
    (condition,) = box.inner
    consequence = next((each for each in condition.inner if each.relation == _CONSEQUENCE), None)
    if consequence and consequence.clauses and consequence.start < condition.span[0]:
        condition.inner.remove(consequence)
        condition.relation = "PRECONDITION"
        box.clauses += consequence.clauses
        box.inner = [*consequence.inner, condition]
    elif consequence and not box.clauses:
        box.clauses, box.inner = condition.clauses, condition.inner
