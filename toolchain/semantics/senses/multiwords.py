"""Runs of tokens that mean one thing together: names, numbers, compounds and fixed phrases."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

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


class Group(NamedTuple):
    parts: tuple[int, ...]
    head: int
    semtag: str


def lexical_groups(words: Sequence[Tagged]) -> list[Group]:
    """Those that do not depend on senses. No two share a word."""
    found = [
        *(
            Group(tuple(span), name_head(words, span), name_tag(words, span))
            for span in name_spans(words)
        ),
        *_quantities(words),
        *_fixed_phrases(words),
    ]
    return disjoint([group for group in found if len(group.parts) > 1])


def sense_groups(words: Sequence[Tagged], senses: Sequence[str]) -> Iterator[Group]:
    """The words that a sense such as `alarm_clock.n.01` spells."""
    for head, sense in enumerate(senses):
        for multiword in multiwords(words, head) if "_" in sense else ():
            if sense.startswith(f"{multiword.lemma}.{multiword.word_class}."):
                yield Group(multiword.parts, head, words[head].semtag)
                break


def disjoint(groups: Sequence[Group]) -> list[Group]:
    """Earlier ones win."""
    kept, taken = [], set[int]()
    for group in groups:
        if taken.isdisjoint(group.parts):
            kept.append(group)
            taken.update(group.parts)
    return kept


def _quantities(words: Sequence[Tagged]) -> Iterator[Group]:
    for first, word in enumerate(words):
        for end in (
            range(min(first + 5, len(words)), first + 1, -1)
            if word.pos == "CD" or word.form == "half"
            else ()
        ):
            run = words[first:end]
            text = " ".join(each.form.lower() for each in run)
            timely = (
                run[-1].form.lower().startswith(("a.m", "p.m", "am", "pm", "o'", "o’"))
                or word.form == "half"
            )
            if timely and clock_time(text.replace("’", "'")):
                yield Group(tuple(range(first, end)), end - 1, "CLO")
            elif all(each.pos == "CD" and each.entity[2:] != "DAT" for each in run) and number(
                text
            ):
                yield Group(tuple(range(first, end)), end - 1, "QUC")


def _fixed_phrases(words: Sequence[Tagged]) -> Iterator[Group]:
    forms = tuple(word.form.lower() for word in words)
    for first in range(len(words)):
        for size in (3, 2):
            semtag = _FIXED.get(forms[first : first + size]) if first + size <= len(words) else None
            bounds = semtag in ("MOR", "LES", "BOT", "TOP")
            if semtag and (
                not bounds or any(w.pos in ("CD", "$") for w in words[first + size :][:1])
            ):
                yield Group(tuple(range(first, first + size)), first + size - 1, semtag)
