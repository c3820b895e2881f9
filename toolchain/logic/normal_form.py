"""Rewrites a text's DRS so that two ways of saying one thing come out alike."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from toolchain.analysis import Analysis
from toolchain.drs import is_constant
from toolchain.logic.boxes import (
    ASKED,
    INTENSIONAL,
    NOW,
    Box,
    Fact,
    is_positive,
    mentioned,
    tenses_in,
)
from toolchain.logic.roles import OBJECT, SUBJECT, use_functions
from toolchain.logic.solver import number_of
from toolchain.logic.tables import table
from toolchain.logic.translation import Commitment

_PRESUPPOSED = "PRESUPPOSED"


def predicate_of(concept: Fact) -> str:
    """A concept without its sense number: one word has one meaning throughout a pair of texts."""
    return f"{concept.lemma}.{concept.word_class}.00"


@dataclass
class Meaning:
    """A text in normal form, with what was learnt of its words on the way."""

    box: Box
    presupposed: set[str]
    """The referents that are taken for granted."""
    asks: bool
    notes: list[str]
    senses: dict[str, list[str]] = field(default_factory=dict)
    """The senses that each predicate stands for."""
    unaccusative: set[str] = field(default_factory=set)
    names: dict[str, list[Fact]] = field(default_factory=dict)
    """The constant for each name, with what kind of thing its bearer was guessed to be."""

    @classmethod
    def of(cls, analysis: Analysis) -> "Meaning":
        """Bring the DRS of a text to normal form."""
        said = Commitment.of(analysis.discourse)
        box = said.box
        meaning = cls(box, set(said.presupposed.referents), said.asks, said.notes)
        tokens = {t.start: t for sentence in analysis.sentences for t in sentence.tokens}
        meaning.unaccusative = use_functions(box, {**tokens})
        _merge_occupations(box)
        meaning._name_constants()
        _resolve_equations(box)
        _drop_empty(box)
        meaning._forget_senses()
        _narrow_tenses(box)
        return meaning

    def _name_constants(self) -> None:
        """Put a constant for each bearer of a name, and set aside the guess at its kind."""
        facts = self.box.all_facts()
        naming = [f for f in facts if f.operator == "Name" and f.terms[1] != ASKED]
        self.box.discard(naming)
        self.box.substitute({fact.terms[0]: f'"name {fact.terms[1][1:]}' for fact in naming})
        offsets = {fact.offset for fact in naming}
        for fact in naming:
            self.names[f'"name {fact.terms[1][1:]}'] = []
        for fact in self.box.all_facts():
            if fact.word_class and fact.terms[0] in self.names and fact.offset in offsets:
                self.names[fact.terms[0]].append(fact)
        for kinds in self.names.values():
            self.box.discard(kinds)

    def _forget_senses(self) -> None:
        for facts in [*(box.facts for box in self.box.walk()), *self.names.values()]:
            for number, fact in enumerate(facts):
                if fact.word_class:
                    self.senses.setdefault(predicate_of(fact), []).append(fact.operator)
                    facts[number] = fact._replace(operator=predicate_of(fact))


def _merge_occupations(root: Box) -> None:
    """Make a person with the role of doctor a doctor."""
    links = [fact for fact in root.all_facts() if fact.operator == "Role"]
    offsets = {(link.terms[0], link.offset) for link in links}
    root.discard(links)
    root.discard(
        f for f in root.all_facts() if f.lemma == "person" and (f.terms[0], f.offset) in offsets
    )
    root.substitute({link.terms[1]: link.terms[0] for link in links})


def _resolve_equations(root: Box) -> None:
    """Replace a referent by what its own box equates it with."""
    for box in root.walk():
        while equation := next(_equations(box), None):
            fact, referent, other = equation
            box.facts.remove(fact)
            box.substitute({referent: other})
    root.discard(
        fact
        for fact in root.all_facts()
        if fact.lemma == "person" and fact.terms[0] in ('"speaker"', '"hearer"')
    )


def _equations(box: Box) -> Iterator[tuple[Fact, str, str]]:
    for fact in box.facts:
        if fact.operator in ("EQU", "Equal") and ASKED not in fact.terms:
            for referent, other in (fact.terms, fact.terms[::-1]):
                if referent in box.referents and referent != other and is_constant(other):
                    yield fact, referent, other


def _drop_empty(root: Box) -> None:
    empty = table("words")["empty"]
    root.discard(f for f in root.all_facts() if f.lemma in empty or f.operator in empty)


def _narrow_tenses(root: Box) -> None:
    """Move each tense down to its event, so that "did not sing" denies any singing in the past."""
    for box in root.walk():
        for time in [each for each in tenses_in(box.facts) if each in box.referents]:
            own = [fact for fact in box.facts if time in fact.terms]
            users = [inner for s in box.scopes for inner in s.boxes if time in inner.free()]
            if users and all(mentioned(fact) == {time} for fact in own):
                tense = Box([time], own)
                box.referents.remove(time)
                box.facts = [fact for fact in box.facts if fact not in own]
                for inner in users:
                    inner.absorb(tense)


def copula_tenses(root: Box) -> set[str]:
    """The tenses in which a text says that one thing is another."""
    facts = root.all_facts()
    tenses = tenses_in(facts)
    copulas = {f.terms[0] for f in facts if f.lemma == "be"}
    copulas &= {f.terms[0] for f in facts if f.operator == OBJECT}
    return {
        tenses[f.terms[1]]
        for f in facts
        if f.operator == "Time" and f.terms[0] in copulas and f.terms[1] in tenses
    }


def drop_copulas(root: Box, identify: bool) -> None:
    """Read "be" as identity, and let what is said of a mere being be said of its subject."""
    tenses = tenses_in(root.all_facts())
    for box, path in root.paths():
        for copula in [f for f in box.facts if f.lemma in ("be", "exist")]:
            event = copula.terms[0]
            own = {f.operator: f for f in box.facts if f.terms[0] == event and f.terms[1:]}
            if SUBJECT not in own or event not in box.referents:
                continue
            subject = own[SUBJECT].terms[1]
            spent = [copula, own[SUBJECT]]
            if OBJECT in own:
                other = own[OBJECT].terms[1]
                is_modal = any(scope.operator in INTENSIONAL for scope in path)
                if not identify or (is_modal and other not in box.referents):
                    continue
                box.add("EQU", subject, other)
                spent.append(own[OBJECT])
                spent += [f for f in box.facts if f.terms[0] == event and f.terms[-1] in tenses]
            box.facts = [fact for fact in box.facts if fact not in spent]
            box.substitute({event: subject})


def spread_tenses(root: Box, given: bool) -> None:
    """Where a text supplies an untensed event or a thing, let it be there at its clause's time.

    `given` says whether the text is assumed or is to be proved. Nothing more is asked of a proof.
    """
    facts = root.all_facts()
    tenses = tenses_in(facts)
    tensed = {f.terms[0] for f in facts if f.operator == "Time" and f.terms[1] in tenses}
    verbs = {f.terms[0] for f in facts if f.word_class == "v"}
    for box, path in root.paths():
        if is_positive(path) != given:
            continue
        times = [f.terms[1] for f in box.facts if f.operator == "Time" and f.terms[1] in tenses]
        for concept in [f for f in box.facts if f.word_class and f.terms[0] not in tensed]:
            referent = concept.terms[0]
            lasting = [] if referent in verbs and times else [NOW]
            for time in dict.fromkeys([*times, *lasting]):
                box.add("Time", referent, time)


def loosen_numbers(root: Box, given: bool) -> None:
    """Where a number of things is to be found, let more of them do: three men include two."""
    measures = {fact.terms[0] for fact in root.all_facts() if fact.operator == "Unit"}
    for box, path in root.paths():
        if is_positive(path) == given:
            continue
        for fact in [f for f in box.facts if f.operator == "Quantity"]:
            counted, amount = fact.terms
            if number_of(amount) and counted not in measures:
                box.facts.remove(fact)
                if number_of(amount) != 1:
                    box.referents.append(count := f"n{counted}")
                    box.add("Quantity", counted, count)
                    box.add("LEQ", amount, count)
