"""The readings of dates, of counts of times, and of noun phrases that say when."""

from toolchain.ccg.category import is_modifier, target
from toolchain.lexicon.calendar import CALENDAR_UNITS, PERIODS, WEEKDAYS, decade, month
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import (
    Context,
    by_word,
    is_adverbial,
)

DATE_TAGS = ("YOC", "DEC", "MOY", "DOM", "DOW", "CLO", "DAT")
_DIGITS_OF_A_DAY = 2
_SHIFTS = {"last": "PST", "next": "FUT"}
_COUNTS = {"once": "1", "twice": "2", "thrice": "3"}
_DAYS = by_word({"PST": "yesterday", "FUT": "tomorrow", "NOW": "today tonight"})
_PER = ("a", "an", "per")
_RATES = frozenset([*_PER, *"every each hourly daily weekly monthly yearly annually".split()])
_OF_NOUNS = by_word({"PST": "former formerly erstwhile", "NOW": "currently"})
_NOUN_MODIFIERS = ("n/n", "n/(n/pp)", "(n/n)/(n/n)", r"(n\n)/(n\n)")
_TAKE_TIMES = frozenset(
    "be have spend pass remember recall forget like love hate prefer enjoy mark call name choose "
    "declare make set include follow precede".split()
)
"""The verbs of which a time can be the object."""
_DETERMINERS = ("DT", "PRP$", "POS", "JJ")


def mark(context: Context) -> None:
    """Give each word of time its reading."""
    for index, word in context.unread():
        if word.semtag == "MOY":
            _mark_days(context, index)
            _mark_year_of(context, index)
        elif word.semtag in ("YOC", "DEC") and (start := decade(word.form)):
            context.retag(index, "DEC")
            context.give_symbol(index, start)
        elif word.semtag == "DOW" and word.form.removesuffix("s") in WEEKDAYS:
            context.give_symbol(index, word.form.removesuffix("s"))
        elif word.semtag == "YOC" and context.form(index + 1) == context.form(index + 3) == "-":
            _mark_numeric_date(context, index)
        elif word.form == "all" and context.form(index + 1) in PERIODS:
            context.retag(index, "AND-WHOLE")
        elif word.form in _COUNTS:
            _mark_count(context, index, word)
        elif word.form in _SHIFTS and index + 1 < len(context.words):
            _mark_shifted(context, index, word)
        elif word.form in _DAYS:
            context.retag(index, f"{_DAYS[word.form]}-DAY")
        elif word.form == "times" and index and is_adverbial(context.words[index - 1].category):
            context.give_role(index - 1, "Frequency")
            if context.form(index + 1) in _PER and context.form(index + 2) in PERIODS:
                context.retag(index + 1, "UOM-RATE")
        elif word.lemma in PERIODS and word.pos in ("NN", "NNS") and is_adverbial(word.category):
            context.retag(index, "CON-PERIOD" if word.pos == "NN" else "UOM-PERIOD")
        elif word.form in _OF_NOUNS and str(word.category) in _NOUN_MODIFIERS:
            context.retag(index, _OF_NOUNS[word.form])
    for index, word in context.unread():
        if word.pos.startswith("VB") and str(word.category).endswith(")/np") and word.roles:
            _mark_dated_verb(context, index, word)


def _mark_dated_verb(context: Context, index: int, word: LexicalUnit) -> None:
    """A date that the derivation takes for an object says when: "born 3 April", "left Monday"."""
    head = context.object_of(index)
    if not head or word.lemma in _TAKE_TIMES or "roles" in word.corrected:
        return
    is_passive = target(word.category).feature == "pss"
    if head.semtag in (DATE_TAGS if is_passive else ("DOW",)) or head.semtag.endswith("-UNIT"):
        context.words[index] = word._replace(roles=("Time", *word.roles[1:]))


def _mark_days(context: Context, index: int) -> None:
    """A small number beside a month is a day: "May 4", "4 May"."""
    words = context.words
    if index + 1 < len(words) and words[index + 1].pos == "CD" and _may_be_a_day(words[index + 1]):
        context.retag(index + 1, "DOM")
    elif index and _may_be_a_day(words[index - 1]):
        context.retag(index - 1, "DOM")


def _mark_year_of(context: Context, index: int) -> None:
    """June of 1998 is one time, as June 1998 is."""
    years = [word for word in context.words[index + 2 : index + 3] if word.semtag == "YOC"]
    if years and context.form(index + 1) == "of":
        context.give_role(index + 1, "Equal")


def _mark_numeric_date(context: Context, index: int) -> None:
    """Read the month and the day that follow the year in "2001-04-23"."""
    numbers = context.words[index + 2 : index + 5 : 2]
    if len(numbers) == 2 and all(map(_may_be_a_day, numbers)):
        context.retag(index + 2, "MOY")
        context.retag(index + 4, "DOM")


def _may_be_a_day(word: LexicalUnit) -> bool:
    return word.symbol.isdigit() and len(word.symbol) <= _DIGITS_OF_A_DAY


def _mark_count(context: Context, index: int, word: LexicalUnit) -> None:
    """Tell "came once" and "twice a week" from "once lived" and "twice as long"."""
    following = context.form(index + 1)
    if following in ("the", "that", "again", "more") or context.form(index - 1) == "at":
        return
    before_verb = any(
        each.pos.startswith(("VB", "JJ", "DT", "PRP")) for each in context.words[index + 1 :][:1]
    )
    is_rate = following in _RATES and (
        following.endswith("ly") or context.form(index + 2) in PERIODS
    )
    if word.form == "once" and not is_rate and (before_verb or index == 0) and following != "or":
        if is_modifier(word.category):
            context.retag(index, "PST")
    elif is_adverbial(word.category):
        context.retag(index, "QUC-FACTOR" if following == "as" else "QUC-TIMES")
        context.give_symbol(index, _COUNTS[word.form])
        if is_rate and following in _PER:
            context.retag(index + 1, "AND")  # Twice a week is twice in every week.


def _mark_shifted(context: Context, index: int, word: LexicalUnit) -> None:
    """Count "last year" and "next Friday" from now, but not "the last year"."""
    noun, tense = context.words[index + 1], _SHIFTS[word.form]
    if index and context.words[index - 1].pos in _DETERMINERS:
        return
    if noun.form in CALENDAR_UNITS:
        if context.join(index, index + 2, index + 1, f"{tense}-UNIT"):
            return
    elif not (noun.form in PERIODS or noun.form in WEEKDAYS or month(noun.form)):
        return
    if is_modifier(word.category) and target(word.category).base == "s":
        context.retag(index, tense)
    else:
        context.retag(index, f"{tense}-PERIOD")
