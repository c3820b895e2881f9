"""The boxes of a text while it is being resolved."""

from collections import defaultdict
from collections.abc import Container, Iterable

from toolchain.drs import Clause, Span, is_constant, is_referent
from toolchain.rows import rows_of
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, RELATIONS, SUBORDINATING

TRANSPARENT = frozenset([*RELATIONS, "ATTRIBUTION", "POSSIBILITY", "NECESSITY"])
"""An indefinite under these can be read as specific, which it cannot under a negation or an if."""
_SAY_NOTHING = ("entity.n.01", "person.n.01")
"""The concepts of "it" and "they", which add nothing to their antecedents'."""


class _Suffixed(dict[str, str]):
    """Gives each name with a suffix, and each constant as it is."""

    def __init__(self, suffix: str) -> None:
        self._suffix = suffix

    def __missing__(self, name: str) -> str:
        self[name] = name if is_constant(name) else name + self._suffix
        return self[name]


class Boxes:
    """The boxes of the sentences so far, and the moves that resolution makes on them.

    Binding and accommodation do not rewrite clauses. They note that two names are the same, and
    `name` gives the one that counts.
    """

    def __init__(self) -> None:
        self.contents: defaultdict[str, list[Clause]] = defaultdict(list)
        self.of_sentences: list[list[str]] = []
        """The boxes of each sentence."""
        self.names_of_sentences: list[list[str]] = []
        """The boxes and referents of each sentence, in the order of `SentenceDrs.names`."""
        self._homes: dict[str, str] = {}
        self._operators: dict[str, str] = {}
        """The operator that puts each box within another."""
        self._parents: dict[str, str] = {}
        """The box around each box; for a presupposition, the box of its trigger."""
        self._same: dict[str, str] = {}
        """The referents that were bound, and the boxes that were accommodated in another."""
        self._asserted: dict[str, int] = {}
        """The discourse units, whose referents later sentences can reach, numbered in order."""
        self._attached: dict[str, str] = {}
        """The box to which each sentence's main box is attached."""
        self._open: set[str] = set()
        """The boxes above the next sentence: all the units, unless the text has branched."""
        self._branched = False
        self._projected: set[str] = set()
        """The presuppositions that stand at the top, whose referents any box can reach."""

    def add(self, clauses: Iterable[Clause], suffix: str) -> list[str]:
        """Take in a sentence, suffixing its names. Gives its presupposed boxes."""
        boxes: dict[str, None] = {}
        presupposed = []
        names = _Suffixed(suffix)
        suffixed = names.__getitem__
        fields = [
            (suffixed(box), operator, tuple(map(suffixed, arguments)), spans)
            for box, operator, arguments, spans in clauses
        ]
        for clause in rows_of(Clause, fields):
            box, operator, arguments, _ = clause
            boxes[box] = None
            self.contents[box].append(clause)
            if operator == REFERENT:
                self._homes[arguments[0]] = box
            elif operator == PRESUPPOSITION:
                self._parents[box] = arguments[0]
                presupposed.append(box)
                # The trigger's box may have no clause until something is accommodated there.
                boxes[arguments[0]] = None
            elif operator in SUBORDINATING:
                self._parents |= dict.fromkeys(arguments, box)
                self._operators |= dict.fromkeys(arguments, operator)
                boxes |= dict.fromkeys(arguments)
        self.of_sentences.append(list(boxes))
        self.names_of_sentences.append([name for name in names.values() if name[0] != '"'])
        return presupposed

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

    def attach(self, main: str, box: str) -> None:
        """Note that a sentence's main box is related to an earlier box."""
        self._attached[main] = box

    def return_to(self, box: str) -> None:
        """Let the text go on from an earlier box, so that what came since is out of reach."""
        self._open, self._branched = set(self._path(box)), True

    def _path(self, box: str) -> list[str]:
        """A settled box that is not presupposed, and all those above it in the text."""
        path = [box]
        while above := self._parents.get(path[-1]) or self._attached.get(path[-1]):
            path.append(above)
        return path

    def assert_from(self, box: str) -> str:
        """Open a sentence's units to later ones. Gives the last, where the next attaches."""
        self._asserted[box] = len(self._asserted)
        self._open.add(box)
        following = [
            clause.arguments[0] for clause in self.contents[box] if clause.operator in RELATIONS
        ]
        return self.assert_from(following[-1]) if following else box

    def site_for(self, referent: str, around: Container[str]) -> str | None:
        """Where a referent must be declared, for an anaphor with these boxes `around` it.

        That is its home if it is accessible there. It is a higher box if a specific reading makes
        it accessible, as in "Tom says that a wolf came. It was grey." Otherwise there is none.
        """
        box = self.home(referent)
        while not (box in self._projected or box in self._open or box in around):
            if self._operators.get(box) not in TRANSPARENT:
                return None
            box = self.name(self._parents[box])
        return box

    def lift(self, referent: str, site: str) -> None:
        """Declare a referent in a higher box, with what is said of it alone."""
        referent, home = self.name(referent), self.home(referent)
        if home == site:
            return
        staying = []
        for clause in self.contents[home]:
            if self._about(clause) == {referent}:
                self.contents[site].append(clause._replace(box=site))
            else:
                staying.append(clause)
        self.contents[home], self._homes[referent] = staying, site

    def _about(self, clause: Clause) -> set[str]:
        """The present names of a clause's referents and boxes."""
        return {self.name(each) for each in clause.arguments if not is_constant(each)}

    def needs(self, box: str) -> set[str]:
        """The other boxes whose referents this one, or one within it, uses."""
        inside, used = [box], set[str]()
        for current in inside:
            for _, operator, arguments, _ in self.contents[current]:
                if operator in SUBORDINATING:
                    inside += map(self.name, arguments)
                else:
                    used.update(arguments)
        return {self.home(each) for each in used if is_referent(each)}.difference(inside)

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
            repeats = clause.operator == REFERENT or repeated in clause.spans
            if repeats and self._about(clause) <= set(known):
                if clause.operator not in _SAY_NOTHING:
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

    def open_to(self, referent: str, box: str, *, deictic: bool = False) -> bool:
        """Make a referent accessible from a settled box, and say whether that could be done.

        The box may come first, as a quotation does before its speaker. An indefinite is then read
        as specific, and gets a presupposed box of its own. So does a `deictic` referent, even from
        under a negation, and it takes its members along.
        """
        home, chain = self.home(referent), [box]
        for outer in self.around(box):
            if chain[-1] not in self._projected:
                chain.append(outer)
        unit = max(self._asserted.get(each, -1) for each in chain)
        is_above = home in self._asserted and self._asserted[home] <= unit
        if self._branched and unit >= 0:
            is_above = home in self._path(chain[-1])
        if home in chain or is_above:
            return True
        if not (deictic or self.site_for(referent, self._asserted)) or self._leads_to(box, home):
            return False
        spans = tuple(span for clause in self.contents[home][:1] for span in clause.spans)
        if home not in self._projected:
            own = f"b{self.name(referent)}"
            next(each for each in reversed(self.of_sentences) if home in each).append(own)
            self._projected.add(own)
            self._parents[own] = home
            self.lift(referent, own)
            spans = self.contents[own][0].spans
            self._link(own, home, spans)
        self._link(self.home(referent), box, spans)
        if deictic and self.home(referent) != home:
            self._lift_members(referent, home, box)
        return True

    def _lift_members(self, group: str, former_home: str, user: str) -> None:
        """Say who is in a raised group where it is now declared, if they can be reached there.

        A member in the box `user`, for which the group was raised, may be about to be merged with
        the group, so it is left alone.
        """
        group, home = self.name(group), self.home(group)
        for clause in list(self.contents[former_home]):
            is_membership = clause.operator == "Sub" and self.name(clause.arguments[0]) == group
            member = clause.arguments[-1]
            may_rise = is_membership and is_referent(member) and self.home(member) != user
            if may_rise and self.open_to(member, home):
                self.contents[former_home].remove(clause)
                self.contents[home].append(clause._replace(box=home))

    def _leads_to(self, box: str, user: str) -> bool:
        """Whether `user` presupposes a box, directly or through others."""
        reached = [box]
        for current in reached:
            links = (c for c in self.contents[current] if c.operator == PRESUPPOSITION)
            users = {self.name(link.arguments[0]) for link in links}
            reached += sorted(users.intersection(self._projected).difference(reached))
        return user in reached

    def declare(self, referent: str, box: str) -> None:
        """Note the home of a referent that resolution has added."""
        self._homes[referent] = box

    def identify(self, referent: str, antecedent: str, declaration: Clause) -> None:
        """Let a referent be another, to whose box its declaration moves."""
        home = self.home(antecedent)
        self.contents[home].append(declaration._replace(box=home))
        self._same[referent] = antecedent

    def _link(self, presupposed: str, user: str, spans: tuple[Span, ...]) -> None:
        """Record that the box `user` presupposes another."""
        self.contents[presupposed].append(Clause(presupposed, PRESUPPOSITION, (user,), spans))
