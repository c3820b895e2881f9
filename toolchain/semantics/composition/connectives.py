"""The discourse relations that connectives signal."""

from collections.abc import Sequence

from toolchain.semantics.senses.candidates import Tagged

DEFAULT_RELATION = "CONTINUATION"

_ARGUING = ("CONTRAST", "RESULT")
"""The relations that an adverb can put in the place of a conjunction's."""

_SIGNALS = {
    word: relation
    for relation, words in {
        "CONTINUATION": "and ; : , moreover furthermore",
        "CONTRAST": "but yet however nevertheless although though whereas nonetheless instead",
        "EXPLANATION": "because since for",
        "RESULT": "so therefore thus hence consequently accordingly",
        "NARRATION": "then afterwards afterward later finally presently next",
        "BACKGROUND": "meanwhile while as",
        "PARALLEL": "likewise similarly",
    }.items()
    for word in words.split()
}


def links_clauses(word: Tagged) -> bool:
    """Whether a word can relate two discourse units within its sentence."""
    subordinator = word.category.endswith(("/s:dcl", "/s:em")) and word.category.startswith(
        ("(s/s)", r"((s\np)", r"(s\s)", "(s:dcl/s:dcl)", r"(s:dcl\s:dcl)")
    )
    return word.category == "conj" or (subordinator and not word.pos.startswith("VB"))


def signalled(word: Tagged) -> str | None:
    """The relation that a word signals, if it is a connective."""
    return _SIGNALS.get(word.form.lower())


def conjunct_adverb(words: Sequence[Tagged], index: int) -> int | None:
    """The adverb that says how a plain conjunction's clause is related: "; therefore", ", so"."""
    if words[index].category != "conj" or signalled(words[index]) != DEFAULT_RELATION:
        return None
    for later, word in enumerate(words[index + 1 : index + 3], index + 1):
        if word.category == "s/s" and signalled(word) in _ARGUING:
            return later
        if word.form != ",":
            break
    return None


def anchor(words: Sequence[Tagged]) -> int:
    """The index of the word that carries a sentence's relation to the one before.

    That is the first, unless it is a word like "Although", which has its own relation to carry.
    """
    return 1 if len(words) > 1 and links_clauses(words[0]) and words[0].category != "conj" else 0


def sentence_relation(words: Sequence[Tagged]) -> str:
    """A sentence's relation to the one before: the default, unless a connective says otherwise.

    The connective must open the sentence, or be set off by commas before any conjunction.
    """
    for index, word in enumerate(words):
        if index and word.category == "conj":
            break
        if word.pos not in ("CC", "RB") or not (relation := signalled(word)):
            continue
        opening = all(not each.form[0].isalnum() for each in words[:index])
        parenthetical = (
            0 < index < len(words) - 1 and words[index - 1].form == words[index + 1].form == ","
        )
        if opening or parenthetical:
            return relation
    return DEFAULT_RELATION
