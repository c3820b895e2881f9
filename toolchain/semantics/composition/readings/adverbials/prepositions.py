"""The readings of prepositions, by the word and by what its object is."""

from collections.abc import Sequence
from itertools import pairwise

from toolchain.ccg.category import Category, Functor, arguments, is_modifier, target
from toolchain.lexicon.calendar import PERIODS
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.composition.readings.adverbials.context import (
    Context,
    by_word,
    is_adverbial,
)
from toolchain.semantics.composition.readings.adverbials.times import DATE_TAGS
from toolchain.semantics.senses.candidates import NO_SENSE

_OF_TIME = by_word(
    {
        "REL-BEFORE": "before prior~to",
        "REL-AFTER": "after following",
        "REL-BY": "by",
        "REL-AMID": "between",
        "APX-ABOUT": "around about near",
    }
)
"""The readings before a time, all with the role Time."""
_ALWAYS_OF_TIME = ("before", "after", "following")
"""In an adjunct, these make a time of any object: "after the war"."""
_ROLES_OF_DATES = by_word(
    {"Start": "from since", "Finish": "to until till through", "Time": "in on at during"}
)
_ROLES_OF_LENGTHS = by_word({"Duration": "for within throughout over"})
_ROLES = by_word(
    {
        "Start": "since",
        "Finish": "until till",
        "Duration": "during",
        "Causer": "because~of due~to",
        "Source": "according~to",
    }
)
"""The prepositions that have one role, unless their object is a date."""
_OF_PLACE = by_word(
    {
        "REL-ABOVE": "above over",
        "REL-UNDER": "under below beneath underneath",
        "REL-BEHIND": "behind beyond",
        "REL-FRONT": "in~front~of before",
        "REL-BESIDE": "beside next~to alongside",
        "REL-INSIDE": "inside within",
        "REL-OUTSIDE": "outside",
        "REL-BETWEEN": "between",
        "REL-AROUND": "around round",
        "APX-NEAR": "near",
    }
)
_OFTEN_FIGURATIVE = ("over", "within", "around", "round", "before", "beyond", "alongside")
_WHOLE_REGIONS = ("world", "globe", "country")
"""What happens around these happens in them."""
_PLACE_ROLES = ("Location", "Destination", "Source")
_TIME_ROLES = ("Time", "Start", "Finish", "Duration")
_OF_NUMBER = by_word({"REL-MORE": "above beyond over", "REL-LESS": "below under"})
_CHOSEN_BY_OBJECT = {*_OF_TIME, *_OF_PLACE, *_ROLES_OF_DATES, *_ROLES_OF_LENGTHS}
_OTHERS = by_word(
    {
        "BUT-DESPITE": "despite notwithstanding",
        "NOT-EXCEPT": "except excepting excluding but",
        "NOT-INSTEAD": "instead~of rather~than",
        "NOT-WITHOUT": "without",
        "REL-UNLIKE": "unlike",
    }
)
_BEFORE_GERUNDS = by_word(
    {"REL-BEFORE": "before", "REL-AFTER": "after upon since", "REL-DURING": "while whilst when"}
)
_SYNONYMS = by_word(
    {
        "prior to": "prior~to previous~to",
        "except": "except~for other~than",
        "near": "close~to",
        "in": "as~of",
        "because of": "owing~to thanks~to",
        "outside": "outside~of",
        "inside": "inside~of",
    }
)
_QUANTIFIERS = frozenset("all everyone everybody everything nobody nothing none one".split())
"""After these, "but" is "except"."""
_EXAMPLES = ("including", "such as")


def mark(context: Context) -> None:
    """Give each preposition its reading and its role."""
    _mark_replacing_conjunctions(context)
    for index, word in context.unread():
        if not isinstance(word.category, Functor) or word.pos.startswith(("NN", "VBD", "VBZ")):
            continue
        sought = word.category.argument
        word = _as_one_word(context, index)
        if word.form in _OTHERS:
            _mark_other(context, index, word)
        elif is_verb_phrase(sought) and target(sought).feature == "ng":
            _mark_before_gerund(context, index, word)
        elif word.form == "according to":
            _mark_source(context, index)
        elif word.semtag in ("REL", "ALT") and str(sought) == "pp":
            _mark_before_phrase(context, index, word)
        elif word.form == "in" and context.form(index + 1) == "spite":
            _mark_in_spite_of(context, index)
        elif str(sought) in ("np", "n") and _is_phrase_or_modifier(word.category.result):
            _mark_preposition(context, index, word)


