"""A DRS as a tree of boxes that can be rewritten, with what it presupposes set apart."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from toolchain.drs import Discourse, is_box, is_constant
from toolchain.semantics.nesting import Contents, contents_of
from toolchain.semantics.signature import PROPOSITION, RELATIONS, word_class_of

NOW, ASKED = '"now"', '"?"'
NEGATION, CONDITION, CONSEQUENCE = "NEGATION", "CONDITION", "CONSEQUENCE"
ASSERTED = "ASSERTED"
"""The operator that sets what a text says apart from what it takes for granted."""
BECAUSE = "Because"
ATTITUDES = (PROPOSITION, "ATTRIBUTION")
INTENSIONAL = (*ATTITUDES, "POSSIBILITY", "NECESSITY")


class Fact(NamedTuple):
    """A simple condition: a concept, a role or a comparison."""

    operator: str
    terms: tuple[str, ...]
    offset: int | None = None
    """Where the word begins that gave rise to it."""

    @property
    def word_class(self) -> str:
        """The word class of a concept, or "" for another operator."""
        return word_class_of(self.operator)

    @property
    def lemma(self) -> str:
        """The lemma of a concept, or "" for another operator."""
        return self.operator.rsplit(".", 2)[0] if self.word_class else ""


class Scope(NamedTuple):
    """A complex condition: an operator over boxes, and for an attitude the event that has it."""

    operator: str
    boxes: tuple["Box", ...]
    terms: tuple[str, ...] = ()


@dataclass(eq=False)
class Box:
    """Referents with the conditions on them."""

    referents: list[str] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    scopes: list[Scope] = field(default_factory=list)

    def absorb(self, other: "Box") -> None:
        """Add another box's referents and conditions."""
        self.referents += other.referents
        self.facts += other.facts
        self.scopes += other.scopes

    def copy(self) -> "Box":
        """A box like this one that shares nothing with it."""
        scopes = [s._replace(boxes=tuple(box.copy() for box in s.boxes)) for s in self.scopes]
        return Box([*self.referents], [*self.facts], scopes)

    def walk(self) -> Iterator["Box"]:
        """This box and all within it, outermost first. Each may be changed when it is yielded."""
        return (box for box, _ in self.paths())

    def paths(self, above: tuple[Scope, ...] = ()) -> Iterator[tuple["Box", tuple[Scope, ...]]]:
        """This box and all within it, each with the scopes that lead down to it."""
        yield self, above
        for scope in self.scopes:
            for box in scope.boxes:
                yield from box.paths((*above, scope))

    def all_facts(self) -> list[Fact]:
        """The simple conditions of this box and of all within it."""
        return [fact for box in self.walk() for fact in box.facts]

    def free(self) -> set[str]:
        """The referents that it speaks of and does not introduce."""
        conditions: list[Fact | Scope] = [*self.facts, *self.scopes]
        return {term for each in conditions for term in mentioned(each)} - {*self.referents}

    def add(self, operator: str, *terms: str) -> None:
        """Add a simple condition."""
        self.facts.append(Fact(operator, terms))

    def discard(self, facts: Iterable[Fact]) -> None:
        """Remove some simple conditions, here and within."""
        unwanted = set(facts)
        for box in self.walk() if unwanted else ():
            box.facts = [fact for fact in box.facts if fact not in unwanted]

    def substitute(self, terms: Mapping[str, str]) -> None:
        """Put other terms for some referents, here and within. Those are no longer introduced."""
        for box in self.walk() if terms else ():
            box.referents = [each for each in box.referents if each not in terms]
            box.facts = [f._replace(terms=_put(f.terms, terms)) for f in box.facts]
            box.scopes = [s._replace(terms=_put(s.terms, terms)) for s in box.scopes]

    def split_off(self, referents: set[str]) -> "Box":
        """Take out some referents and every condition that speaks of them, as a new box."""
        taken = Box(
            [each for each in self.referents if each in referents],
            [fact for fact in self.facts if referents & mentioned(fact)],
            [scope for scope in self.scopes if referents & mentioned(scope)],
        )
        self.referents = [each for each in self.referents if each not in referents]
        self.facts = [fact for fact in self.facts if fact not in taken.facts]
        self.scopes = [scope for scope in self.scopes if scope not in taken.scopes]
        return taken

    def reached(self, starts: set[str], barred: set[str]) -> set[str]:
        """Some referents, and those of this box that its conditions tie to them at any remove."""
        conditions: list[Fact | Scope] = [*self.facts, *self.scopes]
        ties, local = list(map(mentioned, conditions)), set(self.referents) - barred
        found, new = set(starts), starts
        while new:
            new = {term for terms in ties if terms & new for term in terms & local} - found
            found |= new
        return found

    @property
    def is_question(self) -> bool:
        """Whether something in it is asked, outside any attitude that it reports."""
        return any(ASKED in fact.terms for fact in self.facts) or any(
            box.is_question for s in self.scopes if s.operator not in ATTITUDES for box in s.boxes
        )


