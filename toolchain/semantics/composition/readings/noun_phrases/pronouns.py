"""The readings of reciprocals, emphatics, "other", "else" and "one"."""

from toolchain.ccg.category import is_modifier
from toolchain.ccg.tree import head_word
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    NOUN,
    Phrases,
    heads_phrase,
    is_nominal,
)
from toolchain.semantics.senses.candidates import NO_SENSE
from toolchain.semantics.signature import word_class_of

ENTITY, PERSON = "entity.n.01", "person.n.01"
_RECIPROCALS = ("each other", "one another")
_FIRST_AND_SECOND = {"we": "ourselves", "us": "ourselves", "'s": "ourselves", "you": "yourselves"}
_ALTERNATIVES = ("other", "others", "another", "else")


def mark(phrases: Phrases) -> None:
    """Give each of these words its reading."""
    for index, word in phrases.unread():
        if word.form in _RECIPROCALS:
            _mark_reciprocal(phrases, index)
        elif word.form.endswith(("self", "selves")) and word.pos == "PRP":
            if is_modifier(word.category):  # "the king himself"
                phrases.give_tag(index, "EMP")
        elif word.form in ("one", "ones") and heads_phrase(word.category):
            _mark_one(phrases, index, word)
        elif word.form == "people" and word.sense == "people.n.01":
            phrases.give_sense(index, PERSON)  # It is the plural of "person".
        elif word.form in _ALTERNATIVES and is_nominal(word.category):
            _mark_alternative(phrases, index, word)


def _mark_reciprocal(phrases: Phrases, index: int) -> None:
    """As in the PMB, a reciprocal stands for the group that is its subject."""
    phrases.give_sense(index, ENTITY)
    plurals = (
        word
        for word in reversed(phrases.words[:index])
        if word.deprel.startswith("nsubj") or word.form in ("us", "'s")
    )
    subject = next(plurals, None)
    if subject and subject.pos == "PRP" and (form := _FIRST_AND_SECOND.get(subject.form)):
        phrases.words[index] = phrases.words[index]._replace(lemma=form)
        phrases.give_symbol(index, "hearer" if subject.form == "you" else "speaker")


def _mark_one(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Tell the number of "one of them" from "one should" and from "a red one"."""
    if word.form == "one" and phrases.form(index + 1) == "of" and word.pos == "CD":
        if phrases.give_tag(index, "QUC"):
            phrases.give_symbol(index, "1")
    elif word.semtag in ("PRO", "AND"):
        phrases.give_sense(index, PERSON)
    elif word.semtag == "CON" and "sense" not in word.corrected:
        phrases.give_sense(index, _antecedent_kind(phrases, index))


def _antecedent_kind(phrases: Phrases, index: int) -> str:
    """What "one" means: the only earlier noun, its subject, or the only noun so described."""
    earlier = [
        (at, word)
        for at, word in enumerate(phrases.words[:index])
        if word.semtag == "CON" and heads_phrase(word.category) and word.sense != NO_SENSE
    ]
    if len(earlier) > 1:
        subjects = [(at, w) for at, w in earlier if w.deprel == "nsubj" and w.head == index]
        earlier = subjects or [(at, w) for at, w in earlier if phrases.word(at - 1).pos == "JJ"]
    return earlier[0][1].sense if len(earlier) == 1 else ENTITY


def kind_of(word: LexicalUnit) -> str:
    """The concept under which a noun's referent falls."""
    if word.semtag in ("ROL", "PER", "GPO") or word.form == "no one":
        return PERSON
    is_common = word_class_of(word.sense) == "n" and not word.semtag.startswith(("UOM", "QU"))
    return word.sense if is_common else ENTITY


def _mark_alternative(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Other children differ from some children who are known, but "another hour" only adds."""
    if phrases.form(index + 1) == "than":
        return
    if heads_phrase(word.category):
        if phrases.may_be(index, "ALT", "CON", "ROL") and "sense" not in word.corrected:
            sense = PERSON if word.semtag == "ROL" else ENTITY
            phrases.words[index] = word._replace(semtag="ALT", sense=sense)
        return
    modified = next((n for n in phrases.around(index) if heads_phrase(n.category)), None)
    if modified and phrases.give_tag(index, "ALT"):
        head = phrases.words[head_word(modified)]
        if head.semtag == "UOM" and word.category != NOUN:
            phrases.silence(index, index + 1)
        else:
            phrases.give_sense(index, kind_of(head))
