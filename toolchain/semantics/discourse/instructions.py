"""The constraints on the `antecedent` layer, and the reasons why one cannot be met."""

from bisect import bisect_left
from collections.abc import Sequence

from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Link, Mention, Span
from toolchain.semantics.amendments.anchors import is_added_name
from toolchain.semantics.discourse.table import MentionTable
from toolchain.semantics.signature import NO_ANTECEDENT

COMES_LATER = "An antecedent must come before its anaphor."
INACCESSIBLE = "That referent is not accessible from here, being under a negation or such."
NO_REFERENT = "Those words introduce no referent. Choose a noun, a name or a pronoun."
_NO_ANAPHOR = "Only a pronoun, a name or a noun that stands for a thing has an antecedent."
_OUTVOTED = "A later correction gives another word of this name a different antecedent."

_LONGEST_CHOICE = 50
"""How many mentions are tried from the end of the span that a constraint names."""


class Instructions:
    """Hands each constraint to its anaphor, and keeps account of those that are not met."""

    def __init__(self, constraints: Sequence[Constraint], table: MentionTable) -> None:
        self._told = sorted(constraints, key=lambda constraint: constraint.start)
        self._starts = [constraint.start for constraint in self._told]
        self._table = table
        self._order = {constraint: place for place, constraint in enumerate(constraints)}
        self._extras = _extras(table.mentions) if constraints else set()
        self._heard: set[Constraint] = set()
        self._unmet: dict[Constraint, Unmet] = {}

    def on(self, anaphor: Mention) -> Constraint | None:
        """The latest constraint on any of an anaphor's words. It outvotes those that differ."""
        first, end = (bisect_left(self._starts, at) for at in (anaphor.start, anaphor.end))
        if first == end or (anaphor.start, anaphor.referent) in self._extras:
            return None
        own = self._told[first:end]
        self._heard.update(own)
        latest = max(own, key=self._order.__getitem__)
        for told in own:
            if told.value != latest.value:
                self._unmet[told] = Unmet(told, "outvoted", _OUTVOTED)
        return latest

    def named(self, told: Constraint, among: range) -> list[int]:
        """The numbers of the mentions that a constraint's value covers, the last one first."""
        if told.value == NO_ANTECEDENT:
            return []
        start, end = map(int, told.value.split(":"))
        mentions = self._table.mentions
        last = bisect_left(among, end, key=lambda number: mentions[number].start)
        return [n for n in reversed(among[:last][-_LONGEST_CHOICE:]) if mentions[n].end > start]

    def participant(self, told: Constraint) -> int | None:
        """The I, we or you that a constraint names, if it names nothing in the third person."""
        if self.named(told, self._table.things):
            return None
        return next(iter(self.named(told, self._table.participants)), None)

    def with_pins_certain(self, links: Sequence[Link]) -> list[Link]:
        """The links, of which a pinned one still counts as the model's, now a certain one."""
        pins = {told.end for told in self._told if told.only_pins}
        return [
            link._replace(confidence=1.0) if link.corrected and link.end in pins else link
            for link in links
        ]

    def refuse_antecedent(self, told: Constraint, named: Sequence[int]) -> None:
        """Note why a mention in the third person can take none of the mentions `named`."""
        if named:
            self.refuse(told, INACCESSIBLE)
        else:
            is_later = int(told.value.partition(":")[0]) >= told.start
            self.refuse(told, COMES_LATER if is_later else NO_REFERENT)

    def refuse(self, told: Constraint, reason: str) -> None:
        """Note that a constraint cannot be met."""
        self._unmet[told] = Unmet(told, "unsatisfiable", reason)

    def unmet(self) -> list[Unmet]:
        """The constraints that were refused or outvoted, and those that no anaphor took up."""
        unheard = (
            Unmet(t, "unsatisfiable", _NO_ANAPHOR) for t in self._told if t not in self._heard
        )
        return [*self._unmet.values(), *unheard]


def _extras(mentions: Sequence[Mention]) -> set[tuple[int, str]]:
    """The start and referent of each mention that was added at a word that already had one.

    That word's antecedent is not theirs.
    """
    added = [each for each in mentions if is_added_name(each.referent)]
    taken: set[Span] = {(m.start, m.end) for m in mentions if not is_added_name(m.referent)}
    extras = set()
    for mention in sorted(added, key=lambda each: (len(each.referent), each.referent)):
        if (mention.start, mention.end) in taken:
            extras.add((mention.start, mention.referent))
        taken.add((mention.start, mention.end))
    return extras
