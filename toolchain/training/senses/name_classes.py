"""Sentences that teach the classes of names.

A name's words have a semantic tag, and as their sense each class that may be right.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import regex

from toolchain.corpora.entities.crossner_types import crossner_types
from toolchain.corpora.reference.gap import gap_puzzles
from toolchain.corpora.senses import PLAIN_TOKEN
from toolchain.corpora.words import Word, Words
from toolchain.lexicon.wordnet import synset_of
from toolchain.semantics.senses.name_classes import CLASSES, bearers

_FINE_TYPES = {
    "country": ("GPE", "country.n.02"),
    "politicalparty": ("ORG", "party.n.01"),
    "university": ("ORG", "university.n.03"),
    "band": ("ORG", "musical_organization.n.01"),
    "organisation": ("ORG", "organization.n.01"),
    "book": ("ART", "book.n.01"),
    "poem": ("ART", "poem.n.01"),
    "album": ("ART", "album.n.01"),
    "song": ("ART", "song.n.01"),
    "magazine": ("ART", "magazine.n.01"),
    "academicjournal": ("ART", "magazine.n.01"),
    "programlang": ("ART", "software.n.01"),
    "product": ("ART", "artifact.n.01 software.n.01"),
    "event": ("HAP", "event.n.01 war.n.01 tournament.n.01 festival.n.02"),
    "election": ("HAP", "election.n.01"),
    "conference": ("HAP", "conference.n.01"),
    "award": ("NTH", "award.n.02"),
    "astronomicalobject": ("NTH", "celestial_body.n.01 planet.n.03"),
    "location": ("GPE", " ".join(c for c in CLASSES["LOC"] if c != "country.n.02")),
}
"""For each of CrossNER's types that says enough: a semantic tag, and the classes that fit."""
_SEXES = {"he": "male.n.02", "him": "male.n.02", "his": "male.n.02"} | dict.fromkeys(
    ("she", "her", "hers"), "female.n.02"
)
_CONTEXT = 7
"""How many words are kept on either side of a person's name."""


def crossner_classes(data: Path) -> list[Words]:
    """The sentences of CrossNER that have a name of a telling type."""
    sentences = []
    for typed in crossner_types(data):
        words = [Word(word.form) for word in typed]
        for start, end, fine_type in _typed_spans(typed):
            if fine_type in _FINE_TYPES:
                forms = [word.form for word in typed[start:end]]
                tag, classes = _FINE_TYPES[fine_type]
                words[start:end] = _name(forms, tag, _narrowed(forms, fine_type, classes))
        if any(word.sense for word in words):
            sentences.append(words)
    return sentences


def _typed_spans(words: Words) -> Iterator[tuple[int, int, str]]:
    tags = [word.entity or "" for word in words]
    for start, tag in enumerate(tags):
        if tag.startswith("B-"):
            ends = (at for at in range(start + 1, len(tags)) if not tags[at].startswith("I-"))
            yield start, next(ends, len(tags)), tag[2:]


def _narrowed(forms: Sequence[str], fine_type: str, classes: str) -> str:
    """A place that WordNet knows has its nearest class. An organisation of one word may be any."""
    if fine_type == "organisation" and len(forms) == 1 and not forms[0].isupper():
        return " ".join(CLASSES["ORG"])
    if fine_type == "location":
        by_synset = {synset_of(sense): sense for sense in CLASSES["LOC"]}
        for bearer in bearers("_".join(forms).lower())[:1]:
            return next((by_synset[a] for a in bearer.ancestors() if a in by_synset), classes)
    return classes


def _name(forms: Sequence[str], semtag: str, classes: str) -> Words:
    """A name's words. Its head is the word before any preposition, or else the last."""
    head = next((at - 1 for at, form in enumerate(forms) if at and form in ("of", "for")), -1)
    # Each word modifies the next, which makes them one name.
    words = [Word(form, pos="NNP", semtag=semtag, category="n/n") for form in forms]
    if head >= 0:
        words[head + 1 :] = map(Word, forms[head + 1 :])
    words[head] = replace(words[head], sense=classes, category="n")
    return words


def gap_sexes(data: Path) -> list[Words]:
    """Each name that a pronoun of GAP refers to, with a few words around it."""
    snippets = []
    for puzzle in gap_puzzles(data, "train"):
        pronoun = regex.findall(r"[a-z]+", puzzle.text[puzzle.pronoun :].lower())[0]
        for (start, end), is_antecedent in puzzle.names.items():
            if is_antecedent:
                before, name, after = map(
                    PLAIN_TOKEN.findall,
                    (puzzle.text[:start], puzzle.text[start:end], puzzle.text[end:]),
                )
                snippets.append(
                    [
                        *map(Word, before[-_CONTEXT:]),
                        *_name(name, "PER", _SEXES[pronoun]),
                        *map(Word, after[:_CONTEXT]),
                    ]
                )
    return snippets
