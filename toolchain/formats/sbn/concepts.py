"""Rewrites a sentence's concepts and roles from the conventions of PMB 4 to those of PMB 5."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from toolchain.analysis import Token
from toolchain.drs import Clause, Span, is_constant
from toolchain.semantics.discourse.mentions import PARTICIPANTS
from toolchain.semantics.signature import REFERENT, ROLES, word_class_of

ANYTHING = "entity.n.01"
"""The concept of a referent that has none, since SBN can only point to concepts."""
_PERSON, _TIME, _MEASURE, _QUANTITY = "person.n.01", "time.n.08", "measure.n.02", "quantity.n.01"
_PARTICIPANTS = ('"speaker"', '"hearer"')
_NOW = '"now"'
_CALENDAR = ("DayOfMonth", "MonthOfYear")
_BOUNDS = ("LES", "LEQ")
_RELATIVE_PRONOUNS = ("who", "whom", "which")


def rewritten(clauses: Sequence[Clause], tokens: Sequence[Token], text: str) -> list[Clause]:
    """A sentence's clauses, with the concepts that PMB 5 has for the same meaning."""
    clauses = list(_with_participants(clauses, text))
    for before, token in pairwise(tokens):
        if before.text == "," and token.text in _RELATIVE_PRONOUNS:
            clauses = _with_relative_pronoun(clauses, (token.start, token.end))
    for rewrite in (_with_a_time_a_word, _with_units_as_measures, _with_numbers, _with_flat_groups):
        clauses = list(rewrite(clauses))
    return clauses


def _referents(clauses: Sequence[Clause], concept: str) -> dict[str, Clause]:
    return {clause.arguments[0]: clause for clause in clauses if clause.operator == concept}


def _renamed(clause: Clause, names: dict[str, str]) -> Clause:
    return clause._replace(arguments=tuple(names.get(each, each) for each in clause.arguments))


def _with_participants(clauses: Sequence[Clause], text: str) -> Iterator[Clause]:
    """ "My" is a person as "I" is, and "we" is a group that has the speaker in it."""
    for number, clause in enumerate(clauses):
        box, operator, arguments, spans = clause
        words = (text[start:end].lower() for start, end in spans)
        word = next((word for word in words if word in PARTICIPANTS), None)
        if arguments[-1] not in _PARTICIPANTS or not word or operator == "Sub":
            yield clause
            continue
        _, plural = PARTICIPANTS[word]
        person = arguments[0] if operator == "EQU" else f"x.person{number}"
        if operator != "EQU":
            yield Clause(box, _PERSON, (person,), spans)
            yield Clause(box, operator, (arguments[0], person), spans)
        yield Clause(box, "Sub" if plural else "EQU", (person, arguments[-1]), spans)


def _with_relative_pronoun(clauses: list[Clause], word: Span) -> list[Clause]:
    """The "who" of "my aunt, who sings" is a concept, which is equal to the aunt."""
    places = {c.arguments[0]: c.spans[0] for c in clauses if word_class_of(c.operator) and c.spans}
    gaps = [
        clause
        for clause in clauses
        if clause.operator in ROLES
        and clause.arguments[1][0] == "x"
        and places.get(clause.arguments[1], word) < word < places.get(clause.arguments[0], word)
    ]
    if not gaps or word in places.values():
        return clauses
    gap = min(gaps, key=lambda clause: places[clause.arguments[0]])
    head, pronoun = gap.arguments[1], f"x.relative{word[0]}"
    return [
        *(_renamed(clause, {head: pronoun}) if clause is gap else clause for clause in clauses),
        Clause(gap.box, ANYTHING, (pronoun,), (word,)),
        Clause(gap.box, "EQU", (pronoun, head), (word,)),
    ]


