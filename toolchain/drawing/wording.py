"""The referents, boxes and conditions of a DRS, told by their words instead of by variables."""

from collections import Counter
from collections.abc import Container, Hashable, Sequence

from toolchain.drs import Clause, Span, Unit, is_box, is_constant
from toolchain.semantics.signature import (
    COMPARISONS,
    DISJUNCTION,
    PRESUPPOSITION,
    PROPOSITION,
    REFERENT,
    SCOPES,
    SUBORDINATING,
    word_class_of,
)

_LONGEST_WORDS = 40
_TENSE = "time.n.08"


class Wording:
    """Finds the words for the parts of a resolved DRS.

    Variables are numbered anew after each edit. Words stay, so they also tell whether a part of one
    DRS is the same as a part of another.
    """

    def __init__(
        self, text: str, units: Sequence[Unit], added: Container[tuple[str, Span | None]]
    ) -> None:
        """`added` has the referents that amendments added, each with its word."""
        self._text, self._added = text, added
        self.declarations: dict[str, Clause] = {}
        """By referent."""
        self.concepts: dict[str, Clause] = {}
        """The first concept of each referent that has one."""
        self.openers: dict[str, Clause] = {}
        """For each box, the clause that leads to it or that makes it a presupposition."""
        self._first_held: dict[str, str] = {}
        """The first referent of each box."""
        self._propositions: set[str] = set()
        self._mains = {unit.box: unit for unit in units}
        self._identities: dict[str, Hashable] = {u.box: ("main", u.start) for u in units}
        for clause in (clause for unit in units for clause in unit.clauses):
            self._note(clause)
        alike: Counter[Hashable] = Counter()
        for name in (*self.declarations, *self.openers):
            if name in self._mains:
                continue
            likeness = self._likeness(name)
            self._identities[name] = likeness, alike[likeness]
            alike[likeness] += 1

    def _note(self, clause: Clause) -> None:
        box, operator, arguments, _ = clause
        if operator == REFERENT:
            self.declarations.setdefault(arguments[0], clause)
            self._first_held.setdefault(box, arguments[0])
        elif operator == PROPOSITION:
            self._propositions.add(arguments[1])
        elif word_class_of(operator):
            self.concepts.setdefault(arguments[0], clause)
        elif operator == PRESUPPOSITION:
            # An anaphor that is bound to something in the box presupposes it again, later on.
            if box not in self.openers or clause.spans < self.openers[box].spans:
                self.openers[box] = clause
        elif operator in SUBORDINATING:
            self.openers.update(dict.fromkeys(arguments, clause))

    def span_of(self, name: str) -> Span | None:
        """The words that stand for a referent or a box: those of its concept, or of its opener."""
        if unit := self._mains.get(name):
            return unit.anchor
        known = (self.concepts, self.declarations, self.openers)
        return next((of[name].spans[0] for of in known if name in of and of[name].spans), None)

    def words(self, span: Span | None) -> str:
        """A stretch of the text on one line, shortened if it is long."""
        words = " ".join(self._text[slice(*span)].split()) if span else ""
        return words if len(words) <= _LONGEST_WORDS else f"{words[:_LONGEST_WORDS]}…"

    def is_added(self, name: str) -> bool:
        """Whether an amendment added a referent, so that its word does not stand for it."""
        return (name, self.span_of(name)) in self._added

    def referent(self, name: str) -> str:
        """A referent by its word, such as "council" or "time of voted", or else by its concept."""
        words, concept = self._called(name) or name, self.concepts.get(name)
        return f"time of {words}" if concept and concept.operator == _TENSE else words

    def _called(self, name: str) -> str:
        concept = self.concepts.get(name)
        if concept and concept.operator != _TENSE and self.is_added(name):
            return concept.operator.rsplit(".", 2)[0].replace("_", " ")
        return self.words(self.span_of(name))

    def box(self, name: str) -> str:
        """A box by what it is and by its word, such as "negation at “not”"."""
        if unit := self._mains.get(name):
            return f"sentence “{self.words((unit.start, unit.end))}”"
        if (opener := self.openers.get(name)) is None:
            return name
        if opener.operator == PRESUPPOSITION:
            held = self._first_held.get(name, name)
            return f"presupposition of “{self._called(held)}”"
        kind = (PROPOSITION if name in self._propositions else opener.operator).lower()
        if opener.operator == DISJUNCTION:
            kind = "first disjunct" if opener.arguments[0] == name else "second disjunct"
        inner = self._mains.get(opener.box) is None and self._is_twin(opener.box, opener)
        return f"{'inner ' if inner else ''}{kind} at “{self.words(self.span_of(name))}”"

    def _is_twin(self, box: str, clause: Clause) -> bool:
        """Whether a box was opened by the same word and operator as a clause, as by "every"."""
        outer = self.openers.get(box)
        return outer is not None and (outer.operator, outer.spans) == (
            clause.operator,
            clause.spans,
        )

    def condition(self, clause: Clause) -> str:
        """A condition with words for its variables, such as "Agent(voted, council)"."""
        operator = clause.operator
        if operator in SUBORDINATING and clause.arguments[0] in self._mains:
            return f"{operator.lower()}: {self.box(clause.arguments[0])}"
        if operator in SUBORDINATING:
            return f"{SCOPES.get(operator) or ''} {self.box(clause.arguments[0])}".strip()
        if operator == REFERENT:
            return f"referent {self.referent(clause.arguments[0])}"
        told = [self._argument(argument) for argument in clause.arguments]
        if operator in COMPARISONS:
            return f"{told[0]} {COMPARISONS[operator]} {told[1]}"
        if operator == PROPOSITION:
            return f"{operator}({told[0]}, …)"
        return f"{operator}({', '.join(told)})"

    def _argument(self, argument: str) -> str:
        if is_constant(argument):
            return argument.replace("~", " ")
        return self.box(argument) if is_box(argument) else self.referent(argument)

    def identity(self, name: str) -> Hashable:
        """What stays the same of a referent, a box or a constant when the variables are renamed."""
        return self._identities.get(name, name)

    def _likeness(self, name: str) -> Hashable:
        """A name's sort and its word. Several may share these, as the two boxes of "every" do."""
        source = self.declarations.get(name) or self.openers.get(name)
        presupposed = source is not None and source.operator == PRESUPPOSITION
        known_by = self._first_held.get(name, name) if presupposed else name
        return name[0], presupposed, self.span_of(known_by)
