"""Clauses as boxes within boxes."""

from collections import defaultdict
from dataclasses import dataclass, field

from toolchain.drs import Clause, Unit
from toolchain.semantics.signature import PRESUPPOSITION, PROPOSITION, REFERENT


@dataclass
class Contents:
    """What one box holds: the clauses that declare its referents, and its conditions."""

    referents: list[Clause] = field(default_factory=list)
    conditions: list[Clause] = field(default_factory=list)


def contents_of(unit: Unit) -> tuple[defaultdict[str, Contents], list[str]]:
    """What each of a sentence's boxes holds, and which of them are presupposed.

    An attribution is left out where a `Proposition` already leads to its box.
    """
    # A unit's first clause is its relation, which stands in the box of the sentence before.
    own = unit.clauses[1:] if unit.relation else unit.clauses
    propositions = {clause.arguments[1] for clause in own if clause.operator == PROPOSITION}
    boxes: defaultdict[str, Contents] = defaultdict(Contents)
    for clause in own:
        if clause.operator == REFERENT:
            boxes[clause.box].referents.append(clause)
        elif clause.operator != PRESUPPOSITION and clause.arguments[0] not in propositions:
            boxes[clause.box].conditions.append(clause)
    presupposed = dict.fromkeys(clause.box for clause in own if clause.operator == PRESUPPOSITION)
    return boxes, list(presupposed)
