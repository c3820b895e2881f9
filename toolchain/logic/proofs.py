"""Proves that one text entails or contradicts another."""

from typing import NamedTuple

from toolchain.analysis import Analysis
from toolchain.logic import CONTRADICTION, ENTAILMENT
from toolchain.logic.boxes import Box
from toolchain.logic.formulas import Axiom, Formula, conjunction, exists, negation
from toolchain.logic.lexical_axioms import lexical_axioms
from toolchain.logic.normal_form import (
    Meaning,
    copula_tenses,
    drop_copulas,
    loosen_numbers,
    spread_tenses,
)
from toolchain.logic.solver import refute
from toolchain.logic.translation import closed, conditions, translate


class Proof(NamedTuple):
    """What was proved, and the axioms that it took, as sentences for a reader."""

    label: str
    axioms: tuple[str, ...]


def prove(premise: Analysis, hypothesis: Analysis) -> Proof | None:
    """Prove that a premise entails or contradicts a hypothesis, if that can be done."""
    first, second = Meaning.of(premise), Meaning.of(hypothesis)
    if second.asks:
        return None
    before, after = copula_tenses(first.box), copula_tenses(second.box)
    for meaning in (first, second):
        drop_copulas(meaning.box, identify=not before or after <= before)
    senses = {
        p: [*first.senses.get(p, ()), *second.senses.get(p, ())]
        for p in first.senses | second.senses
    }
    axioms = list(lexical_axioms(senses))
    kinds = Box([], [f for m in (first, second) for own in m.names.values() for f in own])
    axioms.append(Axiom("", translate(kinds)))

    def read(box: Box, given: bool) -> Box:
        box = box.copy()
        spread_tenses(box, given)
        loosen_numbers(box, given)
        return box

    def about(given: bool) -> tuple[Box, Box]:
        rest = read(second.box, given)
        said = rest.split_off(set(rest.referents) - second.presupposed)
        said.scopes += rest.scopes
        rest.scopes = []
        return rest, said

    known = closed(translate(read(first.box, True)))
    claim = closed(translate(read(second.box, True)))
    described, said = about(True)
    granted = closed(translate(described))
    wanted, _ = about(False)
    denial = closed(
        exists(wanted.referents, conjunction([conditions(wanted), negation(translate(said))]))
    )
    goal = closed(translate(read(second.box, False)))
    background = [axiom.formula for axiom in axioms]
    attempts: list[tuple[str, list[Formula]]] = [
        (CONTRADICTION, [claim]),
        (ENTAILMENT, [negation(goal), granted]),
        (CONTRADICTION, [negation(denial), granted]),
    ]
    for label, others in attempts:
        if core := refute([known, *others, *background]):
            if core[:2] != [0, 1] or refute([known, *background]):
                return None
            used = [axioms[n - 1 - len(others)].statement for n in core if n > len(others)]
            return Proof(label, tuple(filter(None, used)))
    return None
