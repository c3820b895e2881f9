"""The parts of hyphenated words that WordNet lacks: "five-year-old", "water-powered"."""

from toolchain.ccg.category import is_modifier
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, lemmas_of
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    Phrases,
    heads_phrase,
    is_nominal,
)
from toolchain.semantics.senses.candidates import CONTENT_TAGS, NO_SENSE
from toolchain.semantics.senses.symbols import number

_DIMENSIONS = frozenset("old long high tall wide deep thick".split())
_PREFIXES = frozenset(
    "anti pro pre post co re ex sub semi multi inter intra mid de un self all pseudo quasi".split()
)
"""A word with one of these is not a kind of what follows, and remains a concept of its own."""
_ADVERBS = frozenset("well ill best long fast hard far half".split())
_ORDINAL_ENDINGS = ("st", "nd", "rd", "th")
_SHORTEST_PART = 3


def mark(phrases: Phrases) -> None:
    """Let the last part of each such word stand for it, with the others as its modifiers."""
    for index, word in phrases.unread():
        if "-" not in word.form[1:-1] or word.semtag not in CONTENT_TAGS or word.degree:
            continue
        is_counted = number(word.form.partition("-")[0]) and word.form.count("-") > 1
        is_open = (word.sense == NO_SENSE or is_counted) and not word.corrected
        if is_open and is_nominal(word.category) and (parted := _parted(word)):
            phrases.words[index] = parted


def _part(word: LexicalUnit, form: str, word_class: str, semtag: str) -> LexicalUnit | None:
    """A part as a unit with its first sense in a word class, if it has one."""
    lemmas = (form, *lemmas_of(form, word_class))
    lemmas = lemmas[::-1] if word_class == "v" else lemmas
    senses = [sense for lemma in lemmas for sense in wordnet.senses(lemma, word_class)]
    if not senses or len(form) < _SHORTEST_PART:
        return None
    role = "Attribute" if word_class in "ar" else "Theme"
    return word._replace(form=form, lemma=form, semtag=semtag, sense=senses[0], roles=(role,))


def _parted(word: LexicalUnit) -> LexicalUnit | None:
    """The unit of a word's last part, if all its parts are known."""
    first, _, last = word.form.rpartition("-")
    if first in _PREFIXES or not last.isalpha():
        return None
    if heads_phrase(word.category) and last in ("old", "olds"):  # "a five-year-old"
        age = _with(_part(word, "old", "a", "IST"), _measure(word, first))
        return _with(word._replace(semtag="CON", sense="person.n.01"), age)
    if heads_phrase(word.category):
        head = _part(word, last, "n", word.semtag) if last not in _DIMENSIONS else None
        return _with(head, _modifier(word, first)) if first != "non" else None
    if not is_modifier(word.category):
        return None
    if first == "non":
        return _part(word, last, "a", "NOT-ADJECTIVE")
    if last in _DIMENSIONS and (measure := _measure(word, first)):
        return _with(_part(word, last, "a", "IST"), measure)
    if measure := _measure(word, word.form):
        return measure
    if last.endswith(("ed", "ing", "en")) and (verb := _part(word, last, "v", "EXS")):
        return _participle(verb, first, active=last.endswith("ing"))
    if last == "free":
        return _part(word, first, "n", "NOT-FREE")
    degree = "TOP-RANKED" if last.endswith("est") and last not in base_forms("a") else "IST"
    noun, adjective = _part(word, last, "n", "CON"), _part(word, last, "a", degree)
    is_adjective = adjective and (not _is_noun(last) or _is_noun(first))
    return _with(adjective if is_adjective else noun, _modifier(word, first))


def _with(head: LexicalUnit | None, modifier: LexicalUnit | None) -> LexicalUnit | None:
    return head._replace(modifiers=(modifier,)) if head and modifier else None


def _is_noun(form: str) -> bool:
    """Whether a word has more senses as a noun than as an adjective."""
    return len(wordnet.senses(form, "n")) > len(wordnet.senses(form, "a"))


def _modifier(word: LexicalUnit, form: str) -> LexicalUnit | None:
    """A first part: a number, a noun or an adjective."""
    if value := number(form):
        semtag = "ORD" if form.endswith(_ORDINAL_ENDINGS) and form[-5:] != "usand" else "QUC"
        return word._replace(form=form, lemma=form, semtag=semtag, symbol=value)
    return _part(word, form, "n", "CON") if _is_noun(form) else _part(word, form, "a", "IST")


def _measure(word: LexicalUnit, form: str) -> LexicalUnit | None:
    """The unit of "five-year" or "ten-mile", with its number."""
    count, _, unit = form.rpartition("-")
    size = _modifier(word, count)
    kinds = ("unit_of_measurement.n.01", "time_unit.n.01", "time_period.n.01")
    sense = next(
        (s for s in wordnet.senses(unit, "n")[:2] if any(wordnet.is_a(s, k) for k in kinds)), None
    )
    if not (size and size.semtag == "QUC" and sense):
        return None
    return word._replace(form=unit, lemma=unit, semtag="UOM-SIZE", sense=sense, modifiers=(size,))


def _participle(verb: LexicalUnit, first: str, *, active: bool) -> LexicalUnit | None:
    """An "oil-producing" land produces oil, and a "state-owned" bank is owned by the state."""
    verb = verb._replace(roles=("Agent" if active else "Theme",))
    if first not in _ADVERBS and _is_noun(first) and (noun := _part(verb, first, "n", "CON")):
        return _with(verb, noun._replace(roles=("Theme" if active else "Participant",)))
    manner = _part(verb, first, "r", "IST-MANNER") or _part(verb, first, "a", "IST-MANNER")
    return _with(verb, manner)