def _mark_replacing_conjunctions(context: Context) -> None:
    """Read "rather than" as "and not" where it joins two phrases: "an asset rather than a cost"."""
    for index, (first, last) in enumerate(pairwise(context.words)):
        if _OTHERS.get(last.form) == "NOT-INSTEAD" and str(last.category) == "conj":
            for each, word in ((index, first), (index + 1, last)):
                if context.allows(each, "NOT"):
                    context.words[each] = word._replace(semtag="NOT-INSTEAD")


def _is_phrase_or_modifier(category: Category) -> bool:
    return str(category) == "pp" or any(map(is_modifier, arguments(category)))


def _as_one_word(context: Context, index: int) -> LexicalUnit:
    """A preposition, in the form that the tables have for it.

    It takes in the word before it, so that "except for" is read as "except".
    """
    word = context.words[index]
    same = _SYNONYMS.get(f"{context.form(index - 1)} {context.form(index)}")
    if not same or not context.allows(index - 1, "REL"):
        return word
    first = context.words[index - 1]
    if not is_modifier(first.category) and not is_modifier(_result(first.category)):
        return word
    context.absorb(index - 1)
    context.words[index] = word._replace(span=(first.span[0], word.span[1]))
    return word._replace(form=same)


def _result(category: Category) -> Category:
    return category.result if isinstance(category, Functor) else category


def _mark_before_phrase(context: Context, index: int, word: LexicalUnit) -> None:
    """Keep the content of a verb or an adverb before a preposition: "based on", "back to"."""
    if word.pos in ("VBN", "VBG"):
        context.retag(index, "EXS")
    elif word.pos == "RB" and f"{word.form} {context.form(index + 1)}" not in _SYNONYMS:
        context.retag(index, "IST-DIRECTION")


def _mark_in_spite_of(context: Context, index: int) -> None:
    """Read "in spite of" as "despite", with no spite in it."""
    if context.form(index + 2) == "of" and context.retag(index, "BUT-DESPITE"):
        context.absorb(index + 1)
        context.give_role(index + 2, "Equal")


def _mark_other(context: Context, index: int, word: LexicalUnit) -> None:
    """Give its reading to a preposition that is more than a role."""
    reading = _OTHERS[word.form]
    if word.form == "but" and context.form(index - 1) not in _QUANTIFIERS:
        return
    if reading == "NOT-EXCEPT" and context.negations(index)[:1] not in ([], [index]):
        reading = "NOT-EXCEPT-NOT"
    if context.retag(index, reading) and reading == "NOT-INSTEAD":
        # What is replaced is denied the role of what replaces it, which comes last before it.
        givers = [w for w in context.words[: index - 1] if w.pos.startswith(("VB", "IN", "TO"))]
        if givers and givers[-1].roles and not _is_nominal(context, index):
            context.give_role(index, givers[-1].roles[0])


def _is_nominal(context: Context, index: int) -> bool:
    """Whether a preposition of two words modifies a noun."""
    return any(
        target(word.category).base in ("n", "np") for word in context.words[index - 1 : index + 1]
    )


def _mark_before_gerund(context: Context, index: int, word: LexicalUnit) -> None:
    """Order two events, as in "left after eating", or make one the means of the other."""
    if word.form in _BEFORE_GERUNDS and is_adverbial(word.category):
        context.retag(index, _BEFORE_GERUNDS[word.form])
    elif word.form == "by" and word.roles in ((), ("Theme",), ("Agent",)):
        context.give_role(index, "Manner")


def _mark_source(context: Context, index: int) -> None:
    """What holds according to someone is not asserted. What runs according to plan does run."""
    set_off = not context.form(index - 2).isalnum()
    context.give_role(index, "Source")
    if set_off and context.retag(index, "REL-ACCORDING"):
        return
    first = index - 1
    if set_off and context.words[first].semtag == PART:
        context.retag(index, "REL")
        context.retag(first, "IST-ACCORDING")


def _mark_preposition(context: Context, index: int, word: LexicalUnit) -> None:
    """Give its reading to a preposition that takes a noun phrase."""
    form, nominal = word.form, target(word.category).base in ("n", "np")
    if form in _EXAMPLES and context.retag(index, "REL"):
        context.give_role(index, "Participant" if is_adverbial(word.category) else "Sub")
    elif form == "like" and nominal:
        context.retag(index, "REL-LIKE")
    elif form == "against" and not _has_role(word, _PLACE_ROLES):
        context.retag(index, "REL-AGAINST")
    elif form in _ROLES:
        context.give_role(index, _ROLES[form])
        if _ROLES[form] == "Causer":
            _mark_cause(context, index)
    if form in ("until", "till") and any(i < index for i in context.negations(index)):
        # One who does not leave until Monday does not leave before it.
        _read(context, index, "REL-BEFORE", "Time")
    elif form in _CHOSEN_BY_OBJECT and (head := context.object_of(index)):
        _mark_by_object(context, index, word, head)


