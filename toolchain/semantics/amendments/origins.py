"""Traces the clauses and names of a resolved DRS back to the sentences' own DRSs."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property

from toolchain.analysis import Analysis
from toolchain.drs import Clause, Span, is_constant
from toolchain.errors import InputError
from toolchain.semantics.composition.flattening import merged
from toolchain.semantics.signature import PRESUPPOSITION, word_class_of

APART = "These are in different sentences. Only a sentence's relation can lead to another one."
_MADE_BY_RESOLUTION = (
    "This comes from joining the sentences. Correct an antecedent or a relation instead."
)


class Origins:
    """Where each part of an analysis's discourse comes from."""

    def __init__(self, analysis: Analysis) -> None:
        self._text, self._units = analysis.text, analysis.discourse.units
        self._meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
        if not all(unit.names for unit in self._units):
            raise InputError("An earlier version analysed this text. It will be analysed again.")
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

    @cached_property
    def _clauses(self) -> dict[tuple[str, str, tuple[str, ...]], Clause]:
        """Each resolved clause, with the words that it has in any unit."""
        return {c[:3]: c for c in merged(c for unit in self._units for c in unit.clauses)}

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

    def _traced(self, clause: Clause) -> list[tuple[int, Clause]]:
        if origins := self.origins(clause):
            return origins
        if clause[:3] not in self._clauses:
            raise InputError("The meaning has no such clause now.")
        raise InputError(_MADE_BY_RESOLUTION)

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
        raise InputError(APART)

    def _together(self, names: Sequence[str]) -> tuple[int, list[str]]:
        """The first sentence that has all these referents and boxes, and its own names for them."""
        for unit in range(len(self._units)):
            if all(self._candidates(unit, name) for name in names):
                return unit, [self._own(unit, name) for name in names]
        for name in names:
            if not any(self._candidates(unit, name) for unit in range(len(self._units))):
                if any(name in (box, *arguments) for box, _, arguments in self._clauses):
                    raise InputError(_MADE_BY_RESOLUTION)
                raise InputError(f"No word introduces {name[:20]} now.")
        raise InputError(APART)
