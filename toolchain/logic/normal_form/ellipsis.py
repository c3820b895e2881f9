"""Fills in what "Bill did too" and "a new one" leave to an earlier sentence."""

from itertools import pairwise

from toolchain.drs import is_constant
from toolchain.logic.boxes import ATTITUDES, Box, Fact
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.normal_form.times import is_tense

_STAND_INS = ("do", "have")


def _in_order(root: Box, word_class: str) -> list[tuple[Fact, Box, bool]]:
    """The concepts of a class as the text has them, each with its box and if it is reported."""
    found = [
        (fact, box, any(scope.operator in ATTITUDES for scope in path))
        for box, path in root.paths()
        for fact in box.facts
        if fact.word_class == word_class and fact.offset is not None
    ]
    return sorted(found, key=lambda each: each[0].offset or 0)


def fill_nouns(root: Box) -> None:
    """Give "a new one" the last noun before it."""
    nouns = [(fact, box) for fact, box, _ in _in_order(root, "n") if not is_constant(fact.terms[0])]
    for (before, _), (fact, box) in pairwise(nouns):
        if fact.lemma == "one" and fact in box.facts:
            box.facts[box.facts.index(fact)] = fact._replace(operator=before.operator)


def fill_verbs(root: Box) -> None:
    """Give a bare "did" the verb phrase of the last main verb before it."""
    last: tuple[str, Box] | None = None
    for verb, box, is_reported in _in_order(root, "v"):
        event = verb.terms[0]
        own = {f.operator for f in box.facts if f.terms[0] == event and not is_tense(f)}
        if verb.lemma not in _STAND_INS or OBJECT in own or SUBJECT not in own:
            last = last if is_reported else (event, box)
        elif last and (phrase := _verb_phrase(*last, event, own)):
            box.facts.remove(verb)
            box.absorb(phrase)


def _verb_phrase(earlier: str, home: Box, event: str, filled: set[str]) -> Box | None:
    """What a box says of an earlier event, said of a new one, but for the roles that it has."""
    trial = home.copy()
    spent = [
        f for f in trial.facts if f.terms[0] == earlier and (f.operator in filled or is_tense(f))
    ]
    trial.discard([*spent, *(f for f in trial.facts if event in f.terms)])
    others = {f.terms[0] for f in trial.facts if is_tense(f)} | {f.terms[1] for f in spent}
    phrase = trial.split_off(trial.reached({earlier}, others))
    phrase.discard(f for f in phrase.facts if others.intersection(f.terms) & {*trial.referents})
    if phrase.free() & {*trial.referents}:
        return None
    renamed = {each: f"{each}.{event}" for each in phrase.referents if each != earlier}
    phrase.substitute(renamed | {earlier: event})
    phrase.referents = list(renamed.values())
    return phrase