def _put(terms: tuple[str, ...], others: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(others.get(term, term) for term in terms)


def mentioned(condition: Fact | Scope) -> set[str]:
    """The referents that a condition speaks of."""
    own = {term for term in condition.terms if not is_constant(term)}
    if isinstance(condition, Fact):
        return own
    return own.union(*(box.free() for box in condition.boxes))


def is_positive(path: Iterable[Scope]) -> bool:
    """Whether saying more in the box at the end of a path makes the whole say more."""
    return sum(scope.operator in (NEGATION, CONDITION, CONSEQUENCE) for scope in path) % 2 == 0


def tenses_in(facts: Iterable[Fact]) -> dict[str, str]:
    """The times that some conditions relate to now, each as past, present or future."""
    found = {NOW: "present"}
    for operator, terms, _ in facts:
        if operator in ("EQU", "TPR") and NOW in terms and terms != (NOW, NOW):
            time = terms[terms[0] == NOW]
            order = "future" if terms[0] == NOW else "past"
            found[time] = "present" if operator == "EQU" else order
    return found


class Sentence(NamedTuple):
    """What a sentence takes for granted, and what it says or asks."""

    presupposed: Box
    said: Box
    shared: set[str]
    """The referents of its text that more than one sentence speaks of."""


def sentences_of(discourse: Discourse) -> list[Sentence]:
    """Read each sentence's boxes. A relation between two asserted boxes merges them.

    A sentence that is attached under an operator, as one that goes on with a report is, becomes
    a part of the sentence that has that operator.
    """
    counts = Counter(
        term
        for unit in discourse.units
        for term in {term for clause in unit.clauses for term in clause.arguments}
    )
    shared = {term for term, count in counts.items() if count > 1}
    sentences = []
    embedded: dict[str, tuple[Sentence, Box]] = {}
    for unit in discourse.units:
        contents, presupposed = contents_of(unit)
        read: dict[str, Box] = {}
        boxes = _merged(presupposed, contents, {}), _merged([unit.box], contents, read)
        sentence = Sentence(*boxes, shared)
        if unit.relation and unit.clauses[0].box in embedded:
            host, site = embedded[unit.clauses[0].box]
            host.presupposed.absorb(sentence.presupposed)
            site.absorb(sentence.said)
            embedded |= {
                n: (host, site if box is sentence.said else box) for n, box in read.items()
            }
            sentence = Sentence(Box(), Box(), shared)
        else:
            embedded |= {n: (sentence, box) for n, box in read.items() if box is not sentence.said}
        sentences.append(sentence)
    return sentences


def _merged(labels: Iterable[str], contents: Mapping[str, Contents], read: dict[str, Box]) -> Box:
    """One box for some labels and for those that continue them. Each label is noted in `read`."""
    box, waiting = Box(), list(labels)
    for label in waiting:
        own, read[label] = contents.get(label, Contents()), box
        box.referents += [clause.arguments[0] for clause in own.referents]
        for _, operator, arguments, spans in own.conditions:
            if operator in RELATIONS:
                waiting.append(arguments[0])
                if operator in ("EXPLANATION", "RESULT"):
                    events = [_main_event(contents.get(each)) for each in (label, arguments[0])]
                    box.add(BECAUSE, *(events if operator == "EXPLANATION" else events[::-1]))
            elif is_box(arguments[-1]):
                inner = tuple(_merged([each], contents, read) for each in arguments if is_box(each))
                box.scopes.append(Scope(operator, inner, arguments[: -len(inner)]))
            else:
                box.facts.append(Fact(operator, arguments, spans[0][0] if spans else None))
    return box


def _main_event(contents: Contents | None) -> str:
    """The last event of a box that has a time. One under an operator can only be alluded to."""
    conditions = contents.conditions if contents else []
    timed = [clause.arguments[0] for clause in conditions if clause.operator == "Time"]
    return timed[-1] if timed else '"something"'
