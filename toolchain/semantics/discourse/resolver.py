"""The meaning of a whole text, after van der Sandt.

Sentences are taken in turn. Each presupposition is bound to an accessible antecedent if it can
be. If not, it is accommodated as high as it can go without freeing a variable: in a box of its
own at the top, or else in the box whose referent it depends on.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain

from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Clause, Discourse, Link, Mention, SentenceDrs, Span, Unit, is_constant
from toolchain.rows import rows_of
from toolchain.semantics.composition.flattening import MAIN_BOX, merged
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.salience import Candidate, best_for_pronoun, name_keys
from toolchain.semantics.signature import NO_ANTECEDENT

_RECENT = 50
"""How many earlier mentions are tried as an anaphor's antecedent."""


def resolve(
    sentences: Sequence[tuple[Span, SentenceDrs]], constraints: Sequence[Constraint]
) -> tuple[Discourse, list[Unmet]]:
    """Join the sentences' DRSs into one, and give it with the constraints that cannot be met.

    The constraints are those of the `antecedent` layer.
    """
    resolver = _Resolver(constraints)
    for span, drs in sentences:
        resolver.add(span, drs)
    return resolver.finish()


class _Resolver:
    """Takes in a text's sentences one by one, keeping what later anaphors may refer to."""

    def __init__(self, constraints: Sequence[Constraint]) -> None:
        self._told = sorted(constraints, key=lambda constraint: constraint.start)
        self._order = {constraint: place for place, constraint in enumerate(constraints)}
        self._heard: set[Constraint] = set()
        """The constraints that some anaphor has taken up."""
        self._unmet: list[Unmet] = []
        self._boxes = Boxes()
        self._units: list[tuple[Unit, list[str]]] = []
        self._frontier: str | None = None
        """The box to which the next sentence attaches."""
        self._links: list[Link] = []
        self._candidates: list[Candidate] = []
        self._by_key: defaultdict[str, list[Candidate]] = defaultdict(list)
        """The candidates under each name or concept by which they may come back."""
        self._entities: dict[str, tuple[str, int]] = {}
        """Each entity's gender, and how often it has been mentioned."""
        self._waiting: list[str] = []
        """The present sentence's presupposed boxes that are not yet settled."""
        self._anaphors: dict[str, Mention] = {}
        """The mention behind each of its presupposed boxes."""
        self._unseen: list[Mention] = []
        """Its mentions that are not candidates yet, the last one first."""

    def add(self, span: Span, drs: SentenceDrs) -> None:
        """Attach a sentence to the one before, and settle its presuppositions in order."""
        suffix, boxes = f".{len(self._units)}", self._boxes
        own, self._waiting = boxes.add(drs.clauses, suffix)
        main = MAIN_BOX + suffix
        linking: tuple[Clause, ...] = ()
        if self._frontier is not None:
            linking = (Clause(self._frontier, drs.relation, (main,), (drs.anchor,)),)
        unit = Unit(*span, main, drs.relation if linking else None, drs.anchor, linking)

        mentions = [
            mention._replace(referent=mention.referent + suffix) for mention in drs.mentions
        ]
        self._anaphors = {boxes.home(m.referent): m for m in mentions if m.kind != "indefinite"}
        self._unseen = mentions[::-1]
        self._waiting.sort(
            key=lambda box: self._anaphors[box].start if box in self._anaphors else span[1]
        )
        while self._waiting:
            self._settle(self._waiting[0])
        self._see_until(span[1])
        self._frontier = boxes.assert_from(main)
        self._units.append((unit, own))

    def _settle(self, box: str) -> None:
        """Bind or accommodate a presupposition, after those that it holds or depends on."""
        self._waiting.remove(box)
        around = self._boxes.around(box)
        while inner := next(
            (other for other in self._waiting if box in self._boxes.around(other)), None
        ):
            self._settle(inner)
        while needed := next(
            (o for o in self._waiting if o not in around and o in self._boxes.needs(box)), None
        ):
            self._settle(needed)
        if anaphor := self._anaphors.get(box):
            self._see_until(anaphor.start)
            self._bind(box, anaphor)
        self._boxes.accommodate(box)

    def _see_until(self, offset: int) -> None:
        """Make the mentions before an offset available as antecedents."""
        while self._unseen and self._unseen[-1].start < offset:
            mention = self._unseen.pop()
            entity = self._boxes.name(mention.referent)
            gender, count = self._entities.get(entity, (mention.gender, 0))
            if mention.kind == "pronoun" and mention.gender in ("male", "female"):
                gender = mention.gender
            self._entities[entity] = gender, count + 1
            candidate = Candidate(mention, len(self._units), entity, gender, count + 1)
            self._candidates.append(candidate)
            shortened = mention.kind == "name" and mention.gender in ("male", "female", "person")
            for key in name_keys(mention.key) if shortened else [mention.key]:
                self._by_key[key].append(candidate)

    def _bind(self, box: str, anaphor: Mention) -> None:
        """Bind an anaphor as a constraint says, or else to the best antecedent, if there is one.

        A pronoun takes the most salient. A name or a plain description takes the last of its like.
        """
        boxes = self._boxes
        around = boxes.around(box)

        def usable(candidate: Candidate) -> bool:
            other = candidate.mention
            return (
                other.start < anaphor.start
                and boxes.home(other.referent) != box
                and boxes.is_accessible(other.referent, around)
            )

        told = self._instruction(anaphor)
        chosen = self._as_told(told, usable) if told else None
        obeyed = told is not None and (chosen is not None or told.value == NO_ANTECEDENT)
        if not obeyed and anaphor.kind in ("pronoun", "reflexive"):
            recent = filter(usable, reversed(self._candidates[-_RECENT:]))
            chosen = best_for_pronoun(anaphor, len(self._units), map(self._as_known, recent))
        elif not obeyed and (
            anaphor.kind == "name" or boxes.is_plain(box, (anaphor.start, anaphor.end))
        ):
            alike = (
                c
                for c in reversed(self._by_key[anaphor.key][-_RECENT:])
                if c.mention.kind != "pronoun"
            )
            chosen = next(
                (c for c in alike if c.mention.plural == anaphor.plural and usable(c)), None
            )
        if chosen:
            boxes.bind(
                box,
                anaphor.referent,
                boxes.name(chosen.mention.referent),
                (anaphor.start, anaphor.end),
            )
        antecedent = (chosen.mention.start, chosen.mention.end) if chosen else None
        self._links.append(Link(anaphor.start, anaphor.end, antecedent, obeyed))

    def _as_known(self, candidate: Candidate) -> Candidate:
        """A candidate with its entity's gender, which a later pronoun may have shown."""
        gender, _ = self._entities[candidate.entity]
        return candidate if gender == candidate.gender else candidate._replace(gender=gender)

    def _instruction(self, anaphor: Mention) -> Constraint | None:
        """The latest constraint on any of an anaphor's words."""
        first, end = (
            bisect_left(self._told, at, key=lambda c: c.start)
            for at in (anaphor.start, anaphor.end)
        )
        self._heard.update(self._told[first:end])
        return max(self._told[first:end], key=self._order.__getitem__, default=None)

    def _as_told(self, told: Constraint, usable: Callable[[Candidate], bool]) -> Candidate | None:
        """The antecedent that a constraint names. If that cannot be used, note the reason."""
        if told.value == NO_ANTECEDENT:
            return None
        start, end = map(int, told.value.split(":"))
        last = bisect_left(self._candidates, end, key=lambda candidate: candidate.mention.start)
        named = [
            c for c in self._candidates[max(0, last - _RECENT) : last] if c.mention.end > start
        ]
        if chosen := next(filter(usable, reversed(named)), None):
            return chosen
        if start >= told.start:
            reason = "An antecedent must come before its anaphor."
        elif named:
            reason = "That referent is not accessible from here, being under a negation or such."
        else:
            reason = "Those words introduce no referent. Choose a noun, a name or a pronoun."
        self._unmet.append(Unmet(told, "unsatisfiable", reason))
        return None

    def finish(self) -> tuple[Discourse, list[Unmet]]:
        """Number the boxes and referents in the order of the text."""
        final, units = _FinalNames(self._boxes).__getitem__, []
        for unit, own in self._units:
            contents = chain(unit.clauses, *(self._boxes.contents[box] for box in own))
            renamed = [
                (final(box), operator, tuple(map(final, arguments)), spans)
                for box, operator, arguments, spans in contents
            ]
            clauses = merged(rows_of(Clause, renamed))
            units.append(replace(unit, box=final(unit.box), clauses=tuple(clauses)))
        reason = "Only a pronoun, a name or the noun of a definite description has an antecedent."
        unheard = [
            Unmet(told, "unsatisfiable", reason) for told in self._told if told not in self._heard
        ]
        links = tuple(sorted(self._links, key=lambda link: link.start))
        return Discourse(tuple(units), links), self._unmet + unheard


class _FinalNames(dict[str, str]):
    """Gives each box and referent the next number of its letter when it is first looked up."""

    def __init__(self, boxes: Boxes) -> None:
        self._boxes, self._counts = boxes, Counter[str]()

    def __missing__(self, name: str) -> str:
        if is_constant(name):
            self[name] = name
        elif (same := self._boxes.name(name)) != name:
            self[name] = self[same]
        else:
            self._counts[name[0]] += 1
            self[name] = f"{name[0]}{self._counts[name[0]]}"
        return self[name]
