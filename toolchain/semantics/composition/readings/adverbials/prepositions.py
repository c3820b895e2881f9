"""The readings of prepositions, and of the phrases that act as one."""

from itertools import pairwise

from toolchain.ccg.category import Category, Functor, arguments, is_modifier, target
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.composition.readings.adverbials import spatiotemporal
from toolchain.semantics.composition.readings.adverbials.context import (
    Context,
    by_word,
    is_adverbial,
)
from toolchain.semantics.signature import word_class_of

_ROLES = by_word(
    {
        "Start": "since",
        "Finish": "until till",
        "Duration": "during",
        "Causer": "because~of due~to",
        "Source": "according~to",
    }
)
"""The prepositions that have one role, unless their object is a date."""
_OTHERS = by_word(
    {
        "BUT-DESPITE": "despite notwithstanding",
        "NOT-EXCEPT": "except excepting excluding but",
        "NOT-INSTEAD": "instead~of rather~than",
        "NOT-WITHOUT": "without",
        "REL-UNLIKE": "unlike",
    }
)
_BEFORE_GERUNDS = by_word(
    {"REL-BEFORE": "before", "REL-AFTER": "after upon since", "REL-DURING": "while whilst when"}
)
_SYNONYMS = by_word(
    {
        "prior to": "prior~to previous~to",
        "except": "except~for other~than",
        "near": "close~to",
        "in": "as~of",
        "because of": "owing~to thanks~to",
        "outside": "outside~of",
        "inside": "inside~of",
    }
)
_QUANTIFIERS = frozenset("all everyone everybody everything nobody nothing none one".split())
"""After these, "but" is "except"."""
_AROUND_NOUNS = {"spite": "BUT-DESPITE", "case": "SUB-CASE"}
_EXAMPLES = ("including", "such as")


def mark(context: Context) -> None:
    """Give each preposition its reading and its role."""
    _mark_replacing_conjunctions(context)
    for index, word in context.unread():
        if not isinstance(word.category, Functor) or word.pos.startswith(("NN", "VBD", "VBZ")):
            continue
        sought, result = word.category.argument, word.category.result
        word = _as_one_word(context, index)
        if word.form in _OTHERS:
            _mark_other(context, index, word)
        elif is_verb_phrase(sought) and target(sought).feature == "ng":
            _mark_before_gerund(context, index, word)
        elif word.form == "according to":
            _mark_source(context, index)
        elif word.semtag in ("REL", "ALT", "AND") and str(sought) == "pp":
            _mark_before_phrase(context, index, word)
        elif word.form == "no" and context.form(index + 1) == "matter":
            _mark_no_matter(context, index)
        elif word.form == "using" and is_adverbial(word.category):
            context.give_role(index, "Theme")
        elif word.form == "in" and context.form(index + 1) in _AROUND_NOUNS:
            _mark_around_noun(context, index)
        elif str(sought) in ("np", "n") and _is_phrase_or_modifier(result):
            _mark_preposition(context, index, word)


def _mark_replacing_conjunctions(context: Context) -> None:
    """Read "rather than" as "and not" where it joins two phrases: "an asset rather than a cost"."""
    for index, (first, last) in enumerate(pairwise(context.words)):
        if _OTHERS.get(last.form) == "NOT-INSTEAD" and str(last.category) == "conj":
            for each, word in ((index, first), (index + 1, last)):
                if context.allows(each, "NOT"):
                    context.words[each] = word._replace(semtag="NOT-INSTEAD")


def _is_phrase_or_modifier(category: Category) -> bool:
    return str(category) == "pp" or any(map(is_modifier, arguments(category)))


def _as_one_word(context: Context, index: int) -> LexicalUnit:
    """A preposition, in the form that the tables have for it.

    It takes in the word before it, so that "except for" is read as "except".
    """
    word = context.words[index]
    same = _SYNONYMS.get(f"{context.form(index - 1)} {context.form(index)}")
    if not same or not context.allows(index - 1, "REL"):
        return word
    first = context.words[index - 1]
    if not is_modifier(first.category) and not is_modifier(_result(first.category)):
        return word
    context.absorb(index - 1)
    context.words[index] = word._replace(span=(first.span[0], word.span[1]))
    return word._replace(form=same)


