"""The roles of "of" and of possessors, after quantifiers and with nouns for events."""

from toolchain.ccg.category import Functor
from toolchain.lexicon.wordnet import is_a, lemma_of
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    DETERMINER,
    Phrases,
    heads_phrase,
)
from toolchain.semantics.composition.readings.noun_phrases.pronouns import ENTITY, PERSON

_MASSES = ("QUV", "QUC-SCALE", "QUC-SHARE", "UOM-AMOUNT")
"""With a bare noun these only say how much of it there is: "lots of people" are people."""
_SELECTORS = frozenset("all both each any some none neither either another".split())
_PLURALS = frozenset("them us you these those whom which".split())
_DEFINITE = ("DT", "PDT", "PRP", "PRP$", "WDT", "WP", "NNP", "CD")
_POSSESSIVE_ROLES = ("User", "Owner", "Creator", "Of", "PartOf", "Bearer")
_VAGUE_ROLES = (*_POSSESSIVE_ROLES, "Equal", "SubOf", "Sub", "Co-Theme")
_NOMINALISING = ("ing", "ion", "ment", "al", "ance", "ence", "ure", "ery")
_PLACES = dict.fromkeys(("city", "town", "village"), ("city", "town", "village")) | dict.fromkeys(
    ("island", "state", "province"), ()
)
"""Nouns that a name may follow, each with the other classes that such a name may have."""
_COUNTS = frozenset("number amount quantity percentage proportion".split())


def mark(phrases: Phrases) -> None:
    """Give each "of" after a noun, and that noun's possessor, a role that suits the noun."""
    for index, word in phrases.with_forms(frozenset(("of",))):
        head = phrases.word(index - 1)
        if not isinstance(word.category, Functor) or not heads_phrase(head.category):
            continue
        if head.semtag.startswith(("QUC", *_MASSES)) or head.form in _SELECTORS:
            _mark_partitive(phrases, index, head)
        elif head.semtag == "CON" and head.lemma in _COUNTS and word.roles == ("Equal",):
            phrases.give_role(index, "Of")  # The number of people is not the people.
        elif word.roles == ("Equal",) and _is_group_of(phrases, index, head):
            phrases.give_role(index, "Sub")
        elif word.roles == ("Theme",) and is_a(head.sense, "container.n.01"):
            phrases.give_role(index, "Content")
        elif _is_named_by(phrases, index, head):
            phrases.give_role(index, "Equal")
        elif _is_event(head) and word.roles[:1] in [(role,) for role in _VAGUE_ROLES]:
            phrases.give_role(index, "Theme")
    for index, word in enumerate(phrases.words):
        if word.pos in ("POS", "PRP$") and word.roles[:1] in [(r,) for r in _POSSESSIVE_ROLES]:
            _mark_possessor(phrases, index)


def _mark_partitive(phrases: Phrases, index: int, head: LexicalUnit) -> None:
    """Some of the boys are among the boys, and some of the cake is a part of it."""
    if not (parent := next((n for n in phrases.around(index) if n.end > index + 1), None)):
        return
    noun, whole = phrases.head(parent.children[-1]), phrases.words[index + 1 : parent.end]
    opening = whole[0]
    if opening.form == "all" and opening.category == DETERMINER:  # "half of all cases"
        phrases.give_tag(index + 1, "DEF")
    is_bare = opening.pos not in _DEFINITE and all(each.pos != "POS" for each in whole)
    is_unit = opening.form in ("a", "an") and noun.semtag == "UOM"
    if (is_bare or is_unit) and head.semtag in _MASSES:
        phrases.give_role(index, "Equal")
    elif noun.pos.endswith("S") or noun.form in _PLURALS:
        phrases.give_role(index, "SubOf")
    elif phrases.words[index].roles != ("SubOf",):
        phrases.give_role(index, "PartOf")
    if phrases.words[index].roles != ("Equal",) and head.semtag in _MASSES:
        phrases.retag(index, "REL-PART")
    _give_kind(phrases, index, noun)


def _give_kind(phrases: Phrases, index: int, whole: LexicalUnit) -> None:
    """Some of a group of people are people."""
    head = phrases.words[index - 1]
    is_people = whole.semtag == "ROL" or whole.form in ("us", "you", "people")
    phrases.give_sense(index, PERSON if is_people else ENTITY)
    if is_people and head.semtag in ("AND", "DIS"):
        phrases.give_sense(index - 1, PERSON)


def _is_group_of(phrases: Phrases, index: int, head: LexicalUnit) -> bool:
    """Whether a noun is a group of what follows: two groups of boys are not two boys."""
    members = phrases.object_of(index)
    is_plural = members is not None and members.pos == "NNS"
    return is_plural and head.semtag == "CON" and is_a(head.sense, "group.n.01")


def _is_named_by(phrases: Phrases, index: int, head: LexicalUnit) -> bool:
    """Whether what follows "of" is the noun's own name: "the city of Paris"."""
    name = phrases.object_of(index)
    if name is None or name.semtag not in ("GPE", "GEO") or head.pos != "NN":
        return False
    return head.lemma in _PLACES and lemma_of(name.sense) in (head.lemma, *_PLACES[head.lemma])


def _is_event(noun: LexicalUnit) -> bool:
    """Whether a noun is made of a verb, and names its event."""
    is_derived = noun.semtag == "CON" and noun.lemma.endswith(_NOMINALISING)
    return is_derived and is_a(noun.sense, "event.n.01")


def _mark_possessor(phrases: Phrases, index: int) -> None:
    """In "the enemy's destruction of the city" the enemy acts."""
    later = range(index + 1, len(phrases.words))
    noun = next((i for i in later if heads_phrase(phrases.words[i].category)), None)
    if noun is not None and _is_event(phrases.words[noun]) and phrases.form(noun + 1) == "of":
        phrases.give_role(index, "Agent")
