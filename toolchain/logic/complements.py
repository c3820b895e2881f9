"""What a text commits itself to in the complements of its verbs.

A DRS leaves an infinitive's event in its governor's box, where logic would take it for a fact. Here
it becomes the content of an attitude, unless the table says that the governor implies it.
"""

from collections.abc import Iterator

from toolchain.logic.boxes import (
    ATTITUDES,
    NEGATION,
    Box,
    Fact,
    Scope,
    is_positive,
    tenses_in,
)
from toolchain.logic.tables import table
from toolchain.semantics.signature import PROPOSITION, ROLES

_ADJUNCTS = ("Time", "Start", "Finish", "Duration", "Manner", "Context", "Participant", "Causer")
_NO_COMPLEMENT = (*_ADJUNCTS, "Agent", "Location", "Instrument", "Sub", "Equal", "Degree")
"""Roles whose event takes place if their governor's does."""
_PREDICATIVE = ("Theme", "Co-Theme", "Topic", "Stimulus", "Goal")
"""The roles by which an adjective or a noun is a verb's complement."""
_OPAQUE = "need not exist"
_IMPLIES_BOTH, _DENIES_BOTH = "implies, and denies when denied", "denies, and implies when denied"


def _is_listed(lemma: str, *headings: str) -> bool:
    return any(lemma in table("complements")[heading] for heading in headings)


class Complements:
    """Rewrites the complements of one sentence, and notes what it has taken words to imply."""

    def __init__(self, root: Box, shared: set[str]) -> None:
        facts = root.all_facts()
        self._root, self._shared = root, shared
        self._concepts = {fact.terms[0]: fact for fact in facts if fact.word_class}
        tenses = tenses_in(facts)
        self._times = {
            fact.terms[0]: fact.terms[1]
            for fact in facts
            if fact.operator == "Time" and fact.terms[1] in tenses
        }
        self._tensed = set(self._times)
        self.notes: list[str] = []

    def settle(self, presupposed: Box) -> None:
        """Rewrite every complement. A factive one is added to what is presupposed."""
        for box, path in self._root.paths():
            self._settle_clauses(box, path, presupposed)
            settled: set[str] = set()
            while link := next((f for f in self._links(box) if f.terms[1] not in settled), None):
                settled.add(link.terms[1])
                self._settle_infinitive(box, link, is_positive(path))

    def _lemma(self, referent: str) -> str:
        return self._concepts[referent].lemma if referent in self._concepts else ""

    def _class(self, referent: str) -> str:
        return self._concepts[referent].word_class if referent in self._concepts else ""

    def _note(self, lemma: str, what: str) -> None:
        self.notes.append(f"“{lemma.replace('_', ' ')}” {what}.")

    def _settle_clauses(self, box: Box, path: tuple[Scope, ...], presupposed: Box) -> None:
        """Add what follows from the finite complements in a box."""
        for scope in [scope for scope in box.scopes if scope.operator == PROPOSITION]:
            content, lemma = scope.boxes[0], self._lemma(self._governor(box, scope.terms[0]))
            if content.is_question or not self._tensed & {f.terms[0] for f in content.all_facts()}:
                continue
            if _is_listed(lemma, "presupposes"):
                self._note(lemma, "presupposes that its complement is true")
                local = {each for above in self._root.walk() for each in above.referents}
                is_reported = any(above.operator in ATTITUDES for above in path)
                if not is_reported and not content.free() & local:
                    presupposed.absorb(content.copy())
                elif is_positive(path):
                    box.absorb(content.copy())
            elif _is_listed(lemma, "is true") and is_positive(path):
                self._note(lemma, "implies that its complement is true")
                box.absorb(content.copy())
            elif _is_listed(lemma, "is false") and is_positive(path):
                self._note(lemma, "implies that its complement is false")
                box.scopes.append(Scope(NEGATION, (content.copy(),)))

    def _governor(self, box: Box, holder: str) -> str:
        """The event or state whose complement a proposition is: its holder, or one with a role."""
        if self._lemma(holder) not in ("", "entity", "proposition"):
            return holder
        return next((f.terms[0] for f in box.facts if f.terms[1:] == (holder,)), holder)

    def _links(self, box: Box) -> Iterator[Fact]:
        """Yield the roles that lead to an untensed event of a box, outermost first."""
        links = [
            fact
            for fact in box.facts
            if fact.operator in ROLES
            and fact.terms[1] in box.referents
            and fact.terms[1] not in self._tensed
            and self._is_complement(fact)
        ]
        governed = {link.terms[1] for link in links}
        yield from sorted(links, key=lambda link: link.terms[0] in governed)

    def _is_complement(self, link: Fact) -> bool:
        governor, dependent = map(self._class, link.terms)
        if dependent == "n" and governor == "v":
            word = self._concepts[link.terms[0]]
            is_opaque = any(_is_listed(each, _OPAQUE) for each in (word.lemma, word.operator))
            return is_opaque and link.operator in _PREDICATIVE and link.terms[1] not in self._shared
        if dependent == "a":
            return governor == "v" and link.operator in _PREDICATIVE
        return dependent == "v" and link.operator not in _NO_COMPLEMENT

    def _settle_infinitive(self, box: Box, link: Fact, positive: bool) -> None:
        """Assert, deny or merely entertain the event that a role leads to."""
        governor, event = link.terms
        # A purpose is not achieved by "use" or "stay", whatever they imply of a complement.
        lemma = "" if link.operator == "Goal" else self._lemma(governor)
        time = self._times.get(governor)
        timed = [Fact("Time", (event, time))] if time else []
        if _is_listed(lemma, "implies", _IMPLIES_BOTH):
            if lemma != "be":
                self._note(lemma, "implies that its complement happens")
            box.facts += timed
            if time:
                self._times[event] = time
            if not positive and _is_listed(lemma, _IMPLIES_BOTH) and governor in box.referents:
                box.split_off({governor})
            return
        box.facts.remove(link)
        content = box.split_off(self._dependents(box, governor, event))
        box.scopes.append(Scope(PROPOSITION, (content,), (governor,)))
        if _is_listed(lemma, _DENIES_BOTH) or (positive and _is_listed(lemma, "denies")):
            self._note(lemma, "implies that its complement does not happen")
            denied = content.copy()
            denied.facts += timed
            if not positive and governor in box.referents:
                box.split_off({governor})
            box.scopes.append(Scope(NEGATION, (denied,)))

    def _dependents(self, box: Box, governor: str, event: str) -> set[str]:
        """An event, and the referents of its box that only it ties to the rest of the text."""
        fixed = self._tensed | self._shared | {*self._times.values()}
        anchored = ({governor} | fixed.intersection(box.referents)) - {event}
        return box.reached({event}, box.reached(anchored, {event}))
