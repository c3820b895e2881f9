"""The readings of units: in amounts of stuff, in shares, in rates, and before a noun."""

from toolchain.ccg.category import Functor, is_modifier
from toolchain.lexicon.calendar import PERIODS
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.numbers import is_currency, is_number
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    Phrases,
    heads_phrase,
    is_nominal,
)

_PERCENT = frozenset(("%", "percent", "per cent"))
_SCALES = dict.fromkeys(("c", "celsius"), "degree_celsius.n.01") | dict.fromkeys(
    ("f", "fahrenheit"), "degree_fahrenheit.n.01"
)


def mark(phrases: Phrases) -> None:
    """Give each unit that needs it its number."""
    for index, word in phrases.unread():
        if word.form == "cent" and phrases.form(index - 1) == "per":
            _mark_per_cent(phrases, index)
        elif word.form in _SCALES and phrases.form(index - 1) in ("°", "degree", "degrees"):
            _mark_temperature(phrases, index)
        elif word.form in _PERCENT or is_currency(word):
            phrases.give_tag(index, "UOM")
    for index, word in phrases.unread():
        if word.semtag == "UOM" and is_nominal(word.category) and word.form != "per":
            _mark_unit(phrases, index, word)
        if word.form in ("per", "a", "an", "/"):
            _mark_rate(phrases, index, word)


def _mark_per_cent(phrases: Phrases, index: int) -> None:
    """Make "per cent" one unit."""
    word = phrases.words[index]
    if phrases.may_be(index, "UOM") and phrases.silence(index - 1, index):
        span = (phrases.words[index - 1].span[0], word.span[1])
        phrases.words[index] = word._replace(semtag="UOM", span=span, form="per cent")
        phrases.give_sense(index, "percent.n.01")


def _mark_temperature(phrases: Phrases, index: int) -> None:
    """Make "°C" one unit, of which either word may be the head."""
    words = phrases.words
    head, other = (index - 1, index) if is_modifier(words[index].category) else (index, index - 1)
    if words[index].semtag == PART or not is_modifier(words[other].category):
        return
    if phrases.may_be(head, "UOM") and phrases.silence(other, other + 1):
        span = (words[index - 1].span[0], words[index].span[1])
        words[head] = words[head]._replace(semtag="UOM", span=span)
        phrases.give_sense(head, _SCALES[words[index].form])


def _number_of(phrases: Phrases, index: int) -> int | None:
    """The index of a unit's number."""
    at = phrases.unit_at(index + 1) if is_currency(phrases.words[index]) else None
    at = phrases.start(index) - 1 if at is None else at
    return at if is_number(phrases.word(at)) and not phrases.word(at).term else None


def _take_number(phrases: Phrases, index: int) -> bool:
    """Move a number into its unit, out of reach of what the unit modifies. Gives whether it did."""
    if (at := _number_of(phrases, index)) is None:
        return False
    count = phrases.words[at]
    first, end = min(index, phrases.start(at)), max(index, at) + 1
    node = phrases.constituent(first, end)
    if node and is_modifier(node.category):
        phrases.words[at] = count._replace(semtag=PART)
        phrases.words[index] = phrases.words[index]._replace(category=node.category)
        phrases.phrases[first, end] = index
    elif not phrases.silence(phrases.start(at), at + 1):
        return False
    phrases.add_modifier(index, count._replace(semtag="QUC"))
    return True


def _mark_unit(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """What one buys in "two pounds of butter" is butter, and "a 5% rise" is not five rises."""
    at = _number_of(phrases, index)
    sum_of_money = phrases.constituent(index, at + 1) if at and is_currency(word) else None
    if not heads_phrase(word.category) or (sum_of_money and is_modifier(sum_of_money.category)):
        if _take_number(phrases, index) and is_modifier(phrases.words[index].category):
            phrases.retag(index, "UOM-SIZE")
        return
    if at is None or phrases.form(index + 1) != "of" or phrases.word(index + 1).semtag != "REL":
        return
    is_distance = any(each.form == "within" for each in phrases.words[:at][-3:])
    is_amount = word.form in _PERCENT or (word.lemma not in PERIODS and not is_distance)
    if is_amount and _take_number(phrases, index):
        phrases.give_tag(index, "UOM-AMOUNT")


def _mark_rate(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """A measure per unit is a quotient. Anything else per unit remains what it is."""
    category, unit = word.category, phrases.word(index + 1)
    if not (isinstance(category, Functor) and is_modifier(category.result)):
        return
    before = index - 1
    if is_number(phrases.word(before)) and is_currency(phrases.word(phrases.start(before) - 1)):
        before = phrases.start(before) - 1
    is_measure = phrases.word(before).semtag == "UOM"
    is_unit = unit.semtag == "UOM" or unit.lemma in PERIODS
    is_periodic = word.form != "/" and unit.lemma in PERIODS and is_nominal(category)
    if word.form != "per" and not (is_measure and is_unit) and not is_periodic:
        return
    is_frequency = phrases.form(before) in ("times", "once", "twice") and not is_nominal(category)
    if is_frequency or not phrases.may_be(index, "UOM", "REL"):
        return
    divides = is_measure and is_nominal(category) and _take_number(phrases, before)
    phrases.words[index] = word._replace(semtag="UOM-RATE" if divides else "UOM-PER")
    if unit.semtag == "UOM":
        phrases.add_modifier(index + 1, word._replace(semtag="QUC", symbol="1", form="one"))
