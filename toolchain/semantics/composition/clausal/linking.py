"""Supplies the arguments that a derivation leaves out and the dependency tree knows.

It only adds a role that is missing, and only if the bearer is accessible. It leaves a verb alone if
someone has said what its arguments are.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from toolchain.ccg.category import target
from toolchain.drs import Clause, Span
from toolchain.semantics.composition.clausal.accessibility import BoxTree
from toolchain.semantics.composition.clausal.control import subject_of
from toolchain.semantics.composition.clausal.gapping import Parallels, fill_gap
from toolchain.semantics.composition.clausal.syntax import RELATIVE_PRONOUNS, Syntax
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.signature import ROLES, word_class_of

DETACHED = "DETACHED"
"""The tag of a relative pronoun that the derivation does not put beside its antecedent."""

_SETTLING_LAYERS = frozenset(["category", "term", "roles"])
_ADVERBIAL_NOUNS = frozenset("way time day year moment reason place".split())
"""In "the way she sings", the noun is no object."""


def link(
    clauses: list[Clause], unfilled: Sequence[Clause], boxes: BoxTree, words: Sequence[LexicalUnit]
) -> None:
    """Add to the clauses. `unfilled` are the roles that have no bearer."""
    linker = _Linker(clauses, boxes, words)
    for index, word in enumerate(words):
        if word.semtag == DETACHED:
            linker.find_antecedent(index)
        elif word.deprel == "orphan":
            linker.repeat_verb(index)
    for role in unfilled:
        linker.fill(role)
    for index, word in enumerate(words):
        if word.pos.startswith("VB") and _SETTLING_LAYERS.isdisjoint(word.corrected):
            linker.adopt_strays(index)


class _Linker:
    """Goes between a sentence's words and their referents."""

    def __init__(self, clauses: list[Clause], boxes: BoxTree, words: Sequence[LexicalUnit]) -> None:
        self._clauses, self._boxes, self._words = clauses, boxes, words
        self._syntax = Syntax(words)
        self._places = {word.span: index for index, word in enumerate(words)}
        self._described: defaultdict[Span, list[str]] = defaultdict(list)
        """The referents to which each word gives a concept."""
        self._groups: dict[str, str] = {}
        self._owned: set[str] = set()
        """The referents that bear a role of another."""
        for _, operator, arguments, spans in clauses:
            if word_class_of(operator) and spans and arguments[0][0] != "t":
                self._described[spans[0]].append(arguments[0])
            elif operator == "Sub":
                self._groups[arguments[1]] = arguments[0]
            if operator in ROLES:
                self._owned.update(arguments if operator == "Equal" else arguments[1:])

    def _referents(self, index: int, kinds: str = "xes") -> list[str]:
        """What a word speaks of. The first conjunct stands for its group."""
        start = self._words[index].span[0]
        spans = (span for span in self._described if span[0] <= start < span[1])
        own = [each for span in spans for each in self._described[span] if each[0] in kinds]
        if self._syntax.dependents(index, "conj"):
            return [self._groups.get(each, each) for each in own]
        return own

    def _reachable(self, index: int | None, box: str, kinds: str = "xes") -> str | None:
        """The word's referent, if it can be used in the box."""
        referents = self._referents(index, kinds) if index is not None else []
        # The one who has a role comes before the role, and a Greek after Greece.
        people = [c.arguments[0] for c in self._clauses if c.operator == "Source"]
        first = [each for each in referents if each in people][:1] or referents[:1]
        return first[0] if first and self._boxes.open(first, box) else None

    def _roles_of(self, event: str) -> dict[str, str]:
        """Each thing that is tied to an event, with its role."""
        own = (c for c in self._clauses if c.arguments[0] == event and c.operator in ROLES)
        return {clause.arguments[1]: clause.operator for clause in own}

    def fill(self, role: Clause) -> None:
        """Give a verb's or an adjective's unspoken subject its referent."""
        event, index = role.arguments[0], self._places.get(role.spans[0]) if role.spans else None
        if index is None or event not in self._described[role.spans[0]] or event[0] == "x":
            return
        word, taken = self._words[index], self._roles_of(event)
        # The subject's role is the last. An adjective has only that one.
        is_subject = event[0] == "s" or role.operator == (word.roles or ("Theme",))[-1]
        if not is_subject or word.term:
            return
        subject = subject_of(self._syntax.predicate(index), self._syntax)
        bearer = self._reachable(subject, role.box, "x")
        if bearer and bearer not in taken:
            self._clauses.append(role._replace(arguments=(event, bearer)))
            self._owned.add(bearer)

    def adopt_strays(self, verb: int) -> None:
        """Give a verb those of its arguments that the derivation has tied to nothing."""
        span = self._words[verb].span
        for event in (each for each in self._described.get(span, ()) if each[0] == "e"):
            box = self._boxes.homes[event]
            for index, role in self._strays(verb):
                bearer, taken = self._reachable(index, box, "x"), self._roles_of(event)
                if bearer and bearer not in taken:
                    name = "Co-Theme" if role in taken.values() else role
                    self._clauses.append(Clause(box, name, (event, bearer), (span,)))
                    self._owned.add(bearer)

    def _strays(self, verb: int) -> Iterator[tuple[int, str]]:
        """The words that are a verb's arguments in the tree alone, each with a likely role."""
        syntax = self._syntax
        roles = {"nsubj": "Agent", "nsubj:pass": "Theme", "obj": "Theme", "iobj": "Recipient"}
        for index in syntax.dependents(verb, *roles):
            if (own := self._referents(index, "x")) and self._owned.isdisjoint(own):
                yield index, roles[self._words[index].deprel]
        word, noun = self._words[verb], syntax.head(verb)
        # A participle may be derived as a preposition, which has no place for a subject.
        is_adjunct = (word.pos, word.deprel) == ("VBG", "advcl") and not target(
            word.category
        ).feature
        if is_adjunct and (subject := subject_of(verb, syntax)) is not None:
            yield subject, "Agent"
        if noun is not None and self._has_object_gap(verb, noun):
            inside = (i for i in range(len(self._words)) if verb in syntax.above(i))
            tied = {x for i in inside for own in self._referents(i) for x in self._roles_of(own)}
            if tied.isdisjoint(self._referents(noun)):
                yield noun, "Theme"

    def _has_object_gap(self, verb: int, noun: int) -> bool:
        """Whether a verb heads a relative clause that lacks its object: "what you order"."""
        syntax, words = self._syntax, self._words
        if words[verb].deprel != "acl:relcl" or words[noun].lemma in _ADVERBIAL_NOUNS:
            return False
        if (own := syntax.dependent(verb, "obj")) is not None:
            return words[own].form in RELATIVE_PRONOUNS
        opened = any(word.pos.startswith("W") for word in words[noun + 1 : verb])
        return not opened and words[noun].pos != "WRB" and bool(syntax.dependents(verb, "nsubj"))

    def find_antecedent(self, pronoun: int) -> None:
        """Identify a relative pronoun with the thing or the event that its clause is about.

        If that is under a negation, the pronoun stays a thing of its own.
        """
        syntax, clause = self._syntax, self._syntax.relative_clause(pronoun)
        if clause is None or (head := syntax.head(clause)) is None:
            return
        cleft = syntax.dependent(head, "expl")
        for own in self._described.pop(self._words[pronoun].span, []):
            box = self._boxes.homes[own]
            if antecedent := self._reachable(head if cleft is None else cleft, box):
                if self._words[pronoun].form in ("who", "whom") and cleft is not None:
                    span = self._words[pronoun].span
                    self._clauses.append(Clause(box, "person.n.01", (antecedent,), (span,)))
                self._rename(own, antecedent)

    def repeat_verb(self, orphan: int) -> None:
        """Fill the gap in "Tom lives in Paris, and Mary in Rome", given the last word."""
        syntax, path = self._syntax, self._syntax.above(orphan)
        if len(path) < 3 or self._words[path[1]].deprel != "conj":
            return
        _, remnant, verb, *_ = path
        objects = syntax.dependents(verb, "obj", "obl")
        alike = [each for each in objects if syntax.markers(each) == syntax.markers(orphan)]
        words = [*syntax.dependents(verb, "nsubj", "nsubj:pass")[:1], *alike[:1], remnant, orphan]
        events = self._referents(verb, "e")
        things = list(dict.fromkeys(x for each in words for x in self._referents(each, "x")[:1]))
        if events and len(things) == len(Parallels._fields):
            fill_gap(self._clauses, self._boxes, events[0], Parallels(*things))

    def _rename(self, old: str, new: str) -> None:
        """Put one referent in the place of another, which loses its declaration and concept."""
        self._clauses[:] = [
            clause._replace(arguments=tuple(new if a == old else a for a in clause.arguments))
            for clause in self._clauses
            if clause.arguments != (old,)
        ]
