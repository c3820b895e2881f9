"""The prepositions of time, place and amount, whose sense depends on their object."""

from collections.abc import Sequence

from toolchain.ccg.category import target
from toolchain.lexicon.calendar import PERIODS
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import (
    Context,
    by_word,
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


def mark(context: Context, index: int, word: LexicalUnit) -> None:
    """Give a preposition the reading or the role that its object calls for, if any does."""
    if word.form in ("until", "till") and any(i < index for i in context.negations(index)):
        # One who does not leave until Monday does not leave before it.
        _read(context, index, "REL-BEFORE", "Time")
    elif word.form == "against" and not _has_role(word, _PLACE_ROLES):
        context.retag(index, "REL-AGAINST")
    elif word.form in _CHOSEN_BY_OBJECT and (head := context.object_of(index)):
        _mark_by_object(context, index, word, head)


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
