"""Compares two DRSs by their clauses, as the PMB's scorer Counter does.

The best one-to-one mapping of variables is sought by hill climbing from several starts.
"""

import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from toolchain.drs import Clause, is_box, is_constant
from toolchain.evaluation.measures import f1_of_counts
from toolchain.lexicon.wordnet import synset_of
from toolchain.semantics.signature import REFERENT

_RESTARTS = 20
_INVERTIBLE = {"AttributeOf", "ColourOf", "ContentOf", "InstanceOf", "PartOf", "SubOf"}

Pairs = tuple[tuple[str, str], ...]
"""Which of our variables must stand for which gold ones, for two clauses to match."""


class Overlap(NamedTuple):
    """How many clauses two DRSs share under the best mapping, and how many each has."""

    shared: int
    found: int
    gold: int


def clause_f1(overlaps: Iterable[Overlap]) -> float:
    """F1 over the clauses of all the texts together."""
    shared, found, gold = map(sum, zip(*overlaps, strict=True))
    return f1_of_counts(shared, found + gold)


def normalised(clauses: Sequence[Clause]) -> list[tuple[str, ...]]:
    """The clauses as they are compared, each a tuple of its operator, box and arguments.

    Redundant REFs are dropped, a role like `PartOf` is turned around, and senses become synsets.
    """
    used = {
        (clause.box, a)
        for clause in clauses
        if clause.operator != REFERENT
        for a in clause.arguments
    }
    result = []
    for box, operator, arguments, _ in clauses:
        if operator in _INVERTIBLE:
            operator, arguments = operator.removesuffix("Of"), arguments[::-1]
        elif synset := synset_of(operator):
            operator = synset.word_class + synset.offset
        if operator != REFERENT or (box, arguments[0]) not in used:
            result.append((operator, box, *arguments))
    return list(dict.fromkeys(result))


def overlap(found: Sequence[Clause], gold: Sequence[Clause]) -> Overlap:
    """Count the clauses that match under the best mapping of variables that is found."""
    ours, theirs = normalised(found), normalised(gold)
    options = [pairs for one in ours for other in theirs if (pairs := _pairs(one, other))]
    rng, best = random.Random(0), 0
    # The first climb starts from the concepts, which pin most variables down.
    order = sorted(options, key=len)
    for _ in range(_RESTARTS):
        best = max(best, _climb(options, order))
        if best == min(len(ours), len(theirs)):
            break
        order = rng.sample(options, len(options))
    return Overlap(best, len(ours), len(theirs))


def _pairs(one: tuple[str, ...], other: tuple[str, ...]) -> Pairs | None:
    """The variables that must correspond for two clauses to match."""
    if one[0] != other[0] or len(one) != len(other):
        return None
    pairs = set()
    for ours, theirs in zip(one[1:], other[1:], strict=True):
        if is_constant(ours) or is_constant(theirs):
            if ours != theirs:
                return None
        elif is_box(ours) != is_box(theirs):
            return None
        else:
            pairs.add((ours, theirs))
    one_to_one = len({a for a, _ in pairs}) == len({b for _, b in pairs}) == len(pairs)
    return tuple(sorted(pairs)) if one_to_one else None


def _climb(options: list[Pairs], order: list[Pairs]) -> int:
    """The number of matches at the top of one climb.

    It starts from as many of the options as fit together, taken in `order`, and then forces in any
    that gains more matches than it loses.
    """
    touching: defaultdict[str, list[Pairs]] = defaultdict(list)
    for pairs in options:
        for ours, _ in pairs:
            touching[ours].append(pairs)

    def matches(mapping: dict[str, str], among: Iterable[Pairs]) -> int:
        return sum(all(mapping.get(ours) == theirs for ours, theirs in pairs) for pairs in among)

    mapping: dict[str, str] = {}
    for pairs in order:
        if all(
            mapping.get(a, b) == b and (a in mapping or b not in mapping.values()) for a, b in pairs
        ):
            mapping.update(pairs)
    improved = True
    while improved:
        improved = False
        for pairs in order:
            changed = _forced(mapping, pairs)
            affected = {
                each
                for ours in changed
                if changed[ours] != mapping.get(ours)
                for each in touching[ours]
            }
            if affected and matches(changed, affected) > matches(mapping, affected):
                mapping, improved = changed, True
    return matches(mapping, options)


def _forced(mapping: dict[str, str], pairs: Pairs) -> dict[str, str]:
    """The mapping with these pairs in it. A variable that loses its partner takes the freed one."""
    changed = dict(mapping)
    for ours, theirs in pairs:
        holder = next(
            (variable for variable, partner in changed.items() if partner == theirs), None
        )
        if holder:
            changed[holder] = changed.get(ours, "")
        changed[ours] = theirs
    return changed