def _mark_cause(context: Context, index: int) -> None:
    """A cause that opens a negative clause explains it, and is no part of what is denied."""
    phrase = next(
        (node for node in context.around(index) if node.first < index < node.end - 1), None
    )
    if phrase and phrase.first == 0 and context.outscopes_negation(index, phrase.end):
        carrier = index if is_adverbial(context.words[index].category) else index - 1
        if "roles" not in context.words[index].corrected and context.retag(carrier, "SUB-CAUSE"):
            context.give_role(index, "Participant")


def _mark_by_object(context: Context, index: int, word: LexicalUnit, head: LexicalUnit) -> None:
    """Choose among a preposition's senses of time, place and amount."""
    form = word.form
    is_date = head.semtag in DATE_TAGS or head.semtag.endswith(("-UNIT", "-DAY"))
    is_length = head.lemma in PERIODS and (
        head.semtag == "UOM" or head.pos == "NNS" or form != "for"
    )
    timed = is_date or _has_role(word, _TIME_ROLES)
    if is_length and form in _ROLES_OF_LENGTHS:
        _read(context, index, "REL-WITHIN" if form == "within" else "REL", "Duration")
    elif is_date and form in _ROLES_OF_DATES:
        is_open = form != "to" or any(w.form == "from" for w in context.words[:index])
        if is_open and (str(word.category) != "pp/np" or form in ("in", "from", "to")):
            context.give_role(index, _ROLES_OF_DATES[form])
    elif form == "between" and (conjunction := _joins_dates(context, index)):
        # The reading is the conjunction's, which is in no table as a word.
        context.words[conjunction] = context.words[conjunction]._replace(semtag="GRP-INTERVAL")
        context.give_role(index, "Time")
    elif form in _OF_TIME and (timed or _makes_a_time(word, head)):
        _read(context, index, _OF_TIME[form], "Time")
    elif form == "at" and head.semtag == "UOM" and not is_length and timed:
        context.give_role(index, "Value")  # "stored at 4 degrees"
    elif form in _OF_NUMBER and head.semtag in ("QUC", "UOM"):
        context.retag(index, _OF_NUMBER[form])
    elif form in _OF_PLACE:
        _mark_place(context, index, word, head)


def _mark_place(context: Context, index: int, word: LexicalUnit, head: LexicalUnit) -> None:
    """Give a preposition its sense of place, unless it is a figure of speech: "under pressure"."""
    placed, reading = _has_role(word, _PLACE_ROLES), _OF_PLACE[word.form]
    if word.form in _OFTEN_FIGURATIVE:
        if placed and _is_physical(head) and head.lemma not in _WHOLE_REGIONS:
            context.retag(index, reading)
    elif placed:
        context.retag(index, reading)
    elif word.form in ("near", "next to") or (
        word.form != "between" and _is_physical(head) and not _has_role(word, ["Path"])
    ):
        _read(context, index, reading, "Location")


def _joins_dates(context: Context, index: int) -> int | None:
    """The index of the "and" between the two dates that follow a word, if they do."""
    for later, word in enumerate(context.words[index + 1 : -1], index + 1):
        if word.form == "and" and later > index + 1 and context.allows(later, "GRP"):
            return later
        if word.semtag not in (*DATE_TAGS, PART) and word.form not in (",", "the"):
            break
    return None


def _makes_a_time(word: LexicalUnit, head: LexicalUnit) -> bool:
    """Whether a preposition is one of time before an object that is no date."""
    if word.form == "prior to":
        return True
    if word.form not in _ALWAYS_OF_TIME or _has_role(word, _PLACE_ROLES):
        return False
    return target(word.category).base != "pp" and not _is_physical(head)


def _is_physical(word: LexicalUnit) -> bool:
    return word.sense != NO_SENSE and is_a(word.sense, "physical_entity.n.01")


def _has_role(word: LexicalUnit, roles: Sequence[str]) -> bool:
    return any(role in roles for role in word.roles[:1])


def _read(context: Context, index: int, reading: str, role: str) -> None:
    """Give a preposition a reading with its role, unless a person gave it another role."""
    word = context.words[index]
    if ("roles" not in word.corrected or word.roles == (role,)) and context.retag(index, reading):
        context.give_role(index, role)
