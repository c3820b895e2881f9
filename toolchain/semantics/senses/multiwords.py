"""Runs of tokens that mean one thing together: names, numbers, compounds and fixed phrases."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from toolchain.lexicon.calendar import PERIODS
from toolchain.semantics.senses.candidates import Tagged, multiwords
from toolchain.semantics.senses.names import name_head, name_spans, name_tag
from toolchain.semantics.senses.symbols import clock_time, number

_FIXED = {
    tuple(phrase.split("~")): semtag
    for semtag, phrases in {
        "MOR": "more~than",
        "LES": "less~than fewer~than",
        "BOT": "at~least",
        "TOP": "at~most up~to",
        "GRP": "as~well~as",
        "EMP": "at~all of~course in~fact",
        "NOT": "no~one no~longer rather~than instead~of",
        "REF": "each~other one~another",
        "QUV": "a~few a~little",
        "REL": "because~of out~of due~to according~to such~as next~to in~front~of",
        "SUB": "so~that as~if as~though as~soon~as even~though even~if",
        "INT": "kind~of sort~of a~bit",
    }.items()
    for phrase in phrases.split()
}
"""Phrases that act as one function word, each with its semantic tag."""
_PHRASE_LENGTHS = (3, 2)
_BOUNDS = ("MOR", "LES", "BOT", "TOP")
"""These are phrases only before an amount: "more than ten", but not "more than ever"."""
_LONGEST_QUANTITY = 5
_CLOCK_WORDS = ("a.m", "p.m", "am", "pm", "o'")


class Group(NamedTuple):
    """The indices of words that mean one thing, of their head, and the tag of the whole."""

    parts: tuple[int, ...]
    head: int
    semtag: str


def lexical_groups(words: Sequence[Tagged]) -> list[Group]:
    """Find the names, quantities and fixed phrases of several words. No two share a word."""
    names = (
        Group(tuple(span), name_head(words, span), name_tag(words, span))
        for span in name_spans(words)
    )
    found = [*names, *_quantities(words), *_fixed_phrases(words)]
    return disjoint([*(group for group in found if len(group.parts) > 1), *_measures(words)])


def sense_groups(words: Sequence[Tagged], senses: Sequence[str]) -> Iterator[Group]:
    """The words that a sense such as `alarm_clock.n.01` spells."""
    for head, sense in enumerate(senses):
        for multiword in multiwords(words, head) if "_" in sense else ():
            if sense.startswith(f"{multiword.lemma}.{multiword.word_class}."):
                yield Group(multiword.parts, head, words[head].semtag)
                break


def disjoint(groups: Sequence[Group]) -> list[Group]:
    """Leave out each group that shares a word with an earlier one."""
    kept, taken = [], set[int]()
    for group in groups:
        if taken.isdisjoint(group.parts):
            kept.append(group)
            taken.update(group.parts)
    return kept


def _quantities(words: Sequence[Tagged]) -> Iterator[Group]:
    """Every run of words that is a time of day or a number, the longest first."""
    for first, word in enumerate(words):
        if word.pos != "CD" and word.form != "half":
            continue
        for end in range(min(first + _LONGEST_QUANTITY, len(words)), first + 1, -1):
            if semtag := _quantity_tag(words[first:end]):
                yield Group(tuple(range(first, end)), end - 1, semtag)


def _measures(words: Sequence[Tagged]) -> Iterator[Group]:
    """The first word of "15 minutes", "per year" or "one of", which stays out of any idiom."""
    for index, (word, unit) in enumerate(pairwise(words)):
        measures = unit.lemma in PERIODS and (word.form == "per" or word.form.isdigit())
        if measures or (word.pos == "CD" and unit.form == "of"):
            yield Group((index,), index, word.semtag)


def _quantity_tag(run: Sequence[Tagged]) -> str | None:
    """CLO for "six o'clock", QUC for "two hundred", SCO for "3-2", and otherwise `None`."""
    forms = [word.form.lower().replace("’", "'") for word in run]
    text = " ".join(forms)
    if (forms[-1].startswith(_CLOCK_WORDS) or run[0].form == "half") and clock_time(text):
        return "CLO"
    if forms[1:-1] in (["-"], ["–"]) and run[0].semtag == run[-1].semtag == "SCO":
        return "SCO"
    whole = run[: forms.index("and")] if forms[-1].endswith("half") and "and" in forms else run
    numerals = all(word.pos == "CD" and word.entity[2:] != "DAT" for word in whole)
    return "QUC" if numerals and number(text) else None


def _fixed_phrases(words: Sequence[Tagged]) -> Iterator[Group]:
    """Every phrase of the table. Its last word is its head."""
    forms = tuple(word.form.lower() for word in words)
    for first in range(len(words)):
        for end in (first + length for length in _PHRASE_LENGTHS):
            semtag = _FIXED.get(forms[first:end]) if end <= len(words) else None
            before_amount = any(w.pos in ("CD", "$") or w.form == "half" for w in words[end:][:1])
            if semtag and (before_amount or semtag not in _BOUNDS):
                yield Group(tuple(range(first, end)), end - 1, semtag)
