"""Differences between two meanings that no knowledge of words could bridge.

A proof may fail only because WordNet lacks a fact. These failures are of another kind.
"""

from toolchain.lexicon.wordnet import lemma_of
from toolchain.logic.boxes import ASSERTED, CONDITION, INTENSIONAL, NEGATION, is_positive
from toolchain.logic.lexical_axioms import quoted
from toolchain.logic.normal_form.meanings import Meaning, quoted_name
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.normal_form.times import tenses_of
from toolchain.logic.solver import number_of
from toolchain.logic.tables import table
from toolchain.semantics.signature import DISJUNCTION

_UNCOMMITTED = (*INTENSIONAL, CONDITION, DISJUNCTION)


def _doings(meaning: Meaning) -> set[tuple[str, str, str]]:
    """Each transitive verb, with the word or name for its subject and that for its object."""
    facts = meaning.facts
    words = {fact.terms[0]: fact.operator for fact in facts if fact.word_class}
    subjects, objects = (
        {f.terms[0]: words.get(f.terms[1], f.terms[1]) for f in facts if f.operator == role}
        for role in (SUBJECT, OBJECT)
    )
    described = {*words.values(), *meaning.names}
    return {
        (words[event], subjects[event], objects[event])
        for event in subjects.keys() & objects.keys() & words.keys()
        if {subjects[event], objects[event]} <= described
    }


def reversals(first: Meaning | None, second: Meaning | None) -> list[str]:
    """The verbs whose subject and object change places from one text to the other."""
    if first is None or second is None:
        return []
    one, other = _doings(first), _doings(second)
    symmetric = ("be", *table("words")["collective"], *table("words")["symmetric"])
    return sorted(
        {
            verb
            for verb, subject, undergoer in one - other
            if (verb, undergoer, subject) in other - one and lemma_of(verb) not in symmetric
        }
    )


def _events(meaning: Meaning) -> tuple[set[str], set[str]]:
    """The verbs and adjectives that a text claims, and those that it only entertains."""
    claimed, entertained = set[str](), set[str]()
    for box, path in meaning.box.paths():
        own = {f.operator for f in box.facts if f.word_class in ("v", "a") and f.lemma != "be"}
        operators = {scope.operator for scope in path}
        if not operators.isdisjoint(_UNCOMMITTED):
            entertained |= own
        elif operators <= {ASSERTED, NEGATION}:
            claimed |= own
    return claimed, entertained - claimed


def _additions(premise: Meaning, hypothesis: Meaning) -> list[str]:
    """What a hypothesis claims besides, if the premise has no word that could imply it."""
    given, sought = (
        {lemma_of(word) for word in text.senses} | {*text.names, *text.dates}
        for text in (premise, hypothesis)
    )
    claimed = {
        fact.operator
        for box, path in hypothesis.box.paths()
        for fact in box.facts
        if fact.word_class and fact.lemma not in (*given, "be", "have") and is_positive(path)
    }
    names = {quoted_name(name) for name in hypothesis.names.keys() - given}
    return sorted({*map(quoted, claimed), *names}) if given - {"be"} <= sought else []


def _numbers(meaning: Meaning) -> set[str]:
    """The numbers above one that a text gives, and those of its measures."""
    measures = {fact.terms[0] for fact in meaning.facts if fact.operator == "Unit"}
    amounts = [fact.terms for fact in meaning.facts if fact.operator == "Quantity"]
    return {n for x, n in amounts if (value := number_of(n)) and (value > 1 or x in measures)}


def _generalises(meaning: Meaning) -> bool:
    """Whether a text has "every", which is a negation within a negation, or a conditional."""
    operators = ([scope.operator for scope in path] for _, path in meaning.box.paths())
    return any(CONDITION in own or own.count(NEGATION) > 1 for own in operators)


def obstacles(premise: Meaning | None, hypothesis: Meaning | None) -> list[str]:
    """Why a hypothesis cannot follow from a premise, as sentences for a reader."""
    if premise is None or hypothesis is None:
        return []
    if hypothesis.asks:
        return ["The second text asks a question, which is neither true nor false."]
    said = [
        f"Who does what to whom is different for {quoted(verb)}."
        for verb in reversals(premise, hypothesis)
    ]
    if premise.asks and not _events(premise)[0]:
        said.append("The first text only asks a question.")
    said += [
        f"The first text does not commit itself to {quoted(word)}: it is only possible, "
        "supposed, intended or reported."
        for word in sorted(_events(premise)[1] & _events(hypothesis)[0])
    ]
    if added := _additions(premise, hypothesis):
        said.append(f"The second text has all the words of the first, and adds {', '.join(added)}.")
    given, sought = _numbers(premise), _numbers(hypothesis)
    if given and sought - given:
        said.append("The texts give different numbers.")
    if _generalises(hypothesis) and not _generalises(premise):
        said.append("Only the second text speaks of all cases.")
    before, after = (set(tenses_of(each.facts)) for each in (premise, hypothesis))
    if before and after and not before & after:
        said.append("The texts speak of different times.")
    return said
