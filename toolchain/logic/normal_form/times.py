"""Tenses and dates as constants, so that both texts speak of the same times."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from toolchain.drs import is_constant
from toolchain.logic.boxes import ASKED, NOW, Box, Fact, is_positive, mentioned, tenses_in
from toolchain.logic.formulas import ACTUAL, Axiom, atom
from toolchain.logic.normal_form.roles import SUBJECT

PAST, FUTURE = '"past"', '"future"'
TENSES = {"past": PAST, "present": NOW, "future": FUTURE}
_CALENDAR = ("YearOfCentury", "MonthOfYear", "DayOfMonth", "DayOfWeek", "ClockTime")
"""From the longest unit to the shortest."""

Date = dict[str, str]
"""The values that a text gives for some parts of the calendar."""


def is_tense(fact: Fact) -> bool:
    """Whether a condition in normal form puts something in the past, present or future."""
    return fact.operator == "Time" and fact.terms[1] in TENSES.values()


def tenses_of(facts: list[Fact]) -> list[str]:
    """The tenses among some conditions in normal form."""
    return sorted({fact.terms[1] for fact in facts if is_tense(fact)})


def name_tenses(root: Box) -> None:
    """Put a constant for each tense, so that "did not sing" denies what "sang" says.

    An event keeps its own time as well if more is said of that, and the time moves down to it.
    """
    facts = root.all_facts()
    tenses = {t: tense for t, tense in tenses_in(facts).items() if not is_constant(t)}
    tensing = [f for f in facts if f.operator in ("EQU", "TPR") and NOW in f.terms]
    root.discard(tensing)
    described = {
        term
        for fact in facts
        if fact.operator != "Time" and fact not in tensing
        for term in fact.terms
    }
    root.substitute({t: TENSES[tense] for t, tense in tenses.items() if t not in described})
    for box in root.walk():
        for fact in [f for f in box.facts if f.operator == "Time" and f.terms[1] in tenses]:
            box.add("Time", fact.terms[0], TENSES[tenses[fact.terms[1]]])
        for time in [each for each in box.referents if each in tenses]:
            users = [inner for s in box.scopes for inner in s.boxes if time in inner.free()]
            if len(users) == 1 and not any(
                f.terms[1:] == (time,) and f.operator == "Time" for f in box.facts
            ):
                own = [fact for fact in box.facts if time in mentioned(fact)]
                box.referents.remove(time)
                box.facts = [fact for fact in box.facts if fact not in own]
                users[0].absorb(Box([time], own))


def name_dates(root: Box) -> dict[str, Date]:
    """Put a constant for each time that the calendar or the clock gives, and return those."""
    parts = [
        fact
        for fact in root.all_facts()
        if fact.operator in _CALENDAR and is_constant(fact.terms[1]) and fact.terms[1] != ASKED
    ]
    # In "every Monday" the time is a variable: nothing but its description stands beside it.
    used = {term for box in root.walk() for f in box.facts if f not in parts for term in f.terms}
    bound = {
        each
        for box, path in root.paths()
        for each in box.referents
        if not is_positive(path) and not any(each in f.terms for f in box.facts if f not in parts)
    }
    dates: defaultdict[str, Date] = defaultdict(dict)
    for operator, (time, value), _ in parts:
        if time in used - bound:
            dates[time][operator] = value[1:-1]
    root.discard(fact for fact in parts if fact.terms[0] in dates)
    names = {time: f'"date {sorted(date.items())}"' for time, date in dates.items()}
    root.substitute(names)
    return {names[time]: date for time, date in dates.items()}


def date_axioms(dates: dict[str, Date]) -> Iterator[Axiom]:
    """Yield which dates lie within which, and which come before which."""
    for (first, a), (second, b) in permutations(dates.items(), 2):
        said = [" ".join(date[part] for part in _CALENDAR if part in date) for date in (a, b)]
        shared = [part for part in _CALENDAR if part in a and part in b and part != "DayOfWeek"]
        values = [[date[part].zfill(len("00:00")) for part in shared] for date in (a, b)]
        longest = {next(part for part in _CALENDAR if part in date) for date in (a, b)}
        if b.items() < a.items():
            yield Axiom("{} is within {}.".format(*said), atom("TIN", ACTUAL, first, second))
        elif len(longest) == 1 and values[0] < values[1] and "X" not in "".join(said):
            yield Axiom("{} is before {}.".format(*said), atom("TPR", ACTUAL, first, second))


def spread_tenses(root: Box, given: bool) -> None:
    """Let each given thing and untensed event be there at the time of its clause.

    A thing becomes the subject of its own being, which is all that "there is" asks for.
    """
    facts = root.all_facts()
    tensed = {fact.terms[0] for fact in facts if is_tense(fact)}
    # The verb in "oil-producing" shares its word with a noun, and lasts as an adjective does.
    compounds = {fact.offset for fact in facts if fact.word_class == "n"} - {None}
    for box, path in root.paths():
        if is_positive(path) != given:
            continue
        times = tenses_of(box.facts) or tenses_of(facts) or [NOW]
        for concept in [f for f in box.facts if f.word_class and f.terms[0] not in tensed]:
            referent, word_class = concept.terms[0], concept.word_class
            lasts = word_class == "a" or (word_class == "n" and FUTURE in times)
            lasts |= word_class == "v" and concept.offset in compounds
            for time in dict.fromkeys([*times, *[NOW] * lasts]):
                box.add("Time", referent, time)
            if word_class == "n":
                box.add(SUBJECT, referent, referent)
