"""Proves that one text entails or contradicts another."""

from collections.abc import Iterator
from typing import NamedTuple

from toolchain.analysis import Analysis
from toolchain.logic import CONTRADICTION, ENTAILMENT, general_axioms
from toolchain.logic.boxes import NEGATION, Box, Scope
from toolchain.logic.formulas import Axiom, negation, predicates
from toolchain.logic.lexical_axioms import lexical_axioms
from toolchain.logic.normal_form.meanings import Meaning, as_used, fitted
from toolchain.logic.normal_form.times import date_axioms
from toolchain.logic.solver import Solver
from toolchain.logic.translation import closed, translate

MOST_CLAUSES = 1000
"""A text with more, which is about 250 words, is not tried."""
_PREMISE, _CLAIM, _NO_GOAL, _NO_DENIAL, _GRANTED, _FIRST_AXIOM = range(6)
"""The numbers of a problem's formulas."""
_ATTEMPTS = (
    (CONTRADICTION, [_CLAIM]),
    (ENTAILMENT, [_NO_GOAL, _GRANTED]),
    (CONTRADICTION, [_NO_DENIAL, _GRANTED]),
)


class Proof(NamedTuple):
    """What was proved, and the axioms that it took, as sentences for a reader."""

    label: str
    axioms: tuple[str, ...]


def meaning_of(analysis: Analysis) -> Meaning | None:
    """A text's meaning in normal form, unless the text is too long for a proof."""
    return Meaning(analysis) if len(analysis.discourse.clauses) <= MOST_CLAUSES else None


def prove(premise: Analysis, hypothesis: Analysis) -> Proof | None:
    """Prove that a premise entails or contradicts a hypothesis, if that can be done."""
    return proof_between(meaning_of(premise), meaning_of(hypothesis))


def proof_between(premise: Meaning | None, hypothesis: Meaning | None) -> Proof | None:
    """Prove that one meaning entails or contradicts another, if that can be done.

    What the hypothesis presupposes is granted, and the proof itself finds what "she" or "the dog"
    refers to: the hypothesis follows if the premise has such a thing of which it is true, and is
    contradicted if it has one of which it is false. A proof must need both texts, so nothing
    follows from a premise that contradicts itself.
    """
    if premise is None or hypothesis is None or hypothesis.asks:
        return None
    if premise.lost_negation or hypothesis.lost_negation:
        return None
    first, second = fitted(premise, hypothesis)
    claim, goal = as_used(second, given=True), as_used(second, given=False)
    boxes = [
        as_used(first, given=True),
        claim,
        goal,
        Box(
            goal.referents, goal.facts, [*goal.scopes[:-1], Scope(NEGATION, claim.scopes[-1].boxes)]
        ),
        Box(claim.referents, claim.facts, claim.scopes[:-1]),
    ]
    formulas = [closed(translate(box)) for box in boxes]
    for number in (_NO_GOAL, _NO_DENIAL):
        formulas[number] = negation(formulas[number])
    vocabulary = {predicate for formula in formulas for predicate in predicates(formula)}
    axioms = list(_axioms(premise, hypothesis, first, vocabulary))
    solver = Solver([*formulas, *(axiom.formula for axiom in axioms)])
    background = range(_FIRST_AXIOM, _FIRST_AXIOM + len(axioms))
    for label, assumed in _ATTEMPTS:
        if refuted := solver.refute([_PREMISE, *assumed, *background]):
            if solver.refute([_PREMISE, *background]):
                return None
            needed = solver.least(refuted)
            if _PREMISE not in needed:
                return None
            used = [axioms[n - _FIRST_AXIOM].statement for n in needed if n in background]
            return Proof(label, tuple(dict.fromkeys([*used, *premise.notes, *hypothesis.notes])))
    return None


def _axioms(
    premise: Meaning, hypothesis: Meaning, known: Box, vocabulary: set[str]
) -> Iterator[Axiom]:
    """Yield the axioms that bear on two texts."""
    yield from general_axioms.name_axioms(hypothesis.names | premise.names, known)
    particular = [
        *date_axioms(premise.dates | hypothesis.dates),
        *lexical_axioms(premise, hypothesis),
    ]
    yield from particular
    vocabulary = vocabulary.union(*(predicates(axiom.formula) for axiom in particular))
    yield from general_axioms.comparison_axioms(vocabulary)
    yield from general_axioms.modal_axioms(premise.box, hypothesis.box)
    yield from general_axioms.tabled_axioms(vocabulary)
