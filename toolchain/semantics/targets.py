"""Which boxes and referents of a resolved DRS an amendment can lead to."""

from collections.abc import Iterable, Mapping, Sequence

from toolchain.drs import Clause, SentenceDrs, Span, Unit, is_box
from toolchain.semantics.amendments.anchors import is_added_name
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.discourse.boxes import TRANSPARENT
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, SUBORDINATING

Meanings = Mapping[int, SentenceDrs]
"""Sentences' own DRSs, by the offsets at which the sentences start."""


def added_referents(units: Iterable[Unit], meanings: Meanings) -> set[tuple[str, Span]]:
    """What became of each referent that an amendment added, with the word that it was added at."""
    added = set()
    for unit in units:
        if (drs := meanings.get(unit.start)) and drs.amendments:
            resolved = _resolved(unit, drs)
            for _, operator, (name, *_), spans in drs.clauses:
                if operator == REFERENT and is_added_name(name) and name in resolved:
                    added.add((resolved[name], spans[0]))
    return added


def own_boxes(unit: Unit) -> set[str]:
    """The boxes that a sentence's words open, which leaves out those that resolution made."""
    return set(filter(is_box, unit.names.split()))


def attachment_sites(unit: Unit, drs: SentenceDrs) -> set[str]:
    """The boxes of a sentence that are neither presupposed nor within a presupposition."""
    openers = [clause for clause in drs.clauses if clause.operator in SUBORDINATING]
    reached = [MAIN_BOX]
    for box in reached:
        reached += (inner for c in openers if c.box == box for inner in c.arguments)
    return {name for own, name in _resolved(unit, drs).items() if own in reached}


def mentioned(unit: Unit, drs: SentenceDrs) -> set[str]:
    """The referents of a sentence's mentions, which alone can be antecedents."""
    own = {mention.referent for mention in drs.mentions}
    return {name for referent, name in _resolved(unit, drs).items() if referent in own}


def accessible(names: Iterable[str], unit: Unit, earlier: Sequence[Unit]) -> set[str]:
    """Those of the earlier sentences' referents that an anaphor of a sentence could take."""
    clauses = [clause for each in (*earlier, unit) for clause in each.clauses]
    homes = {c.arguments[0]: c.box for c in clauses if c.operator == REFERENT}
    openers: dict[str, Clause] = {
        box: c for c in clauses if c.operator in SUBORDINATING for box in c.arguments
    }
    above = [unit.box]
    while above[-1] in openers:
        above.append(openers[above[-1]].box)
    reached = {*above, *(c.box for c in clauses if c.operator == PRESUPPOSITION)}
    mains = {each.box for each in earlier}

    def is_open(box: str) -> bool:
        # What stands in a report or under a modal can be read as specific.
        while box not in reached:
            if box in mains or box not in openers or openers[box].operator not in TRANSPARENT:
                return False
            box = openers[box].box
        return True

    return {name for name in names if name in homes and is_open(homes[name])}


def _resolved(unit: Unit, drs: SentenceDrs) -> dict[str, str]:
    """What became of a sentence's own names. An analysis by an earlier version does not tell."""
    return dict(zip(drs.names, unit.names.split(), strict=False))
