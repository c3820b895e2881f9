"""The candidate senses of all of a sentence's words: common words, names and pronouns."""

from collections.abc import Sequence

from toolchain.semantics.senses.candidates import (
    NO_SENSE,
    Candidates,
    Tagged,
    candidates,
    own_candidates,
)
from toolchain.semantics.senses.name_classes import (
    bearers,
    name_candidates,
    name_kind,
    spelled_name,
)
from toolchain.semantics.senses.names import name_head, name_spans
from toolchain.semantics.senses.symbols import PRONOUNS

_PRONOUN_SENSES = {
    "male": "male.n.02",
    "female": "female.n.02",
    "entity": "entity.n.01",
    "person": "person.n.01",
}


def all_candidates(words: Sequence[Tagged]) -> list[Sequence[Candidates]]:
    """For each word, the senses that the network chooses among. A pronoun leaves no choice."""
    found: list[Sequence[Candidates]] = [
        candidates(words, index) if pronoun_sense(word) == NO_SENSE else ()
        for index, word in enumerate(words)
    ]
    for span in name_spans(words):
        # There is no bill in Bill Gates and nothing new in New York, but a Health Board is as said.
        opaque = name_kind(words, span) == "PER" or bearers(spelled_name(words, span))
        for index in span:
            found[index] = () if opaque else own_candidates(words[index])
        found[name_head(words, span)] = name_candidates(words, span)
    return found


def pronoun_sense(word: Tagged) -> str:
    """The class of what a pronoun stands for. Other words, "I" and "you" have `NO_SENSE`."""
    pronoun = PRONOUNS.get(word.form.lower())
    if pronoun is None or word.semtag == "NIL":
        return NO_SENSE
    pronominal = word.pos in ("PRP", "PRP$") or word.category.startswith(("np", "s:wq"))
    determiner = word.category == "np/n" and word.pos != "PRP$"
    indefinite = word.form.lower().endswith(("body", "thing", "yone", "meone"))
    if indefinite or (pronominal and not determiner):
        return _PRONOUN_SENSES.get(pronoun, NO_SENSE)
    return NO_SENSE
