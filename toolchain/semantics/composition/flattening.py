"""From a sentence's evaluated box to clauses, with equalities worked out."""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from toolchain.drs import Clause, Span, is_constant
from toolchain.semantics.composition.clausal.accessibility import MAIN_BOX, BoxTree
from toolchain.semantics.composition.clausal.linking import link
from toolchain.semantics.composition.connectives import DEFAULT_RELATION
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.placeholders import NOTHING
from toolchain.semantics.lambda_drt.reduction import Declared, Stated, Value
from toolchain.semantics.lambda_drt.terms import ATTACHMENTS, TRIGGERS
from toolchain.semantics.signature import (
    PRESUPPOSITION,
    PROPOSITION,
    REFERENT,
    argument_kinds,
)

__all__ = ["MAIN_BOX", "Flattened", "merged"]

_TIME = "time.n.08"


class Flattened:
    """The `clauses` of a sentence's evaluated box, in which every inner box has a name."""

    def __init__(self, box: Value, words: Sequence[LexicalUnit] = ()) -> None:
        """The dependency tree of the `words` supplies the arguments that the box lacks."""
        self._clauses: list[Clause] = []
        self._tree = BoxTree(self._clauses)
        self._homes, self._units = self._tree.homes, self._tree.units
        self._copies: dict[str, str] = {}
        """The new name of each referent that a second box has declared."""
        self._tenses: set[str] = set()
        """The times that a tense introduced."""
        self._unfilled: list[Clause] = []
        """The roles whose bearer is not spoken."""
        self._adjuncts: dict[Hashable, list[str]] = {}
        """The referents of each adjunct so far, by what it is made of."""
        self._asides: list[tuple[Value, str, dict[str, str]]] = []
        """Each with its box and the copies so far. They wait until all else has its place."""
        self.presupposed: set[str] = set()
        """The referents of names, definite descriptions and pronouns."""
        self.pronouns = self._tree.pronouns
        """Those of the pronouns among them."""
        self._add(box, MAIN_BOX)
        for content, place, copies in self._asides:
            self._copies = copies
            self._add(content, self._tree.highest(place, self._free(content)))
        link(self._clauses, self._unfilled, self._tree, words)
        self.clauses = merged(self._identified())

    def _add(self, items: Value, box: str) -> None:
        """Write the items of an evaluated box as clauses of the named box, and so on inwards."""
        for item in (self._distinct(each, box) for each in items):
            spans = (item.span,) if item.span else ()
            if isinstance(item, Declared):
                self._homes[item.referent] = box
                self._clauses.append(Clause(box, REFERENT, (item.referent,), spans))
            elif item.operator in TRIGGERS:
                self._presuppose(item, box, spans)
            elif item.operator in ATTACHMENTS:
                self._attach(item, box)
            elif item.operator == PROPOSITION:
                content = self._subordinate(item.arguments[1], box, "ATTRIBUTION", spans)
                if not is_constant(item.arguments[0]):
                    self._clauses.append(
                        Clause(box, PROPOSITION, (item.arguments[0], content), spans)
                    )
            elif item.operator == DEFAULT_RELATION and self._units[box] != box:
                # Only a discourse unit can be continued. Elsewhere "and" is plain conjunction.
                self._add(item.arguments[0], box)
            elif isinstance(item.arguments[0], list):  # Its arguments are boxes.
                inner = tuple(self._tree.new_box(box, item.operator) for _ in item.arguments)
                self._clauses.append(Clause(box, item.operator, inner, spans))
                for name, argument in zip(inner, item.arguments, strict=True):
                    self._add(argument, name)
            elif NOTHING in item.arguments:
                self._unfilled.append(Clause(box, item.operator, item.arguments, spans))
            elif _well_sorted(item):
                self._clauses.append(Clause(box, item.operator, item.arguments, spans))

    def _attach(self, attachment: Stated, box: str) -> None:
        """Write a box about a referent where its kind of attachment belongs."""
        anchor, content = attachment.arguments
        if attachment.operator == "RESTRICTION":
            home = self._homes.get(anchor, box)
            self._add(content, home if self._tree.open(self._free(content), home) else box)
        elif attachment.operator == "ASIDE":
            self._asides.append((content, box, dict(self._copies)))
        else:
            escapes = attachment.operator == "GIVEN" and not self._tree.is_presupposed(box)
            self._adjoin(anchor, content, box, escapes=escapes)

    def _adjoin(self, event: str, content: Value, box: str, *, escapes: bool) -> None:
        """Write an adjunct, unless another event has it already, and link it to this event."""
        tenses = {i.arguments[0] for i in content if isinstance(i, Stated) and i[0] == "HOISTED"}
        links: list[Declared | Stated] = []
        rest: list[Declared | Stated] = []
        for item in content:
            about = {item.referent} if isinstance(item, Declared) else self._free([item])
            # A clause's own tense goes with it, but each event has its own from an auxiliary.
            is_link = event in about or (about <= tenses and self._is_timed(event, about, content))
            (links if is_link else rest).append(item)
        own, free = [i.referent for i in rest if isinstance(i, Declared)], self._free(rest)
        key = (tuple(item.span for item in rest), frozenset(free))
        earlier = dict(zip(own, self._adjuncts.get(key, ()), strict=False))
        linked = {earlier[each] for each in self._free(links) if each in earlier}
        if linked and self._tree.open(linked, box):
            self._copies |= earlier
        elif not free <= self._homes.keys():  # It needs a time that is among the links.
            links = content
        else:
            self._add(rest, self._tree.highest(box, free) if escapes else box)
            self._adjuncts[key] = [self._copies.get(referent, referent) for referent in own]
        self._add(links, box)

    def _is_timed(self, event: str, times: set[str], content: Value) -> bool:
        """Whether the content says that the event is at one of these times."""
        stated = (i.arguments for i in content if isinstance(i, Stated) and i.operator == "Time")
        return any(self._copies.get(one, one) == event and time in times for one, time in stated)

    def _free(self, items: Value) -> set[str]:
        """The referents that some items use and do not declare."""
        used, declared, waiting = set(), set(), list(items)
        for item in waiting:
            if isinstance(item, Declared):
                declared.add(item.referent)
                continue
            for argument in item.arguments:
                if isinstance(argument, list):
                    waiting += argument
                elif not is_constant(argument):
                    used.add(argument)
        return {self._copies.get(each, each) for each in used - declared}

    def _distinct(self, item: Declared | Stated, box: str) -> Declared | Stated:
        """The item, with new names for referents that another box has already declared.

        A clause that two verbs share comes twice, and each copy needs its own referents.
        """
        if isinstance(item, Declared):
            if self._homes.get(self._copies.get(item.referent, item.referent), box) != box:
                # No other name has a 0 after its letter.
                self._copies[item.referent] = f"{item.referent[0]}0{len(self._homes)}"
            return Declared(self._copies.get(item.referent, item.referent), item.span)
        if not self._copies:
            return item
        named = (self._copies.get(a, a) if isinstance(a, str) else a for a in item.arguments)
        return item._replace(arguments=tuple(named))

    def _subordinate(
        self, items: Value, parent: str, operator: str, spans: tuple[Span, ...]
    ) -> str:
        """Write the items in a new box under the operator, and give that box's name."""
        box = self._tree.new_box(parent, operator)
        self._clauses.append(Clause(parent, operator, (box,), spans))
        self._add(items, box)
        return box

    def _presuppose(self, trigger: Stated, box: str, spans: tuple[Span, ...]) -> None:
        """Move a trigger's referent and content out of `box`.

        A tense goes to the discourse unit, and anything else to a presupposed box of its own.
        """
        referent, content = trigger.arguments
        # Only the box that declares a referent can give it up.
        if self._homes.get(referent) != box:
            return self._add(content, box)
        if trigger.operator == "HOISTED":
            self._tenses.add(referent)
            self._homes[referent] = self._units[box]
            return self._add(content, self._units[box])
        presupposed = self._homes[referent] = self._tree.new_box(box, PRESUPPOSITION)
        self._clauses.append(Clause(presupposed, PRESUPPOSITION, (box,), spans))
        self.presupposed.add(referent)
        if trigger.operator == "PRONOUN":
            self.pronouns.add(referent)
        return self._add(content, presupposed)

    def _identified(self) -> Iterable[Clause]:
        """Give each referent its final box, and let one name serve two that are the same thing."""
        same = self._same_referents()
        for box, operator, arguments, spans in self._clauses:
            if operator == REFERENT and arguments[0] in same:
                continue
            renamed = tuple(_final_name(a, same) for a in arguments) if same else arguments
            if operator == REFERENT or (operator == _TIME and renamed[0] in self._tenses):
                box = self._homes[renamed[0]]
            elif operator == PRESUPPOSITION:  # It may have been raised.
                renamed = (self._tree.parents[box],)
            if operator != "Equal" or renamed[0] != renamed[1]:
                yield Clause(box, "EQU" if operator == "Equal" else operator, renamed, spans)

    def _same_referents(self) -> dict[str, str]:
        """For each referent that can be dropped, the one that takes its place."""
        same: dict[str, str] = {}
        times = {
            clause.arguments[0] for clause in self._clauses if clause.operator == _TIME
        } - self._tenses
        tense_of = {
            c.arguments[0]: c.arguments[1]
            for c in self._clauses
            if c.operator == "Time" and c.arguments[1] in self._tenses
        }
        for box, operator, arguments, _ in self._clauses:
            if operator == "Time" and arguments[0] in tense_of and arguments[1] in times:
                # "In June" says more about the time that the tense introduced.
                kept, dropped = tense_of[arguments[0]], _final_name(arguments[1], same)
                if (
                    dropped in times
                    and self._homes[dropped] == box
                    and self._units[box] == self._homes[kept]
                ):
                    same[dropped] = kept
            elif operator == "Equal" and not any(map(is_constant, arguments)):
                kept, dropped = (_final_name(each, same) for each in arguments)
                if dropped in self.presupposed:
                    kept, dropped = dropped, kept
                movable = dropped not in self.presupposed and kept != dropped
                if movable and self._homes[dropped] == box == self._homes[kept]:
                    same[dropped] = kept
        return same


def _final_name(argument: str, same: Mapping[str, str]) -> str:
    while argument in same:
        argument = same[argument]
    return argument


def _well_sorted(condition: Stated) -> bool:
    """Whether a condition's arguments are of the right sorts.

    A concept cannot be said of a constant, and a name must be one.
    """
    if (kinds := argument_kinds(condition.operator) or "") == "tt":
        return True
    pairs = zip(kinds, condition.arguments, strict=True)
    return all(kind == "t" or (kind == "c") == is_constant(argument) for kind, argument in pairs)


def merged(clauses: Iterable[Clause]) -> list[Clause]:
    """Each clause once, with all the words that gave rise to it."""
    found: dict[tuple[str, str, tuple[str, ...]], Clause] = {}
    for clause in clauses:
        if (earlier := found.setdefault(clause[:3], clause)) is not clause:
            spans = tuple(dict.fromkeys(earlier.spans + clause.spans))
            found[clause[:3]] = earlier._replace(spans=spans)
    return list(found.values())
