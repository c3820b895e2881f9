"""The readings of a "not" that denies less than its clause, and of denials without one."""

from toolchain.ccg.category import Functor, is_modifier
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.adverbials.context import Context

_ASKING = ("whether", "if")
_OF_THE_CLAUSE = frozenset(
    "only merely simply necessarily really exactly nearly usually entirely completely".split()
)
"""A "not" before one of these denies its clause, or has a reading together with it."""


def mark(context: Context) -> None:
    """Give each of these words its reading."""
    for index, word in context.unread():
        following = context.form(index + 1)
        if (word.form, following) == ("or", "not"):
            _mark_or_not(context, index)
        elif word.form == "not" and _modifies_modifier(word):
            _mark_narrow(context, index)
        elif (word.form, following) == ("yet", "to") and index:
            if context.words[index - 1].lemma in ("have", "be"):
                context.retag(index, "NOT-YET")  # One who has yet to reply has not replied.
        elif word.form == "than" and any(w.form == "rather" for w in context.words[:index]):
            _mark_dispreferred(context, index, word)


def _modifies_modifier(word: LexicalUnit) -> bool:
    category = word.category
    return isinstance(category, Functor) and is_modifier(category) and is_modifier(category.result)


def _mark_or_not(context: Context, index: int) -> None:
    """A question asks no more with "or not"."""
    if context.form(index - 1) == "whether":
        context.join(index - 1, index + 2, index - 1, context.words[index - 1].semtag)
    elif any(word.form in _ASKING for word in context.words[:index]):
        node = context.constituent(index, index + 2)
        if node and node.rule != "conj" and is_modifier(node.category):
            context.join(index, index + 2, index, PART)


def _mark_narrow(context: Context, index: int) -> None:
    """One who won "not surprisingly", or "not because he cheated", did win."""
    following = context.form(index + 1)
    if following == "because":
        if context.allows(index, "NOT") and context.retag(index + 1, "SUB-DENIED"):
            context.absorb(index)
    elif following == "far" or (following.endswith("ly") and following not in _OF_THE_CLAUSE):
        # In "did not fully agree", the "not" belongs to the auxiliary.
        follows_auxiliary = index and context.words[index - 1].deprel in ("aux", "aux:pass", "cop")
        if not follows_auxiliary:
            context.retag(index, "NOT-ADVERB")


def _mark_dispreferred(context: Context, index: int, word: LexicalUnit) -> None:
    """One who would rather walk than drive does not drive."""
    if context.form(index - 1) == "rather" or not context.allows(index, "NOT"):
        return
    if not any(each.lemma in ("would", "'d", "’d") for each in context.words[:index]):
        return
    if str(word.category) == "conj":
        context.words[index] = word._replace(semtag="NOT-INSTEAD")
    else:
        context.retag(index, "NOT-INSTEAD")
