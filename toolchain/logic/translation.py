"""From a DRS to a formula of first-order logic.

Every predicate takes a possible world first, which is how modals and attitudes stay first-order.
"""

from dataclasses import dataclass, field

from toolchain.drs import Discourse
from toolchain.logic import formulas
from toolchain.logic.boxes import (
    ASSERTED,
    CONDITION,
    CONSEQUENCE,
    NEGATION,
    Box,
    Fact,
    Scope,
    sentences_of,
)
from toolchain.logic.complements import Complements
from toolchain.logic.formulas import ACTUAL, EQUALS, Atom, Formula, atom
from toolchain.semantics.signature import DISJUNCTION, PROPOSITION

ACCESSIBLE = "accessible"


@dataclass
class Commitment:
    """What a text commits its writer to. Of a question, that is only what it presupposes."""

    presupposed: Box = field(default_factory=Box)
    asserted: Box = field(default_factory=Box)
    asks: bool = False
    notes: list[str] = field(default_factory=list)
    """What words were taken to imply, as sentences for a reader."""

    @classmethod
    def of(cls, discourse: Discourse) -> "Commitment":
        """Gather what each sentence of a text presupposes and asserts."""
        whole = cls()
        for presupposed, said, shared in sentences_of(discourse):
            for box in (presupposed, said):
                complements = Complements(box, shared)
                complements.settle(whole.presupposed)
                whole.notes += complements.notes
            whole.presupposed.absorb(presupposed)
            if said.is_question:
                whole.asks = True
            else:
                whole.asserted.absorb(said)
        return whole

    @property
    def box(self) -> Box:
        """A box of what is presupposed, whose last condition is what is asserted."""
        outer, inner = self.presupposed.copy(), self.asserted.copy()
        # "The tail of a dog" can be taken for granted only where the dog is.
        inner.absorb(outer.split_off(outer.reached(outer.free() & {*inner.referents}, set())))
        outer.scopes.append(Scope(ASSERTED, (inner,)))
        return outer


def closed(formula: Formula) -> Formula:
    """Bind the referents that were introduced out of reach, as in a question."""
    return formulas.exists(formulas.free_variables(formula), formula)


def translate(box: Box, world: str = ACTUAL) -> Formula:
    """The formula that a box holds in a world: its referents exist as described."""
    return formulas.exists(box.referents, conditions(box, world))


def conditions(box: Box, world: str = ACTUAL) -> Formula:
    """The conjunction of a box's conditions, in which its referents are free."""
    return formulas.conjunction(
        [*(_fact(fact, world) for fact in box.facts), *(_scope(s, world) for s in box.scopes)]
    )


def _fact(fact: Fact, world: str) -> Formula:
    if fact.operator == "EQU":
        return Atom(EQUALS, fact.terms)
    if fact.operator == "NEQ":
        return formulas.negation(Atom(EQUALS, fact.terms))
    return atom(fact.operator, world, *fact.terms)


def _scope(scope: Scope, world: str) -> Formula:
    """The formula of a complex condition. Worlds are numbered by how deep they lie."""
    operator, inner = scope.operator, scope.boxes[0]
    if operator == NEGATION:
        return formulas.negation(translate(inner, world))
    if operator == DISJUNCTION:
        return formulas.disjunction(translate(box, world) for box in scope.boxes)
    if operator in (CONSEQUENCE, ASSERTED):
        return translate(inner, world)
    if operator == CONDITION:
        given = Box([], inner.facts, [s for s in inner.scopes if s.operator != CONSEQUENCE])
        then = Box([], [], [s for s in inner.scopes if s.operator == CONSEQUENCE])
        body = formulas.implication(conditions(given, world), conditions(then, world))
        return formulas.for_all(inner.referents, body)
    other = "w1" if world == ACTUAL else f"w{int(world[1:]) + 1}"
    there = translate(inner, other)
    if operator == "POSSIBILITY":
        reach = atom(ACCESSIBLE, world, other)
        return formulas.exists([other], formulas.conjunction([reach, there]))
    name = {"NECESSITY": ACCESSIBLE, PROPOSITION: "content"}.get(operator, "attributed")
    reach = atom(name, world, *scope.terms, other)
    return formulas.for_all([other], formulas.implication(reach, there))
