"""Makes the constraints for an expert's changes to a resolved DRS, by tracing them to sentences."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from toolchain.analysis import Analysis, link_to
from toolchain.constraints import Constraint
from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.errors import InputError
from toolchain.semantics.amendments.amender import SentenceAmender, Thing
from toolchain.semantics.amendments.anchors import added_name
from toolchain.semantics.amendments.attachments import attachments_of
from toolchain.semantics.amendments.notation import ATTACHMENT, Amendment, Anchor, Slot, parsed
from toolchain.semantics.amendments.origins import APART, Origins
from toolchain.semantics.signature import REFERENT, word_class_of

_ANYTHING = "entity.n.01"


class TextAmender(Origins):
    """Has the methods of `SentenceAmender`, for the names and clauses of an analysis's discourse.

    Resolution makes one referent of several, and one clause of several. A change to such a clause
    is a change to each of them.
    """

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self._amenders: dict[int, SentenceAmender] = {}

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
        """Add a role, in the first sentence that mentions both its ends, or else its first end."""
        units = range(len(self._units))
        if any(self._candidates(n, first) and self._candidates(n, second) for n in units):
            unit, ends = self._together([first, second])
            return self._amender(unit).add_role(label, *ends)
        unit, (own,) = self._together([first])
        amender, made, filler = self._with_mention(unit, own, second)
        return [*made, *amender.add_role(label, own, filler)]

    def change_role(
        self,
        clause: Clause,
        label: str | None = None,
        first: str | None = None,
        second: str | None = None,
    ) -> list[Constraint]:
        """Give a role another label, or another referent or constant at one of its ends."""

        def change(unit: int, own: Clause) -> list[Constraint]:
            if second and not first and not self._candidates(unit, second):
                amender, made, filler = self._with_mention(unit, own.arguments[0], second)
                return [*made, *amender.change_role(own, label, None, filler)]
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

    def _amender(self, unit: int) -> SentenceAmender:
        if unit not in self._amenders:
            self._amenders[unit] = SentenceAmender(self._meanings[unit])
        return self._amenders[unit]

    def _with_mention(
        self, unit: int, owner: str, referent: str
    ) -> tuple[SentenceAmender, list[Constraint], str]:
        """Let the word of a role's owner mention an earlier sentence's referent, as "it" would.

        This gives the sentence's amender after that, the constraints, and the mention's name.
        """
        earlier, _ = self._together([referent])
        mentions = self._meanings[earlier].mentions
        named = [m for m in mentions if self.resolved_name(earlier, m.referent) == referent]
        if earlier > unit or not named or is_constant(owner):
            raise InputError(APART)
        amender, drs = self._amender(unit), self._meanings[unit]
        word = amender.anchor(owner).word
        if any((each.start, each.end) == word for each in (*drs.mentions, *drs.participants)):
            raise InputError(
                "These are in different sentences. Add a referent at a word that mentions nothing, "
                "give that word the antecedent, and point the role to it."
            )
        home = next(c.box for c in drs.clauses if c[1:3] == (REFERENT, (owner,)))
        (added,) = amender.add_referent(_ANYTHING, word, home)
        link = Constraint("antecedent", *word, link_to(named[0].start, named[0].end))
        return amender.after([added]), [added, link], added_name(parsed(added).slot.anchor)

    def _for_each_origin(
        self, clause: Clause, change: Callable[[int, Clause], list[Constraint]]
    ) -> list[Constraint]:
        changes = (each for unit, own in self._traced(clause) for each in change(unit, own))
        return list(dict.fromkeys(changes))

    def _things(self, unit: int, thing: Thing) -> list[Thing]:
        """What must move in a sentence's own DRS, so that this moves in the resolved one."""
        if isinstance(thing, Clause) and thing.operator != REFERENT:
            if own := [clause for index, clause in self._traced(thing) if index == unit]:
                return list(own)
            raise InputError(APART)
        name = thing.arguments[0] if isinstance(thing, Clause) else thing
        first = self._own(unit, name)
        # Present tenses share a time, whereas an anaphor follows its antecedent by itself.
        return list(self._candidates(unit, name)) if first[0] == "t" else [first]


def _concepts_beside(concept: Clause, clauses: Iterable[Clause]) -> list[Clause]:
    """All the concepts of a concept's referent. Another kind of clause has none."""
    if not word_class_of(concept.operator):
        return []
    return [c for c in clauses if word_class_of(c.operator) and c.arguments == concept.arguments]
