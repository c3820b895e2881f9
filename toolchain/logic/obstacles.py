"""Differences between two meanings that no knowledge of words could bridge.

A proof may fail only because WordNet lacks a fact. These failures are of another kind.
"""

from collections import defaultdict

from toolchain.lexicon.wordnet import lemma_of
from toolchain.logic.boxes import ASSERTED, CONDITION, INTENSIONAL, NEGATION, is_positive
from toolchain.logic.lexical_axioms import quoted
from toolchain.logic.normal_form.adjectives import MORE, PRACTISED_BY
from toolchain.logic.normal_form.meanings import NAME, Meaning, quoted_name
from toolchain.logic.normal_form.times import tenses_of
from toolchain.logic.participants import promotions, reversals
from toolchain.logic.solver import number_of
from toolchain.logic.tables import table
from toolchain.semantics.signature import DISJUNCTION, word_class_of

_UNCOMMITTED = (*INTENSIONAL, CONDITION, DISJUNCTION)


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


def embeds(outer: Meaning | None, inner: Meaning | None) -> bool:
    """Whether one text has all the words of another, and claims nothing that the other claims."""
    if outer is None or inner is None:
        return False
    claimed = _events(inner)[0]
    return (
        bool(claimed)
        and claimed <= _events(outer)[1]
        and inner.senses.keys() <= outer.senses.keys()
    )


def _additions(premise: Meaning, hypothesis: Meaning) -> list[str]:
    """What a hypothesis claims besides, if the premise has no word that could imply it."""
    given, sought = ({*text.senses, *text.names, *text.dates} for text in (premise, hypothesis))
    known = {*map(lemma_of, premise.senses), *table("words")["light"]}
    claimed = {
        fact.operator
        for box, path in hypothesis.box.paths()
        for fact in box.facts
        if fact.word_class and fact.lemma not in known and is_positive(path)
    }
    names = {quoted_name(name) for name in hypothesis.names.keys() - given}
    return sorted({*map(quoted, claimed), *names}) if given - {"be.v.00"} <= sought else []


def _qualified(meaning: Meaning) -> set[str]:
    """The words that a text has only as in "former student", "good thief" or "was winning"."""
    skills = {fact.terms[0] for fact in meaning.facts if fact.operator == PRACTISED_BY}
    concepts = [fact for fact in meaning.facts if fact.operator.split()[-1] in meaning.senses]
    plain = {f.operator for f in concepts if f.terms[0] not in skills}
    return {f.operator.split()[-1] for f in concepts if not f.operator.startswith(MORE)} - plain


def _polarities(meaning: Meaning) -> defaultdict[str, set[bool]]:
    """For each predicate and name, whether it stands under an even number of negations."""
    found: defaultdict[str, set[bool]] = defaultdict(set)
    for box, path in meaning.box.paths():
        for fact in box.facts:
            words = [fact.operator] if fact.word_class and fact.lemma != "be" else []
            for word in (*words, *(term for term in fact.terms if term.startswith(NAME))):
                found[word].add(is_positive(path))
    return found


def _turned(premise: Meaning, hypothesis: Meaning) -> list[str]:
    """The words that one text claims, and the other only denies or makes a condition.

    "All Swedes are tall" makes nobody a Swede. Without such a rule only verbs count, because a
    noun's place under a plain negation is unsure.
    """
    given, sought = _polarities(premise), _polarities(hypothesis)
    return [
        quoted_name(word) if word.startswith(NAME) else quoted(word)
        for word in sorted(given.keys() & sought.keys())
        if given[word].isdisjoint(sought[word])
        and (_generalises(premise) or word_class_of(word) == "v")
    ]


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
        for verb in sorted({*reversals(premise, hypothesis), *promotions(premise, hypothesis)})
    ]
    if premise.lost_negation != hypothesis.lost_negation:
        said.append("One text has a negation that its analysis has lost.")
    if premise.asks and not _events(premise)[0]:
        said.append("The first text only asks a question.")
    said += [
        f"The first text does not commit itself to {quoted(word)}: it is only possible, "
        "supposed, intended or reported."
        for word in sorted(_events(premise)[1] & _events(hypothesis)[0])
    ]
    said += [
        f"The first text says less than {quoted(word)}, because it qualifies that word."
        for word in sorted(
            _qualified(premise) & {f.operator for f in hypothesis.facts} - _qualified(hypothesis)
        )
    ]
    if turned := ", ".join(_turned(premise, hypothesis)):
        said.append(f"One text claims what the other denies or makes a condition: {turned}.")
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
