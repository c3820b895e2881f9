"""The boxes of a text while it is being resolved."""

from collections import defaultdict
from collections.abc import Iterable

from toolchain.drs import Clause, Span, is_constant, is_referent
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, RELATIONS, SUBORDINATING


class Boxes:
    """The boxes of the sentences so far, and the moves that resolution makes on them.

    Binding and accommodation do not rewrite clauses. They note that two names are the same, and
    `name` gives the one that counts.
    """

    def __init__(self) -> None:
        self.contents: defaultdict[str, list[Clause]] = defaultdict(list)
        self._homes: dict[str, str] = {}
        self._parents: dict[str, str] = {}
        """The box around each box; for a presupposition, the box of its trigger."""
        self._same: dict[str, str] = {}
        """The referents that were bound, and the boxes that were accommodated in another."""
        self._asserted: set[str] = set()
        """The discourse units, whose referents later sentences can reach."""
        self._projected: set[str] = set()
        """The presuppositions that stand at the top, whose referents any box can reach."""

    def add(self, clauses: Iterable[Clause], suffix: str) -> tuple[list[str], list[str]]:
        """Take in a sentence, suffixing its names. Gives all its boxes, and the presupposed."""
        boxes: dict[str, None] = {}
        presupposed = []
        for box, operator, arguments, spans in clauses:
            box += suffix
            arguments = tuple([a if is_constant(a) else a + suffix for a in arguments])
            boxes[box] = None
            self.contents[box].append(Clause(box, operator, arguments, spans))
            if operator == REFERENT:
                self._homes[arguments[0]] = box
            elif operator == PRESUPPOSITION:
                self._parents[box] = arguments[0]
                presupposed.append(box)
            elif operator in SUBORDINATING:
                self._parents |= dict.fromkeys(arguments, box)
                boxes |= dict.fromkeys(arguments)
        return list(boxes), presupposed

    def name(self, name: str) -> str:
        """The present name of a referent or a box, after any binding or accommodation."""
        while name in self._same:
            name = self._same[name]
        return name

    def home(self, referent: str) -> str:
        """The box that now declares a referent."""
        return self.name(self._homes[self.name(referent)])

    def around(self, box: str) -> list[str]:
        """The boxes of its sentence that enclose a box, innermost first."""
        chain = []
        while box in self._parents:
            box = self.name(self._parents[box])
            chain.append(box)
        return chain

    def assert_from(self, box: str) -> str:
        """Open a sentence's units to later ones. Gives the last, where the next attaches."""
        self._asserted.add(box)
        following = [
            clause.arguments[0] for clause in self.contents[box] if clause.operator in RELATIONS
        ]
        return self.assert_from(following[-1]) if following else box

    def is_accessible(self, referent: str, around: list[str]) -> bool:
        """Whether an anaphor that has these boxes `around` it can refer to the referent."""
        home = self.home(referent)
        return home in self._projected or home in self._asserted or home in around

    def is_plain(self, box: str, noun: Span) -> bool:
        """Whether a description is just a noun with adjectives, as a second mention is."""
        others = (clause for clause in self.contents[box] if noun not in clause.spans)
        return all(
            c.operator in (REFERENT, PRESUPPOSITION) or c.arguments[0][0] == "s" for c in others
        )

    def needs(self, box: str) -> set[str]:
        """The other boxes whose referents this one, or one within it, uses."""
        inside, used = [box], set[str]()
        for current in inside:
            for _, operator, arguments, _ in self.contents[current]:
                if operator in SUBORDINATING:
                    inside += map(self.name, arguments)
                else:
                    used.update(
                        self.home(argument) for argument in arguments if is_referent(argument)
                    )
        return used.difference(inside)

    def bind(self, box: str, referent: str, antecedent: str, repeated: Span | None) -> None:
        """Identify a presupposed referent with its antecedent.

        What the words in `repeated` say of it moves to the antecedent, which already implies it.
        """
        home, staying = self.home(antecedent), []
        moving = {
            c.arguments[0]
            for c in self.contents[box]
            if c.operator == REFERENT and repeated in c.spans
        }
        known = self._counterparts(box, referent, antecedent, moving)
        for clause in self.contents[box]:
            # By their present names, since a pronoun may have been bound to this referent.
            about = {self.name(each) for each in clause.arguments if not is_constant(each)}
            repeats = clause.operator == REFERENT or repeated in clause.spans
            if repeats and about <= set(known):
                # "It" and "they" say nothing of what their antecedent is.
                if clause.operator not in ("entity.n.01", "person.n.01"):
                    self.contents[home].append(clause._replace(box=home))
            else:
                staying.append(clause)
        self._same |= known
        self.contents[box] = staying
        if home in self._projected:
            self._link(home, self._parents[box], staying[0].spans)

    def _counterparts(
        self, box: str, referent: str, antecedent: str, moving: set[str]
    ) -> dict[str, str]:
        """Pair the anaphor's referents with the antecedent's.

        There may be several: "the farmer" has a person and a role, and so has "a farmer".
        """
        home = self.home(antecedent)
        own = {
            c.operator: c.arguments[-1] for c in self.contents[box] if c.arguments[0] == referent
        }
        known = {referent: antecedent}
        further = moving - {referent}
        if not further:
            return known
        for _, operator, arguments, _ in self.contents[home]:
            one, other = self.name(arguments[0]), self.name(arguments[-1])
            alike = one == antecedent and own.get(operator) in further
            if alike and is_referent(other) and self.home(other) == home:
                known[own[operator]] = other
        return known

    def accommodate(self, box: str) -> None:
        """Put what is left of a presupposition as high as it can go without freeing a variable.

        It stays a box of its own at the top if it can, or else joins a box around its trigger.
        """
        needs, around = self.needs(box), self.around(box)
        trigger = next(clause for clause in self.contents[box] if clause.operator == PRESUPPOSITION)
        content = [clause for clause in self.contents[box] if clause is not trigger]
        if needs <= self._projected and any(clause.operator == REFERENT for clause in content):
            self._projected.add(box)
            site = box
        else:
            if content:
                site = next((outer for outer in around if outer in needs), around[-1])
            else:
                site = around[0]
            self._same[box] = site
            self.contents[site] += content
            self.contents[box] = []
        for needed in sorted(needs & self._projected):
            self._link(needed, site, trigger.spans)

    def _link(self, presupposed: str, user: str, spans: tuple[Span, ...]) -> None:
        """Record that the box `user` presupposes another."""
        self.contents[presupposed].append(Clause(presupposed, PRESUPPOSITION, (user,), spans))
