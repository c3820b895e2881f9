"""The readings of "only" and "just" before a noun phrase."""

from toolchain.ccg.category import is_modifier
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.phrases import Phrases, is_nominal

_LONGEST_AMOUNT = 4


def mark(phrases: Phrases) -> None:
    """Give each of these words its reading, and its scope over its noun phrase."""
    for index, word in phrases.with_forms(frozenset(("only", "just"))):
        if is_nominal(word.category) and is_modifier(word.category):
            _mark_only(phrases, index, word)


def _mark_only(phrases: Phrases, index: int, word: LexicalUnit) -> None:
    """Tell "only Mary came" from "the only doctor", and from "only a child", which belittles."""
    if phrases.is_determined(index):
        if word.form == "only" and _ends_phrase(phrases, index):
            phrases.retag(index, f"{word.semtag}-SOLE")
        return
    phrase = phrases.noun_phrase(index, index + 2)
    if phrases.form(index - 1) == "not" and is_nominal(phrases.word(index - 1).category):
        phrases.silence(index - 1, index + 1)  # "Not only men" denies nothing.
        return
    if not phrase or phrase.first != index or phrases.form(index - 1) == "not":
        return
    if not phrases.give_tag(index, "XCL"):
        return
    inner = phrases.words[index + 1 : phrase.end]
    is_amount = any(each.semtag[:3] in ("QUC", "QUV", "UOM") for each in inner[:_LONGEST_AMOUNT])
    is_said_of = phrases.word(index - 1).lemma == "be" and phrases.form(index - 2) != "there"
    if is_amount or is_said_of or word.form == "just":
        phrases.retag(index, "XCL-MERE")
        return
    plural = phrases.head(phrase).pos.endswith("S") or any(
        each.form in ("and", "we", "us", "they", "them", "those", "these") for each in inner
    )
    whole = phrases.restricted(phrase)
    while (parent := phrases.parent(whole)) and parent.rule == "ba":
        if parent.children[1].rule != "conj" or phrases.form(whole.end) not in ("and", "or"):
            break
        whole, plural = parent, True
    if phrases.lift(word, whole, "XCL-AMONG" if plural else "XCL-ALONE"):
        phrases.absorb(index)


def _ends_phrase(phrases: Phrases, index: int) -> bool:
    """Whether all that describes the noun of "the only" is in the scope of "only"."""
    noun = next((node for node in phrases.around(index) if node.end > index + 1), None)
    phrase = phrases.noun_phrase(index, index + 1)
    return bool(noun and phrase and noun.end == phrases.restricted(phrase).end)
