"""Works out the `antecedent` constraints that merge referents or split one.

One changed link can make the resolver choose differently elsewhere. So each proposal is tried out,
and a mention that would leave or join the referents concerned gets a constraint of its own.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import count

from toolchain.analysis import Analysis, link_to
from toolchain.constraints import Constraint
from toolchain.drs import Link, Mention
from toolchain.errors import InputError
from toolchain.semantics.discourse.participants import has_as_member
from toolchain.semantics.discourse.resolver import resolve
from toolchain.semantics.referents.chains import PARTS, chains, mentions_of
from toolchain.semantics.signature import NO_ANTECEDENT

_GENTLE_TRIALS = 4
"""After so many trials, every mention of the referents concerned gets a constraint."""
_LONGEST_QUOTE = 40
_STAYS_DEICTIC = (
    "An I, a we or a you with no antecedent is the text's own speaker or hearer. "
    "Choose the referent that it stands for."
)

Antecedents = dict[Mention, Mention | None]


def regrouped(analysis: Analysis, moved: Collection[int], into: int | None) -> list[Constraint]:
    """The constraints that give some mentions to the referent of another, or else to a new one.

    Mentions are known by their starts. Raises `InputError` with the reason if it cannot be done.
    """
    trials = _Trials(analysis)
    for start in moved if into is None else (*moved, into):
        if start not in trials.mentions:
            raise InputError(f"No mention starts at offset {start}.")
    leaving = {trials.mentions[start] for start in moved}
    present = trials.antecedents(analysis.discourse.links)
    wanted, groups = dict(present), []
    target: list[Mention] = []
    for chain in chains(list(present), analysis.discourse.links):
        staying = [mention for mention in chain.mentions if mention not in leaving]
        if any(mention.start == into for mention in staying):
            target = staying
        elif 0 < len(staying) < len(chain.mentions):
            groups.append(staying)
            wanted |= _tied(staying, staying, present)
    groups.append(sorted([*target, *leaving], key=lambda mention: mention.start))
    wanted |= _tied(groups[-1], target, present)
    if wanted == present:
        is_deictic = into is None and any(mention.kind in PARTS for mention in leaving)
        raise InputError(_STAYS_DEICTIC if is_deictic else "They are that way already.")
    return trials.until_settled(present, wanted, groups)


def _tied(
    group: Sequence[Mention], settled: Sequence[Mention], present: Antecedents
) -> Antecedents:
    """The new antecedents that make one chain of a group. Links within the group are kept.

    The loose ends are tied to the first in the third person. But if the `settled` part of the group
    is an I, a we or a you, they are tied to that, and it stays what it is.
    """
    inside, kept = set(group), set(settled)
    loose = [mention for mention in group if present[mention] not in inside] or [group[0]]
    speaking = [mention for mention in loose if mention.kind in PARTS and mention in kept]
    things = [mention for mention in loose if mention.kind not in PARTS]
    is_named = any(mention in kept for mention in things)
    head = (things if is_named else speaking or things or loose)[0]
    known = present[head]
    tied: Antecedents = dict.fromkeys(loose, head)
    tied[head] = known if known and head in kept and has_as_member(head, known) else None
    if head.kind in PARTS and tied[head] is None:
        # Without antecedents, these are the text's own speaker or hearer already.
        tied |= {m: None for m in loose if (m.kind, m.plural) == (head.kind, head.plural)}
    return tied


class _Trials:
    """Resolves a text again with further constraints, on top of those that it has met."""

    def __init__(self, analysis: Analysis) -> None:
        self.mentions = {mention.start: mention for mention in mentions_of(analysis)}
        self._text = analysis.text
        self._meanings = [((s.start, s.end), s.drs) for s in analysis.sentences if s.drs]
        self._tokens = {t.end: t.start for s in analysis.sentences for t in s.tokens}
        links = analysis.discourse.links
        present = self.antecedents(links)
        corrected = (self.mentions[link.start] for link in links if link.corrected)
        self._standing = {mention: present[mention] for mention in corrected}

    def antecedents(self, links: Iterable[Link]) -> Antecedents:
        """Each mention in order, with the one that it is linked to."""
        starts = {link.start: link.antecedent[0] for link in links if link.antecedent}
        return {
            mention: self.mentions[starts[start]] if start in starts else None
            for start, mention in self.mentions.items()
        }

    def until_settled(
        self, present: Antecedents, wanted: Antecedents, groups: Sequence[Sequence[Mention]]
    ) -> list[Constraint]:
        """Add constraints until the groups have their own mentions and no others."""
        places: dict[Mention | None, int] = {m: n for n, own in enumerate(groups) for m in own}

        def is_astray(mention: Mention, found: Mention | None) -> bool:
            right = wanted[mention]
            if mention in places and (found is None) != (right is None):
                return True
            return places.get(found) != places.get(right)

        changed = [mention for mention in present if present[mention] != wanted[mention]]
        # The other words for the speaker or the hearer may follow the first by themselves.
        stated = [m for m in changed if m.kind not in PARTS or m is changed[0]]
        for trial in count(1):
            found = self._tried({mention: wanted[mention] for mention in stated})
            astray = {m for m, other in found.items() if is_astray(m, other)}.difference(stated)
            if not astray:
                break
            held = (m for group in groups for m in group if trial >= _GENTLE_TRIALS)
            stated = sorted({*stated, *astray, *held}, key=lambda mention: mention.start)
        return [self._constraint(mention, wanted[mention]) for mention in stated]

    def _tried(self, stated: Antecedents) -> Antecedents:
        """The antecedents that these constraints lead to. Raises `InputError` if one is refused."""
        told = {self._constraint(*pair): pair for pair in (self._standing | stated).items()}
        discourse, unmet = resolve(self._meanings, list(told), self._text)
        for failure in unmet:
            mention, antecedent = told[failure.constraint]
            if mention in stated:
                quoted = (self._quoted(each) for each in (mention, antecedent or mention))
                raise InputError("“{}” cannot refer to “{}”. ".format(*quoted) + failure.reason)
        return self.antecedents(discourse.links)

    def _constraint(self, mention: Mention, antecedent: Mention | None) -> Constraint:
        """The constraint on a mention's last word, which is where the editors show its link."""
        start = max(mention.start, self._tokens.get(mention.end, mention.start))
        value = link_to(antecedent.start, antecedent.end) if antecedent else NO_ANTECEDENT
        return Constraint("antecedent", start, mention.end, value)

    def _quoted(self, mention: Mention) -> str:
        return self._text[mention.start : mention.end][:_LONGEST_QUOTE]
