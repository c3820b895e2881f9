"""Makes the constraints for an expert's changes to a resolved DRS, by tracing them to sentences."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.errors import InputError
from toolchain.semantics.amendments.amender import SentenceAmender, Thing
from toolchain.semantics.amendments.attachments import attachments_of
from toolchain.semantics.amendments.notation import ATTACHMENT, Amendment, Anchor, Slot
from toolchain.semantics.composition.flattening import merged
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, word_class_of

_ANYTHING = "entity.n.01"
_APART = "These are in different sentences. Only a sentence's relation can lead to another one."


class TextAmender:
    """Has the methods of `SentenceAmender`, for the names and clauses of an analysis's discourse.

    Resolution makes one referent of several, and one clause of several. A change to such a clause
    is a change to each of them.
    """

    def __init__(self, analysis: Analysis) -> None:
        self._text, self._units = analysis.text, analysis.discourse.units
        self._meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
        if not all(unit.names for unit in self._units):
            raise InputError("An earlier version analysed this text. It will be analysed again.")
        self._amenders: dict[int, SentenceAmender] = {}
        self._resolved = [
            dict(zip(drs.names, unit.names.split(), strict=True))
            for drs, unit in zip(self._meanings, self._units, strict=True)
        ]

    def resolved_name(self, unit: int, name: str) -> str:
        """What resolution made of a referent or a box of a sentence's own DRS."""
        return name if is_constant(name) else self._resolved[unit][name]

    def origins(self, clause: Clause) -> list[tuple[int, Clause]]:
        """The clauses of the sentences' own DRSs that became this one, each with its unit.

        There are none for a sentence's relation, nor for a clause that resolution made up.
        """
        resolved = self._clauses.get(clause[:3])
        if resolved is None:
            return []
        units = sorted({self._unit_at(span) for span in resolved.spans}) or range(len(self._units))
        alike = [
            (unit, own)
            for unit in units
            for own in self._meanings[unit].clauses
            if self._may_become(unit, own, resolved)
        ]
        exact = [(unit, own) for unit, own in alike if own.operator == resolved.operator]
        in_place = [(n, own) for n, own in exact if self.resolved_name(n, own.box) == resolved.box]
        # The same condition may stand in two boxes, and resolution leaves most in theirs.
        if len({own.spans for _, own in in_place}) == len({own.spans for _, own in exact}) > 0:
            return in_place
        # Resolution may have given a name the class that its other mentions have.
        return exact + [
            (unit, own)
            for unit, own in alike
            if (unit, own) not in exact and self._renamed(unit, own)[:3] not in self._clauses
            if own.spans not in {each.spans for _, each in exact} and self._is_named(unit, own)
        ]

    def amendments_behind(self, clause: Clause) -> list[Constraint]:
        """The amendments that made, changed or moved a clause itself."""
        for unit, drs in zip(self._units, self._meanings, strict=True):
            if unit.site and unit.clauses[0][:3] == clause[:3]:
                return [each for each in drs.amendments if each.layer == ATTACHMENT][-1:]
        amended = ((n, own) for n, own in self.origins(clause) if self._meanings[n].amendments)
        return [each for n, own in amended for each in self._amender(n).amendments_behind(own)]

    def anchor(self, name: str) -> Anchor:
        """The anchor of a box, or of a referent's first mention."""
        unit, (own,) = self._together([name])
        return self._amender(unit).anchor(own)

    def add_role(self, label: str, first: str, second: str) -> list[Constraint]:
        """Add a role, in the first sentence that mentions both its ends."""
        unit, ends = self._together([first, second])
        return self._amender(unit).add_role(label, *ends)

    def change_role(
        self,
        clause: Clause,
        label: str | None = None,
        first: str | None = None,
        second: str | None = None,
    ) -> list[Constraint]:
        """Give a role another label, or another referent or constant at one of its ends."""

        def change(unit: int, own: Clause) -> list[Constraint]:
            ends = (
                self._own(unit, new) if new and new != old else None
                for new, old in zip((first, second), clause.arguments, strict=False)
            )
            return self._amender(unit).change_role(own, label, *ends)

        return self._for_each_origin(clause, change)

    def add_referent(self, sense: str, word: Span, box: str) -> list[Constraint]:
        """Add a referent with its concept to a box, on behalf of a word of that sentence."""
        unit = self._unit_at(word)
        return self._amender(unit).add_referent(sense, word, self._own(unit, box))

    def add_concept(self, sense: str, referent: str) -> list[Constraint]:
        """Give a referent one more concept, at its first mention."""
        unit, (own,) = self._together([referent])
        return self._amender(unit).add_concept(sense, own)

    def change_concept(self, clause: Clause, sense: str) -> list[Constraint]:
        """Put another concept in the place of one."""
        return self._for_each_origin(clause, lambda n, c: self._amender(n).change_concept(c, sense))

    def remove(self, clause: Clause) -> list[Constraint]:
        """Remove any clause. A referent takes its conditions along, and a box leaves its own."""

        def remove(unit: int, own: Clause) -> list[Constraint]:
            # A mention would go with its only concept, though its referent has others.
            is_last = len(_concepts_beside(own, self._meanings[unit].clauses)) == 1
            has_others = len(_concepts_beside(clause, self._clauses.values())) > 1
            if is_last and has_others and own.operator != _ANYTHING:
                return self._amender(unit).change_concept(own, _ANYTHING)
            return self._amender(unit).remove(own)

        return self._for_each_origin(clause, remove)

    def move(self, thing: Thing, box: str) -> list[Constraint]:
        """Move a condition, a box, or a referent with its conditions, within its sentence."""
        unit, (target,) = self._together([box])
        amender = self._amender(unit)
        return [each for own in self._things(unit, thing) for each in amender.move(own, target)]

    def add_box(
        self, label: str, word: Span, parent: str, contents: Iterable[Thing] = ()
    ) -> list[Constraint]:
        """Open a box within another, on behalf of a word, and move some things into it."""
        unit = self._unit_at(word)
        things = [own for thing in contents for own in self._things(unit, thing)]
        return self._amender(unit).add_box(label, word, self._own(unit, parent), things)

    def relabel_box(self, box: str, label: str) -> list[Constraint]:
        """Give a box another operator. That of a main box is its sentence's relation."""
        unit, (own,) = self._together([box])
        return self._amender(unit).relabel_box(own, label)

    def remove_box(self, box: str) -> list[Constraint]:
        """Give a box's contents to the box around it."""
        unit, (own,) = self._together([box])
        return self._amender(unit).remove_box(own)

    def attach(self, box: str, target: str) -> list[Constraint]:
        """Let the relation that leads to a box start from another.

        That is in an earlier sentence for a main box, and in the same sentence for any other.
        """
        own = self.anchor(box)
        if not (is_box(box) and (earlier := self.anchor(target)).is_box):
            raise InputError("A relation leads from a box to a box.")
        if all(unit.box != box for unit in self._units):
            return self.move(box, target)
        return [Amendment(ATTACHMENT, Slot(own), "", (earlier,)).constraint()]

    def refusal(self, constraints: Sequence[Constraint]) -> str | None:
        """Why these, or earlier amendments with them, would not hold; `None` if they would."""
        by_unit = defaultdict(list)
        for each in constraints:
            by_unit[self._unit_at((each.start, each.end))].append(each)
        spans = [(unit.start, unit.end) for unit in self._units]
        for unit, own in by_unit.items():
            asked = replace(self._meanings[unit], amendments=tuple(own))
            meanings = [*self._meanings[:unit], asked]
            _, unmet = attachments_of(list(zip(spans, meanings, strict=False)))
            reasons = [each.reason for each in unmet if each.constraint in own]
            if reason := next(iter(reasons), self._amender(unit).refusal(own, self._text)):
                return reason
        return None

    @cached_property
    def _clauses(self) -> dict[tuple[str, str, tuple[str, ...]], Clause]:
        """Each resolved clause, with the words that it has in any unit."""
        return {c[:3]: c for c in merged(c for unit in self._units for c in unit.clauses)}

    def _amender(self, unit: int) -> SentenceAmender:
        if unit not in self._amenders:
            self._amenders[unit] = SentenceAmender(self._meanings[unit])
        return self._amenders[unit]

    def _unit_at(self, word: Span) -> int:
        index = bisect_right(self._units, word[0], key=lambda unit: unit.start) - 1
        if index < 0 or not word[0] < word[1] <= self._units[index].end:
            raise InputError(f"No sentence with a meaning has a word from {word[0]} to {word[1]}.")
        return index

    def _renamed(self, unit: int, own: Clause) -> Clause:
        arguments = tuple(self.resolved_name(unit, each) for each in own.arguments)
        return own._replace(box=self.resolved_name(unit, own.box), arguments=arguments)

    def _may_become(self, unit: int, own: Clause, resolved: Clause) -> bool:
        """Whether a clause has the words and the arguments of a resolved one, and its kind."""
        if own.spans and own.spans[0] not in resolved.spans:
            return False
        renamed = self._renamed(unit, own)
        if own.operator != resolved.operator:
            are_nouns = word_class_of(own.operator) == word_class_of(resolved.operator) == "n"
            return are_nouns and renamed.arguments == resolved.arguments
        if own.operator == PRESUPPOSITION:
            return renamed.box == resolved.box
        pairs = zip(renamed.arguments, resolved.arguments, strict=True)
        return all(
            one == other or (one in ('"speaker"', '"hearer"') and not is_constant(other))
            for one, other in pairs
        )

    def _is_named(self, unit: int, concept: Clause) -> bool:
        mentions = self._meanings[unit].mentions
        return any(m.kind == "name" and (m.referent,) == concept.arguments for m in mentions)

    def _for_each_origin(
        self, clause: Clause, change: Callable[[int, Clause], list[Constraint]]
    ) -> list[Constraint]:
        changes = (each for unit, own in self._traced(clause) for each in change(unit, own))
        return list(dict.fromkeys(changes))

    def _traced(self, clause: Clause) -> list[tuple[int, Clause]]:
        if origins := self.origins(clause):
            return origins
        if clause[:3] not in self._clauses:
            raise InputError("The meaning has no such clause now.")
        raise InputError(
            "This comes from joining the sentences. Correct an antecedent or a relation instead."
        )

    def _candidates(self, unit: int, name: str) -> list[str]:
        """A sentence's own names that became this one. An accommodated box comes last."""
        if not name or is_constant(name):
            return [name]
        presupposed = {c.box for c in self._meanings[unit].clauses if c.operator == PRESUPPOSITION}
        own = [each for each, resolved in self._resolved[unit].items() if resolved == name]
        return sorted(own, key=presupposed.__contains__)

    def _own(self, unit: int, name: str) -> str:
        if own := self._candidates(unit, name):
            return own[0]
        self._together([name])
        raise InputError(_APART)

    def _together(self, names: Sequence[str]) -> tuple[int, list[str]]:
        """The first sentence that has all these referents and boxes, and its own names for them."""
        for unit in range(len(self._units)):
            if all(self._candidates(unit, name) for name in names):
                return unit, [self._own(unit, name) for name in names]
        for name in names:
            if not any(self._candidates(unit, name) for unit in range(len(self._units))):
                raise InputError(f"No word introduces {name[:20]} now.")
        raise InputError(_APART)

    def _things(self, unit: int, thing: Thing) -> list[Thing]:
        """What must move in a sentence's own DRS, so that this moves in the resolved one."""
        if isinstance(thing, Clause) and thing.operator != REFERENT:
            if own := [clause for index, clause in self._traced(thing) if index == unit]:
                return list(own)
            raise InputError(_APART)
        name = thing.arguments[0] if isinstance(thing, Clause) else thing
        first = self._own(unit, name)
        # Present tenses share a time, whereas an anaphor follows its antecedent by itself.
        return list(self._candidates(unit, name)) if first[0] == "t" else [first]


def _concepts_beside(concept: Clause, clauses: Iterable[Clause]) -> list[Clause]:
    """All the concepts of a concept's referent. Another kind of clause has none."""
    if not word_class_of(concept.operator):
        return []
    return [c for c in clauses if word_class_of(c.operator) and c.arguments == concept.arguments]
