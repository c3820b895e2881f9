"""Fills in what "Bill did too", "a new one" and "then" leave to an earlier sentence."""

from collections.abc import Sequence
from itertools import pairwise

from toolchain.analysis import Token
from toolchain.logic.boxes import ATTITUDES, Box, Fact
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.normal_form.times import PAST, is_tense
from toolchain.logic.tables import table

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


def fill_nouns(root: Box, tokens: Sequence[Token]) -> None:
    """Give "a new one" the last common noun before it. "No one" and "one of them" need none."""
    common = {token.start for token in tokens if token.value("upos") == "NOUN"}
    ones = {
        token.start
        for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if token.text in ("one", "ones")
        and before.text.lower() != "no"
        and after.value("upos") not in ("NOUN", "ADJ", "VERB", "AUX")
        and after.text != "of"
    }
    last = None
    for noun, box, _ in _in_order(root, "n"):
        if noun.offset in ones and last and noun.lemma in ("one", "entity"):
            box.facts[box.facts.index(noun)] = noun._replace(operator=last)
        elif noun.offset in common:
            last = noun.operator


def order_events(root: Box) -> None:
    """Put an event with "then" after the last one before it."""
    later = {fact.terms[0] for fact in root.all_facts() if fact.lemma in table("words")["later"]}
    for (before, home, _), (verb, box, _) in pairwise(_in_order(root, "v")):
        marks = [f for f in box.facts if verb.terms[0] in f.terms and later.intersection(f.terms)]
        if marks and box is home:
            box.split_off(later.intersection(marks[0].terms))
            box.add("TPR", before.terms[0], verb.terms[0])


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
            if (
                verb.lemma == "have"
            ):  # "Bill has too" is a perfect, which puts an event in the past.
                box.discard(f for f in box.facts if f.terms[0] == event and is_tense(f))
                box.add("Time", event, PAST)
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
