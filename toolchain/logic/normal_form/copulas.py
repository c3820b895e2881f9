"""The verb "be", as identity and as mere being."""

from collections.abc import Iterable

from toolchain.lexicon.morphology import base_forms
from toolchain.logic.boxes import INTENSIONAL, NOW, Box, Fact, is_positive
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT, Marking
from toolchain.logic.normal_form.times import is_tense, tenses_of

_BEING = ("be", "exist")


def _roles(box: Box, event: str) -> dict[str, Fact]:
    """The roles of an event, apart from its tense."""
    return {f.operator: f for f in box.facts if f.terms[:-1] == (event,) and not is_tense(f)}


def mend_roles(root: Box, marked: Iterable[Marking]) -> None:
    """Keep "is at the meeting" and "there is a man dancing" from being read as equations."""
    facts = root.all_facts()
    mended: dict[Fact, Fact] = {
        role: role._replace(operator="Source" if preposition == "from" else "Location")
        for head, role, preposition in marked
        if head.lemma == "be" and role.operator == OBJECT and preposition
    }
    verbs = {fact.terms[0]: fact.lemma for fact in facts if fact.word_class == "v"}
    arguments = [
        f for f in facts if f.operator in (SUBJECT, OBJECT) and verbs.get(f.terms[0]) == "be"
    ]
    codas = [fact for fact in arguments if fact.terms[1] in verbs]
    root.discard(codas)
    for fact in arguments:
        if any(coda.terms[0] == fact.terms[0] for coda in codas):
            mended[fact] = fact._replace(operator=SUBJECT)
    for box in root.walk():
        box.facts = [mended.get(fact, fact) for fact in box.facts]


def copula_tenses(root: Box) -> set[str]:
    """The tenses in which a text says that one thing is another."""
    facts = root.all_facts()
    copulas = {f.terms[0] for f in facts if f.lemma == "be"}
    copulas &= {f.terms[0] for f in facts if f.operator == OBJECT}
    return set(tenses_of([fact for fact in facts if fact.terms[0] in copulas]))


def identify(root: Box) -> None:
    """Read "is a doctor" as an equation. Under a modal, "is the doctor" is not one."""
    for box, path in root.paths():
        for copula in [fact for fact in box.facts if fact.lemma == "be"]:
            event = copula.terms[0]
            roles = _roles(box, event)
            if SUBJECT not in roles or OBJECT not in roles or event not in box.referents:
                continue
            subject, other = roles[SUBJECT].terms[1], roles[OBJECT].terms[1]
            if other in box.referents or not any(s.operator in INTENSIONAL for s in path):
                tenses = [fact for fact in box.facts if fact.terms[0] == event and is_tense(fact)]
                box.discard([copula, roles[SUBJECT], roles[OBJECT], *tenses])
                box.add("EQU", subject, other)
                box.substitute({event: subject})


def drop_being(root: Box, given: bool) -> None:
    """Let anything that one does in the park show that one is in the park.

    Where that is given, it is also said of the subject, as in "the dog in the park".
    """
    has_one_time = len(tenses_of(root.all_facts())) == 1
    for box, path in root.paths():
        for being in [
            fact for fact in box.facts if fact.lemma in _BEING and fact.word_class == "v"
        ]:
            event = being.terms[0]
            roles = _roles(box, event)
            if SUBJECT not in roles or OBJECT in roles or "Value" in roles:
                continue
            box.facts.remove(being)
            is_present = any(f.terms == (event, NOW) for f in box.facts)
            if is_positive(path) == given and (has_one_time or is_present):
                subject = roles.pop(SUBJECT).terms[1]
                for role, fact in roles.items():
                    box.add(role, subject, fact.terms[1])


def read_participles(root: Box, verbs: set[str]) -> None:
    """Read "there is no poodle barking" with a verb, not a compound, if the other text has it."""
    for box in root.walk():
        beings = {fact.terms[0] for fact in box.facts if fact.lemma == "be"}
        for noun in [f for f in box.facts if f.word_class == "n" and f.lemma.endswith("ing")]:
            stem, event = noun.lemma.removesuffix("ing"), noun.terms[0]
            known = [each for each in (stem, f"{stem}e", stem[:-1]) if each in base_forms("v")]
            verb = next((each for each in known if each in verbs), None)
            there = [f for f in box.facts if f.terms[0] in beings and f.terms[1:] == (event,)]
            modifier = next(iter(_roles(box, event).values()), None)
            if verb and there and modifier:
                box.discard([noun, there[0], modifier])
                box.add(f"{verb}.v.00", event)
                box.add(SUBJECT, event, modifier.terms[1])
                box.add(SUBJECT, there[0].terms[0], modifier.terms[1])
