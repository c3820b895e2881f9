"""The readings of words that make a number inexact or exact: "about", "at most", "or more"."""

from toolchain.ccg.category import is_modifier
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import by_word
from toolchain.semantics.composition.readings.noun_phrases.numbers import is_currency, is_number
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    DETERMINER,
    Phrases,
    heads_phrase,
    is_nominal,
)

_BEFORE = by_word(
    {
        "APX": "≈ about around approximately roughly some circa close~to more~or~less",
        "LES-ALMOST": "almost nearly just~under",
        "MOR": "> more~than over above greater~than in~excess~of just~over well~over",
        "BOT": "≥ at~least upwards~of no~less~than no~fewer~than not~less~than not~fewer~than",
        "LES": "< less~than fewer~than under below",
        "TOP": "≤ at~most no~more~than not~more~than",
        "TOP-REACH": "up~to",
        "XCL": "exactly precisely only just",
        "EMP": "as~many~as as~much~as as~few~as as~little~as",
    }
)
_AFTER = by_word({"APX": "or~so", "BOT": "or~more", "TOP": "or~less or~fewer"})
_LONGEST = 3
_DENIED = {"LES": "BOT", "TOP": "MOR"}
""""Fewer than ten came" denies that at least ten did, and is true if nobody came."""
_BOUND_TAGS = ("APX", "MOR", "LES", "BOT", "TOP")


def mark(phrases: Phrases) -> None:
    """Give each number its bound."""
    for index, word in phrases.unread():
        if is_number(word) and not word.degree and not word.least:
            if not _mark_before(phrases, index):
                _mark_after(phrases, index)
        elif word.least:
            _mark_rough_range(phrases, index, word.least)
        elif word.form in ("a", "an") and phrases.word(index + 1).semtag == "UOM":
            _mark_article(phrases, index, word)
        elif word.semtag in ("CLO", "YOC"):
            before = phrases.start(index) - 1
            if _BEFORE.get(phrases.form(before)) == "APX":
                phrases.retag(before, "APX-TIME")


def _phrase_before(phrases: Phrases, end: int) -> tuple[int, str] | None:
    """Where the longest bound that ends here begins, and its reading."""
    for first in range(max(end - _LONGEST, 0), end):
        if reading := _BEFORE.get(" ".join(map(phrases.form, range(first, end)))):
            # A preposition is no bound, and "not" before a verb's object negates the verb.
            category = phrases.words[first].category
            is_word = end - first == 1 and phrases.form(first).isalpha()
            alone = is_word and not (is_modifier(category) or category == DETERMINER)
            # "Close to 100" and "up to 100" may be said of a place or a goal.
            alone = alone or (not is_nominal(category) and _takes_object(phrases, first, end))
            if not alone and (phrases.form(first) != "not" or is_nominal(category)):
                return first, reading
    last = phrases.word(end - 1)
    if last.semtag in _BOUND_TAGS and "semtag" in last.corrected and is_modifier(last.category):
        return phrases.start(end - 1), last.semtag
    return None


def _takes_object(phrases: Phrases, first: int, end: int) -> bool:
    """Whether some words end in a preposition that is a complement."""
    return end - first > 1 and str(phrases.words[end - 1].category) == "pp/np"


def _mark_before(phrases: Phrases, index: int) -> bool:
    """Bound a number by the words before it. Gives whether there were any."""
    end = phrases.start(index)
    end -= is_currency(phrases.word(end - 1))
    end -= phrases.form(end - 1) in ("a", "an") and _phrase_before(phrases, end - 1) is not None
    if not (found := _phrase_before(phrases, end)):
        return False
    first, reading = found
    last = phrases.words[end - 1]
    if "semtag" in last.corrected and not phrases.may_be(end - 1, reading, "REL"):
        if last.semtag not in _BOUND_TAGS:
            return False
        reading = last.semtag
    return _bound(phrases, index, range(first, end), reading)


def _mark_after(phrases: Phrases, index: int) -> bool:
    """Bound a number by "or more", which may follow its noun. Gives whether it does."""
    for first in (index + 1, index + 2):
        reading = _AFTER.get(f"{phrases.form(first)} {phrases.form(first + 1)}")
        if reading and phrases.form(first + 2) != "than":
            return _bound(phrases, index, range(first, first + 2), reading)
    return False


def _mark_rough_range(phrases: Phrases, index: int, least: LexicalUnit) -> None:
    """A range is rough already, so the "about" of "about 3-4" joins its first number."""
    end = next(i for i, word in enumerate(phrases.words) if word.span[1] > least.span[0])
    found = _phrase_before(phrases, end)
    if found and found[1] == "APX" and phrases.silence(found[0], end):
        least = least._replace(span=(phrases.words[found[0]].span[0], least.span[1]))
        phrases.words[index] = phrases.words[index]._replace(least=least)


def _mark_article(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """The article of "nearly an hour" is the number one."""
    found = _phrase_before(phrases, index)
    if found and is_nominal(word.category) and phrases.may_be(index, "QUC", "DIS"):
        phrases.words[index] = word._replace(semtag="QUC", symbol="1")
        if not _mark_before(phrases, index):
            phrases.words[index] = word


def _bound(phrases: Phrases, index: int, words: range, reading: str) -> bool:
    """Move the meaning of some words into a number. Gives whether that could be done."""
    span = (phrases.words[words[0]].span[0], phrases.words[words[-1]].span[1])
    bound = phrases.words[words[-1]]._replace(span=span, semtag=reading)
    if not phrases.silence(words.start, words.stop):
        return False
    count = phrases.words[index]
    counted = _counted(phrases, index, words)
    if counted and reading in _DENIED and phrases.lift(bound, counted, "NOT-LIFTED"):
        bound = bound._replace(semtag=_DENIED[reading])
    elif counted and reading == "XCL":
        exact = count._replace(span=(span[0], count.span[1]))
        if phrases.lift(exact, counted, "QUC-EXACT"):
            left = "DIS" if heads_phrase(count.category) else PART
            phrases.words[index] = count._replace(semtag=left, sense="entity.n.01")
            return True
    phrases.words[index] = count._replace(degree=bound)
    return True


def _counted(phrases: Phrases, index: int, bound: range) -> Tree | None:
    """The indefinite noun phrase whose things a number counts. A measure has only one size."""
    first = min(bound.start, phrases.start(index))
    phrase = phrases.noun_phrase(first, max(bound.stop, index + 1))
    if phrase is None or phrase.first != first or phrases.words[index].semtag != "QUC":
        return None
    neighbours = (phrases.word(phrases.start(index) - 1), phrases.word(index + 1))
    if any(word.semtag == "UOM" for word in (phrases.head(phrase), *neighbours)):
        return None
    alone = phrase.end == max(bound.stop, index + 1)
    # "He is only six" and "they were at most ten" count nothing.
    if phrases.word(first - 1).lemma == "be" and (alone or phrases.form(first - 2) != "there"):
        return None
    return phrases.restricted(phrase)
