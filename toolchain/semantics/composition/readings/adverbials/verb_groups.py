"""The readings of auxiliaries. A verb group has one tense, and a modal may outscope "not"."""

from toolchain.ccg.category import Functor, target
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.composition.readings.adverbials.context import Context, by_word

_MODALS = by_word(
    {
        "POS": "can ca could may might",
        "NEC": "must should ought",
        "FUT": "will wo 'll ’ll shall sha",
    }
)
_OUTSCOPING_MODALS = ("must", "should", "may", "might", "ought")
"""The modals that take scope over a "not" that follows them, as "can" does not."""


def mark(context: Context) -> None:
    """Give each auxiliary its reading."""
    for index, word in context.unread():
        if word.pos == "MD" and word.form in _MODALS and _takes_verb(word):
            context.retag(index, _MODALS[word.form])
        if word.form in _OUTSCOPING_MODALS:
            _take_in_not(context, index)
        elif word.semtag == "FUT" and word.form == "going":
            _mark_going_to(context, index)
        elif word.pos == "MD" and context.words[index].semtag == "FUT":
            _mark_future_perfect(context, index, word)
            _mark_dated_would(context, index)


def _takes_verb(word: LexicalUnit) -> bool:
    return isinstance(word.category, Functor) and is_verb_phrase(word.category.argument)


def _take_in_not(context: Context, index: int) -> None:
    """Give "must" scope over the "not" that follows it, or that follows its adverb."""
    word = context.words[index]
    for later in range(index + 1, min(index + 3, len(context.words))):
        following = context.words[later]
        if following.semtag == "NOT" and following.pos == "RB" and not following.term:
            if word.semtag in ("POS", "NEC") and context.form(later) != "longer":
                context.words[index] = word._replace(semtag=f"{word.semtag}-NOT")
                context.absorb(later)
            return
        if not following.pos.startswith("RB"):
            return


def _neighbouring_verb(context: Context, indices: range) -> int | None:
    """The first of some words that is no adverb or pronoun, if it is a verb."""
    index = next((i for i in indices if not context.words[i].pos.startswith(("RB", "PRP"))), None)
    return index if index is not None and context.words[index].pos.startswith("VB") else None


def _mark_going_to(context: Context, index: int) -> None:
    """What is going to happen is future, and what was going to happen need never have."""
    auxiliary = _neighbouring_verb(context, range(index - 1, -1, -1))
    if auxiliary is None or context.words[auxiliary].lemma != "be":
        return
    if context.words[auxiliary].semtag == "PST":
        context.retag(index, "POS")
    elif context.allows(auxiliary, "NOW"):
        context.absorb(auxiliary)


def _mark_future_perfect(context: Context, index: int, word: LexicalUnit) -> None:
    """What will have happened is future, and what would have happened is not asserted."""
    perfect = _neighbouring_verb(context, range(index + 1, len(context.words)))
    if perfect is None:
        return
    have = context.words[perfect]
    if not isinstance(have.category, Functor) or target(have.category.argument).feature != "pt":
        return
    if word.form in _MODALS:
        context.absorb(perfect)
    else:
        is_inverted = context.form(0) in ("had", "were")
        conditional = is_inverted or any(each.form in ("if", "unless") for each in context.words)
        context.retag(index, "NIL" if conditional else "NEC")
        _take_in_not(context, index)


def _mark_dated_would(context: Context, index: int) -> None:
    """What would happen in 1949 is in the future of a story, and its year says when."""
    word = context.words[index]
    dates = (context.words[i].semtag in ("YOC", "DEC") for i in context.clause(index))
    if word.form == "would" and word.semtag == "FUT" and any(dates):
        context.retag(index, "NIL")
