"""Which of a sentence's referents can be used in which of its boxes."""

from collections.abc import Iterable, Sequence

from toolchain.drs import Clause, is_referent
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, RELATIONS

MAIN_BOX = "b1"


class BoxTree:
    """The boxes of one sentence, and the home of each referent.

    A presupposed box counts as lying within the box of its trigger, from where its referent can be
    used. It can be raised, so that more boxes can use it.
    """

    def __init__(self, clauses: Sequence[Clause]) -> None:
        """`clauses` are those written so far, in a list that may grow."""
        self._clauses = clauses
        self.parents: dict[str, str] = {}
        self.homes: dict[str, str] = {}
        self.units = {MAIN_BOX: MAIN_BOX}
        """For each box, the discourse unit or proposition that holds it."""
        self.pronouns: set[str] = set()
        self._presupposed: set[str] = set()

    def new_box(self, parent: str, operator: str) -> str:
        """Name a box that the operator puts within `parent`."""
        box = f"b{len(self.units) + 1}"
        self.parents[box] = parent
        is_unit = operator in RELATIONS or operator == "ATTRIBUTION"
        self.units[box] = box if is_unit else self.units[parent]
        if operator == PRESUPPOSITION:
            self._presupposed.add(box)
        return box

    def around(self, box: str) -> list[str]:
        """A box and those that enclose it, innermost first."""
        chain = [box]
        while chain[-1] in self.parents:
            chain.append(self.parents[chain[-1]])
        return chain

    def is_presupposed(self, box: str) -> bool:
        """Whether a box is a presupposition, or lies within one."""
        return not self._presupposed.isdisjoint(self.around(box))

    def highest(self, box: str, referents: set[str]) -> str:
        """The highest box, from this one up to its unit, to which the referents can be opened."""
        chain = self.around(box)
        inside = chain[: chain.index(self.units[box]) + 1] if self.units[box] in chain else [box]
        asserted = (outer for outer in reversed(inside) if outer not in self._presupposed)
        return next((outer for outer in asserted if self.open(referents, outer)), box)

    def open(self, referents: Iterable[str], box: str) -> bool:
        """Make all the referents accessible in a box, if raising presuppositions can do that."""
        before = dict(self.parents)
        if all(self._open(referent, box, ()) for referent in sorted(referents)):
            return True
        self.parents = before
        return False

    def _open(self, referent: str, box: str, users: tuple[str, ...]) -> bool:
        """`users` are the presupposed boxes that need the referent, and so may not be needed."""
        home, chain = self.homes.get(referent), self.around(box)
        if home is None or home in users:  # With no home, it is declared later in its box.
            return False
        if home in chain:
            return True
        if home not in self._presupposed:
            return False
        above = self.around(self.parents[home])
        site = next(outer for outer in above if outer in chain)
        if self._may_be_bound(home, above[: above.index(site)]):
            return False
        self.parents[home] = site
        users = (*users, home, *self._presupposed.intersection(chain))
        return all(self._open(each, site, users) for each in self._needs(home))

    def _needs(self, box: str) -> list[str]:
        """The referents from outside a box that it uses, or a box within it."""
        inside = {each for each in self.units if box in self.around(each)}
        used = (a for clause in self._clauses if clause.box in inside for a in clause.arguments)
        return [each for each in used if is_referent(each) and self.homes.get(each) not in inside]

    def _may_be_bound(self, presupposed: str, left: list[str]) -> bool:
        """Whether a box is a pronoun's, and one of the boxes `left` may hold its antecedent."""
        starts = {
            clause.arguments[0]: clause.spans[0][0]
            for clause in self._clauses
            if clause.operator == REFERENT and clause.spans and clause.arguments[0][0] == "x"
        }
        own = [starts[x] for x in self.pronouns if self.homes[x] == presupposed and x in starts]
        return bool(own) and any(self.homes[x] in left and at < own[0] for x, at in starts.items())