def _result(category: Category) -> Category:
    return category.result if isinstance(category, Functor) else category


def _mark_before_phrase(context: Context, index: int, word: LexicalUnit) -> None:
    """Keep the content of a verb or an adverb before a preposition: "based on", "back to"."""
    if word.pos in ("VBN", "VBG"):
        context.retag(index, "EXS")
    elif (
        word_class_of(word.sense) == "r"
        and f"{word.form} {context.form(index + 1)}" not in _SYNONYMS
    ):
        context.retag(index, "IST-DIRECTION")


def _mark_around_noun(context: Context, index: int) -> None:
    """Read "in spite of" as "despite", with no spite in it, and "in case of" as "if"."""
    reading = _AROUND_NOUNS[context.form(index + 1)]
    if context.form(index + 2) == "of" and context.retag(index, reading):
        context.absorb(index + 1)
        context.give_role(index + 2, "Equal")


def _mark_no_matter(context: Context, index: int) -> None:
    """Read "no matter" as "regardless of", which denies nothing."""
    if context.retag(index, "NOT-REGARDLESS"):
        context.give_sense(index + 1, "entity.n.01")


def _mark_other(context: Context, index: int, word: LexicalUnit) -> None:
    """Give its reading to a preposition that is more than a role."""
    reading = _OTHERS[word.form]
    if word.form == "but" and word.semtag != "NOT" and context.form(index - 1) not in _QUANTIFIERS:
        return
    if reading == "NOT-EXCEPT" and context.negations(index)[:1] not in ([], [index]):
        reading = "NOT-EXCEPT-NOT"
    if context.retag(index, reading) and reading == "NOT-INSTEAD":
        # What is replaced is denied the role of what replaces it, which comes last before it.
        givers = [w for w in context.words[: index - 1] if w.pos.startswith(("VB", "IN", "TO"))]
        if givers and givers[-1].roles and not _is_nominal(context, index):
            context.give_role(index, givers[-1].roles[0])


def _is_nominal(context: Context, index: int) -> bool:
    """Whether a preposition of two words modifies a noun."""
    return any(
        target(word.category).base in ("n", "np") for word in context.words[index - 1 : index + 1]
    )


def _mark_before_gerund(context: Context, index: int, word: LexicalUnit) -> None:
    """Order two events, as in "left after eating", or make one the means of the other."""
    if word.form in _BEFORE_GERUNDS and is_adverbial(word.category):
        context.retag(index, _BEFORE_GERUNDS[word.form])
    elif word.form == "by" and word.roles in ((), ("Theme",), ("Agent",)):
        context.give_role(index, "Manner")


def _mark_source(context: Context, index: int) -> None:
    """What holds according to someone is not asserted. What runs according to plan does run."""
    set_off = not context.form(index - 2).isalnum()
    context.give_role(index, "Source")
    if set_off and context.retag(index, "REL-ACCORDING"):
        return
    first = index - 1
    if set_off and context.words[first].semtag == PART:
        context.retag(index, "REL")
        context.retag(first, "IST-ACCORDING")


def _mark_preposition(context: Context, index: int, word: LexicalUnit) -> None:
    """Give its reading to a preposition that takes a noun phrase."""
    form, nominal = word.form, target(word.category).base in ("n", "np")
    if form in _EXAMPLES and context.retag(index, "REL"):
        context.give_role(index, "Participant" if is_adverbial(word.category) else "Sub")
    elif form == "like" and nominal:
        context.retag(index, "REL-LIKE")
    elif form in _ROLES:
        context.give_role(index, _ROLES[form])
        if _ROLES[form] == "Causer":
            _mark_cause(context, index)
    spatiotemporal.mark(context, index, word)


def _mark_cause(context: Context, index: int) -> None:
    """A cause that opens a negative clause explains it, and is no part of what is denied."""
    phrase = next(
        (node for node in context.around(index) if node.first < index < node.end - 1), None
    )
    if phrase and phrase.first == 0 and context.outscopes_negation(index, phrase.end):
        carrier = index if is_adverbial(context.words[index].category) else index - 1
        if "roles" not in context.words[index].corrected and context.retag(carrier, "SUB-CAUSE"):
            context.give_role(index, "Participant")
