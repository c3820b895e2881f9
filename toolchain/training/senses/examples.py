"""What a sentence teaches of senses and roles, worked out once from its corpus's own labels."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from toolchain.corpora.propositions.roles import UNKNOWN_ROLE
from toolchain.corpora.words import Word, Words
from toolchain.errors import InputError
from toolchain.inference.words import Floats
from toolchain.lexicon.morphology import lemmas_of
from toolchain.lexicon.wordnet import SENSE
from toolchain.semantics.senses.candidates import (
    CLASS_OF_POS,
    NAME_TAGS,
    Candidates,
    Tagged,
    wordnet_spelling,
)
from toolchain.semantics.senses.sentence_candidates import all_candidates
from toolchain.semantics.senses.slots import ANY_LIST, Slot, slots_of
from toolchain.semantics.signature import role_list, spelled_roles

_POS_OF_CLASS = {word_class: pos for pos, word_class in CLASS_OF_POS.items() if pos != "CD"}
_NO_PLURAL_ENDINGS = ("ss", "us", "is", "as")

Priors = Callable[[Candidates], Sequence[float]]
FilledSlots = tuple[tuple[Slot, ...], tuple[str, ...]]


class Example(NamedTuple):
    """A sentence's candidates and slots, with the right answers."""

    candidates: list[Sequence[Candidates]]
    """For each word. Empty where they teach nothing."""
    priors: Floats
    right: NDArray[np.bool_]
    """For each candidate. A word may have none that is known to be right, or several."""
    slots: list[tuple[Slot, ...]]
    """For each word, those whose roles are known."""
    roles: list[str]
    """For each slot, spelled as a list."""


def example_of(gold: Words, priors: Priors) -> Example:
    """Find a sentence's candidates and slots. A word that only has roles keeps its candidates."""
    filled = [_filled_slots(word.category, word.semtag, word.roles) for word in gold]
    found = all_candidates([_tagged(word) for word in gold])
    right: list[bool] = []
    for index, word in enumerate(gold):
        if not found[index]:
            continue
        wanted = (word.sense or "").split()
        marks = [sense in wanted for group in found[index] for sense in group.senses]
        if filled[index][0] or (any(marks) and not all(marks)):
            right += marks
        else:
            found[index] = ()
    return Example(
        found,
        np.array([each for own in found for group in own for each in priors(group)], np.float32),
        np.array(right, np.bool_),
        [slots for slots, _ in filled],
        [role for _, roles in filled for role in roles],
    )


def _tagged(word: Word) -> Tagged:
    """A corpus that has no lemmas or Penn tags implies them by its senses."""
    lemma, pos = word.lemma or "", word.pos or ""
    if not lemma and word.sense and word.semtag not in NAME_TAGS:
        lemma, pos = _lemma_and_pos(word.form, word.sense)
    # Without a lemma, a word is not looked up.
    pos = pos if lemma or word.semtag in NAME_TAGS else ""
    lemma = lemma or word.form.lower()
    return Tagged(word.form, lemma, pos, word.entity or "", word.semtag or "", word.category or "")


@lru_cache(100_000)
def _lemma_and_pos(form: str, sense: str) -> tuple[str, str]:
    """The lemma that our lemmatizer should give a word with this sense, and its class's tag."""
    match = SENSE.fullmatch(sense)
    if not match:
        return "", ""
    own, word_class, form = match["lemma"], match["word_class"], wordnet_spelling(form)
    lemmas, pos = lemmas_of(form, word_class), _POS_OF_CLASS[word_class]
    if "_" in form:
        return own, pos
    # "Years" has senses of its own, but they must compete with those of "year".
    if word_class == "n" and lemmas and not form.endswith(_NO_PLURAL_ENDINGS) and form[-1] == "s":
        return own if own != form and own in lemmas else lemmas[0], pos
    listed = (lemma for lemma in lemmas if lemma in (own, *own.split("_")))
    return next(listed, form if "_" in own else own), pos


@lru_cache(100_000)
def _filled_slots(category: str | None, semtag: str | None, roles: str | None) -> FilledSlots:
    """A word's slots whose roles are known, and those roles."""
    pairs = (
        list(_slots_with_roles(category, semtag, roles)) if category and semtag and roles else []
    )
    return tuple(slot for slot, _ in pairs), tuple(role for _, role in pairs)


def _slots_with_roles(category: str, semtag: str, roles: str) -> Iterator[tuple[Slot, str]]:
    """A few gold lists do not fit their category, or have a role that the signature lacks."""
    slots = slots_of(category, semtag)
    fillers = (roles,) if slots and slots[0].function == ANY_LIST else role_list(roles)
    if len(fillers) != len(slots):
        return
    for slot, filler in zip(slots, fillers, strict=True):
        if filler != UNKNOWN_ROLE:
            with suppress(InputError):
                yield slot, spelled_roles(filler)