def _with_a_time_a_word(clauses: Sequence[Clause]) -> Iterator[Clause]:
    """In "was born in March 2017", the tense, the month and the year are each a time.

    The event has the tense's time and one of the date's, and each of the date's equals the next.
    """
    parts: dict[str, dict[Span, str]] = {}
    tenses = {c.spans[0] for c in clauses if _NOW in c.arguments and c.spans}
    days = {span for c in clauses if c.operator == "DayOfMonth" for span in c.spans}
    times = _referents(clauses, _TIME)
    for time, concept in times.items():
        about = (c for c in clauses if time in c.arguments and c.operator not in (REFERENT, "Time"))
        dated = (c for c in about if c is not concept and is_constant(c.arguments[-1]))
        words = sorted({*concept.spans, *(span for c in dated for span in c.spans[:1])})
        if len(words) > 1:
            parts[time] = {span: f"{time}.{number}" for number, span in enumerate(words)}

    def date_of(time: str) -> str:
        own = parts[time]
        return own[min(own, key=lambda span: (span in tenses, span not in days, span))]

    for clause in clauses:
        box, operator, arguments, spans = clause
        split = [each for each in arguments if each in parts]
        if not split:
            yield clause
        elif operator == _TIME:
            own = parts[split[0]]
            yield from (Clause(box, _TIME, (part,), (span,)) for span, part in own.items())
            for span, following in pairwise(span for span in own if span not in tenses):
                yield Clause(box, "EQU", (own[span], own[following]), (span,))
        elif operator != REFERENT:
            for span in spans:
                yield _renamed(clause, {t: parts[t].get(span, date_of(t)) for t in split})


def _with_units_as_measures(clauses: Sequence[Clause]) -> Iterator[Clause]:
    """ "Three years" is a year with a quantity, and no measure with a unit."""
    measures = _referents(clauses, _MEASURE)
    units = {
        clause.arguments[0]: clause.arguments[1]
        for clause in clauses
        if clause.operator == "Unit"
        and clause.arguments[0] in measures
        and not is_constant(clause.arguments[1])
    }
    for clause in clauses:
        if clause.arguments[0] not in units or clause.operator not in (REFERENT, _MEASURE, "Unit"):
            yield _renamed(clause, units)


def _with_numbers(clauses: Sequence[Clause]) -> Iterator[Clause]:
    """A number that counts, or bounds a quantity, is a quantity itself.

    That of "one of them" is not. A day or a month loses its leading zero.
    """
    quantities, numbers = _referents(clauses, _QUANTITY), []
    members = {clause.arguments[0] for clause in clauses if clause.operator == "SubOf"}
    for place, clause in enumerate(clauses):
        box, operator, arguments, spans = clause
        number = next((a for a in arguments if is_constant(a) and a.strip('"-')[:1].isdigit()), "")
        bounded = [quantities[a] for a in arguments if a in quantities and operator in _BOUNDS]
        counts = operator == "Quantity" and not (number == '"1"' and arguments[0] in members)
        if number and (counts or bounded):
            spans = bounded[0].spans if bounded else spans
            quantity = f"x.quantity{place}"
            numbers.append(Clause(box, _QUANTITY, (quantity,), spans))
            yield Clause(box, "EQU", (quantity, number), spans)
            yield _renamed(clause, {number: quantity})
        elif number and operator in _CALENDAR:
            yield _renamed(clause, {number: '"' + number.lstrip('"0')})
        else:
            yield clause
    yield from numbers


def _with_flat_groups(clauses: Sequence[Clause]) -> Iterator[Clause]:
    """ "A, B and C" is one group of three, and no group within a group."""
    inner = {}
    for group in _referents(clauses, ANYTHING):
        about = [c for c in clauses if group in c.arguments and len(c.arguments) > 1]
        outer = [c.arguments[0] for c in about if c.arguments[1] == group]
        if len(outer) == 1 < len(about) and all(c.operator == "Sub" for c in about):
            inner[group] = outer[0]
    for clause in clauses:
        if clause.arguments[-1] not in inner:
            for _ in inner:
                clause = _renamed(clause, inner)
            yield clause
