"""A text's referents, each with the chain of its mentions."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from toolchain.analysis import Analysis
from toolchain.drs import Link, Mention, Span
from toolchain.semantics.discourse.mentions import PARTICIPANTS
from toolchain.semantics.discourse.participants import has_as_member

PARTS = frozenset(kind for kind, _ in PARTICIPANTS.values())
"""The kinds of the mentions in the first and second person."""
_TELLING_KINDS = ("name", "definite", "indefinite")


class Chain(NamedTuple):
    """The mentions of one referent, in the text's order."""

    mentions: list[Mention]
    members: list[Span]
    """For a we: the mentions of those who are known to be in it."""

    def name(self, text: str) -> str:
        """What to call the referent: its longest name, else its first noun, else its first word."""
        names = [m for m in self.mentions if m.kind == "name"]
        nouns = (m for m in self.mentions if m.kind in _TELLING_KINDS)
        best = max(names, key=lambda m: m.end - m.start) if names else next(nouns, self.mentions[0])
        return text[best.start : best.end]


def mentions_of(analysis: Analysis) -> list[Mention]:
    """All of a text's mentions in order, with one for each word that has several referents."""
    meanings = (sentence.drs for sentence in analysis.sentences if sentence.drs)
    every = [mention for drs in meanings for mention in (*drs.mentions, *drs.participants)]
    by_start = {mention.start: mention for mention in reversed(every)}
    return [by_start[start] for start in sorted(by_start)]


def chains(mentions: Sequence[Mention], links: Iterable[Link]) -> list[Chain]:
    """Group the mentions by their links, in the order of their first mentions.

    Every I that has no antecedent is the text's own speaker, and likewise for we and for you.
    """
    by_start = {mention.start: mention for mention in mentions}
    antecedents = {link.start: link.antecedent for link in links if link.antecedent}
    sets, members = _DisjointSets(), {}
    for mention in mentions:
        antecedent = antecedents.get(mention.start)
        if antecedent and has_as_member(mention, by_start[antecedent[0]]):
            members[mention.start] = antecedent
        elif antecedent:
            sets.join(mention.start, antecedent[0])
        elif mention.kind in PARTS:
            sets.join(mention.start, (mention.kind, mention.plural))
    found: dict[Hashable, Chain] = {}
    for mention in mentions:
        chain = found.setdefault(sets.root(mention.start), Chain([], []))
        chain.mentions.append(mention)
        if mention.start in members:
            chain.members.append(members[mention.start])
    return list(found.values())


class _DisjointSets:
    """Union and find, with path halving."""

    def __init__(self) -> None:
        self._parents: dict[Hashable, Hashable] = {}

    def root(self, item: Hashable) -> Hashable:
        while (parent := self._parents.get(item, item)) != item:
            self._parents[item] = self._parents.get(parent, parent)
            item = self._parents[item]
        return item

    def join(self, one: Hashable, other: Hashable) -> None:
        self._parents[self.root(one)] = self.root(other)
