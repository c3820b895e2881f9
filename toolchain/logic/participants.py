"""Whether two texts disagree on who did what to whom."""

from toolchain.lexicon.wordnet import lemma_of
from toolchain.logic.normal_form.meanings import Meaning
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.tables import table
from toolchain.semantics.signature import word_class_of

_OTHER_PARTIES = (
    OBJECT,
    "Recipient",
    "Beneficiary",
    "Co-Agent",
    "Co-Theme",
    "Destination",
    "Source",
)
_ENDS = (*((SUBJECT, role) for role in _OTHER_PARTIES), ("Source", "Destination"))
"""Pairs of roles whose fillers cannot change places."""


def _doings(meaning: Meaning) -> set[tuple[str, str, str]]:
    """Each verb, with the words or names for two of its parties in their order."""
    words = _words(meaning)
    # Who dances with someone is danced with.
    mutual = {role for _, preposition, role in meaning.frames if preposition == "with"}
    companions = {(role.terms[0], role.operator) for role in mutual}
    fillers = {
        (fact.terms[0], fact.operator): words[fact.terms[1]]
        for fact in meaning.facts
        if len(fact.terms) == 2 and words.keys() >= {*fact.terms}
    }
    return {
        (words[event], filler, fillers[event, second])
        for (event, role), filler in fillers.items()
        for first, second in _ENDS
        if role == first and (event, second) in fillers and (event, second) not in companions
    }


def _words(meaning: Meaning) -> dict[str, str]:
    """The word or name for each referent that has one."""
    words = {fact.terms[0]: fact.operator for fact in meaning.facts if fact.word_class}
    return words | {name: name for name in meaning.names}


def reversals(first: Meaning | None, second: Meaning | None) -> list[str]:
    """The verbs two of whose parties change places from one text to the other."""
    if first is None or second is None:
        return []
    one, other = _doings(first), _doings(second)
    return sorted(
        {
            verb
            for verb, subject, undergoer in one - other
            if (verb, undergoer, subject) in other - one and lemma_of(verb) not in _symmetric()
        }
    )


def promotions(premise: Meaning, hypothesis: Meaning) -> list[str]:
    """The verbs whose subject in the hypothesis is only their object in the premise."""
    given = {role: _fillers(premise, role) for role in (SUBJECT, OBJECT)}
    promoted = _fillers(hypothesis, SUBJECT) & given[OBJECT] - given[SUBJECT]
    promoted -= _fillers(hypothesis, OBJECT)
    either_way = (*_symmetric(), *table("words")["ergative"])
    return [verb for verb, _ in promoted if lemma_of(verb) not in either_way]


def _fillers(meaning: Meaning, role: str) -> set[tuple[str, str]]:
    """Each verb, with the word or name for what has some role in it."""
    words = _words(meaning)
    return {
        (words[fact.terms[0]], words[fact.terms[1]])
        for fact in meaning.facts
        if fact.operator == role and words.keys() >= {*fact.terms}
        if word_class_of(words[fact.terms[0]]) == "v"
    }


def _symmetric() -> tuple[str, ...]:
    return ("be", *table("words")["collective"], *table("words")["symmetric"])
