"""From a sentence's evaluated box to clauses, with equalities worked out."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from toolchain.drs import Clause, Span, is_constant
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.placeholders import NOTHING
from toolchain.semantics.lambda_drt.reduction import Declared, Stated, Value
from toolchain.semantics.lambda_drt.terms import TRIGGERS
from toolchain.semantics.signature import (
    PRESUPPOSITION,
    PROPOSITION,
    REFERENT,
    RELATIONS,
    argument_kinds,
)

MAIN_BOX = "b1"
_TIME = "time.n.08"


class Flattened:
    """The `clauses` of a sentence's evaluated box, in which every inner box has a name."""

    def __init__(self, box: Value, words: Sequence[LexicalUnit] = ()) -> None:
        self._clauses: list[Clause] = []
        self._boxes = (f"b{number}" for number in count(2))
        self._homes: dict[str, str] = {}
        self._units = {MAIN_BOX: MAIN_BOX}
        """For each box, the discourse unit or proposition that holds it."""
        self._copies: dict[str, str] = {}
        """The new name of each referent that a second box has declared."""
        self._tenses: set[str] = set()
        """The times that a tense introduced."""
        self.presupposed: set[str] = set()
        """The referents of names, definite descriptions and pronouns."""
        self.pronouns: set[str] = set()
        """Those of the pronouns among them."""
        self._add(box, MAIN_BOX)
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
            elif item.operator == PROPOSITION:
                content = self._subordinate(item.arguments[1], box, "ATTRIBUTION", spans)
                if not is_constant(item.arguments[0]):
                    self._clauses.append(
                        Clause(box, PROPOSITION, (item.arguments[0], content), spans)
                    )
            elif isinstance(item.arguments[0], list):  # Its arguments are boxes.
                inner = tuple(self._new_box(box, item.operator) for _ in item.arguments)
                self._clauses.append(Clause(box, item.operator, inner, spans))
                for name, argument in zip(inner, item.arguments, strict=True):
                    self._add(argument, name)
            elif NOTHING not in item.arguments and _well_sorted(item):
                self._clauses.append(Clause(box, item.operator, item.arguments, spans))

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

    def _new_box(self, parent: str, operator: str) -> str:
        """Name a box that the operator puts within `parent`."""
        box = next(self._boxes)
        self._units[box] = (
            box if operator in RELATIONS or operator == "ATTRIBUTION" else self._units[parent]
        )
        return box

    def _subordinate(
        self, items: Value, parent: str, operator: str, spans: tuple[Span, ...]
    ) -> str:
        """Write the items in a new box under the operator, and give that box's name."""
        box = self._new_box(parent, operator)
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
        presupposed = self._homes[referent] = self._new_box(box, PRESUPPOSITION)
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
