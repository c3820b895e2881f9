"""Amendments in plain words."""

from collections.abc import Callable

from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.semantics.amendments.notation import (
    ATTACHMENT,
    BOX,
    CONCEPT,
    MAIN,
    REMOVED,
    ROLE,
    Amendment,
    Anchor,
    Slot,
    parsed,
)
from toolchain.semantics.signature import COMPARISONS

Words = Callable[[Span], str | None]
"""Gives the text of a span, if it is known."""

_LONGEST_WORD = 40
_SORTS = {"x": "referent", "e": "event", "s": "state", "t": "time", "b": "box"}
_ORDINALS = {"1": "", "2": "second ", "3": "third "}


def described(constraint: Constraint, text: str) -> str:
    """A sentence that says what an amendment of this text does.

    >>> described(Constraint("drs_role", 5, 9, "e 0:4/x = Agent"), "Mary sang.")
    '“Mary” is the Agent of “sang”.'
    """
    amendment = parsed(constraint)

    def words(span: Span) -> str:
        return text[slice(*span)]

    if amendment.layer == ROLE:
        sentence = _role(amendment, words)
    elif amendment.layer == CONCEPT:
        sentence = _concept(amendment, words)
    elif amendment.layer == BOX:
        sentence = _box(amendment, words)
    else:
        box = named(amendment.arguments[0], words)
        if amendment.layer == ATTACHMENT:
            sentence = (
                f"the sentence with {_quoted(amendment.slot.anchor, words)} attaches to {box}"
            )
        else:
            sentence = f"{_part(amendment.slot, words)} is in {box}"
    return f"{sentence[0].upper()}{sentence[1:]}."


def named(thing: Anchor | str, words: Words) -> str:
    """A referent or a box in full, such as: the second referent of “farmer”."""
    if isinstance(thing, str):
        return thing
    if thing == MAIN:
        return "the main box"
    word = _quoted(thing, words)
    if thing.tag == MAIN.tag:
        return f"the sentence with {word}"
    sort, number = _SORTS[thing.tag[0]], thing.tag[1:].lstrip("+") or "1"
    kind = f"{_ORDINALS[number]}{sort}" if number in _ORDINALS else f"{sort} {number}"
    return f"the {kind} added at {word}" if thing.is_added else f"the {kind} of {word}"


def _quoted(anchor: Anchor, words: Words) -> str:
    word = " ".join((words(anchor.word) or "").split())[:_LONGEST_WORD]
    return f"“{word}”" if word else "a word"


def _briefly(thing: Anchor | str, words: Words) -> str:
    """A word's first thing, event or state by the word alone, and anything else in full."""
    is_plain = isinstance(thing, Anchor) and thing.tag in ("x", "e", "s")
    return _quoted(thing, words) if isinstance(thing, Anchor) and is_plain else named(thing, words)


def _part(slot: Slot, words: Words) -> str:
    """What is in a slot."""
    own = _briefly(slot.anchor, words)
    if isinstance(slot.other, Anchor):
        return f"the role from {own} to {_briefly(slot.other, words)}"
    if slot.other:
        return f"the {slot.other} of {own}"
    if slot.number:
        return f"the {_ORDINALS.get(str(slot.number), 'further ')}concept of {own}"
    return named(slot.anchor, words)


def _role(role: Amendment, words: Words) -> str:
    if role.label == REMOVED:
        return f"{_part(role.slot, words)} is removed"
    first, second = (_briefly(end, words) for end in role.ends)
    if role.label in COMPARISONS:
        said = f"{first} {COMPARISONS[role.label]} {second} ({role.label})"
    else:
        said = f"{second} is the {role.label} of {first}"
    if role.arguments and isinstance(role.slot.other, Anchor):
        return f"{said}, in place of {_part(role.slot, words)}"
    return said


def _concept(concept: Amendment, words: Words) -> str:
    if concept.label == REMOVED:
        return f"{_part(concept.slot, words)} is removed"
    if concept.creates:
        word, box = _quoted(concept.slot.anchor, words), named(concept.arguments[0], words)
        return f"{word} adds {concept.label} to {box}"
    return f"{_part(concept.slot, words)} is {concept.label}"


def _box(box: Amendment, words: Words) -> str:
    if box.label == REMOVED:
        return f"{named(box.slot.anchor, words)} is removed, and its contents stay"
    if box.creates:
        word, parent = _quoted(box.slot.anchor, words), named(box.arguments[0], words)
        return f"{word} opens a box for {box.label} in {parent}"
    return f"{named(box.slot.anchor, words)} is labelled {box.label}"
