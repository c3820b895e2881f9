"""PropBank's arguments as roles in the PMB's manner.

A verb lists the roles of its category's arguments, and a preposition has its own. The categories
are read off the gold trees, so nothing here depends on our parser.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from toolchain.corpora import pmb
from toolchain.corpora.propositions.frames import Usage, role_usage, verbnet_roles
from toolchain.corpora.propositions.propbank import LabelledSpan, Predicate, Propositions, propbank
from toolchain.corpora.words import Word, Words

UNKNOWN_ROLE = "?"
"""Stands in a list for an argument that is not linked to VerbNet, or is not spoken."""

_COMPLEMENTS = {"NP": "np", "ADJP": r"(s:adj\np)", "VP": r"(s:b\np)", "S": "s", "SBAR": "s"}
"""The category that a verb seeks for each kind of phrase."""
_ADVERB = r"(s\np)\(s\np)"
_MODIFIER_ROLES: dict[str, Mapping[str, str | None]] = {
    "TMP": {"": "Time", "for": "Duration", "since": "Start", "from": "Start", "until": "Finish"},
    "LOC": {"": "Location"},
    "MNR": {"": "Manner", "with": None, "by": None},
    "DIR": {"": "Path", "from": "Source", "out": "Source", "off": "Source"}
    | dict.fromkeys(("to", "into", "onto", "toward", "towards", "in", "on"), "Destination"),
    "GOL": {"for": "Beneficiary"},
    "PRP": {"for": "Goal"},
    "CAU": {"": "Causer"},
    "COM": {"with": "Co-Agent"},
    "EXT": {"by": "Extent"},
}
"""A modifier's role by its label and preposition. "" is any other, and `None` leaves it open."""
_ADVERB_ROLES = {"MNR": "Manner", "LOC": "Location", "TMP": "Time"}
_PERFECT_AUXILIARIES = ("have", "has", "had", "having", "'ve", "'d", "ve")

Roles = Mapping[str, str]
"""A roleset's role for each numbered argument."""


def propbank_roles(data: Path, split: str, usage: Usage | None = None) -> list[Words]:
    """EWT's sentences. A word whose roles PropBank gives has them, with a category and a tag.

    The `usage` of roles is by default that of the PMB's training set.
    """
    if usage is None:
        usage = role_usage(pmb.layers(data, "train").values())
    rolesets = verbnet_roles(data, usage)
    return [with_roles(sentence, rolesets) for sentence in propbank(data, split).values()]


def with_roles(sentence: Propositions, rolesets: Mapping[str, Roles]) -> Words:
    """A sentence's words, with roles on its verbs, prepositions and adverbs."""
    words = list(sentence.words)
    for predicate in sentence.predicates:
        roles = rolesets.get(predicate.roleset, {})
        is_verb = (words[predicate.index].pos or "").startswith("VB")
        if is_verb and (verb := _verb(sentence, predicate, roles)):
            words[predicate.index] = verb
        for argument in predicate.arguments:
            if marker := _marker(sentence, argument, roles, of_verb=is_verb):
                words[argument.first] = marker
    return words


def _phrase(sentence: Propositions, argument: LabelledSpan) -> str | None:
    """The label of the smallest phrase that is the argument, or of the first that begins it."""
    opening = [each for each in sentence.phrases if each.first == argument.first]
    inside = [each for each in opening if each.end <= argument.end]
    longest = max(inside, key=lambda phrase: phrase.end, default=None)
    return longest.label if longest else None


def _marker(
    sentence: Propositions, argument: LabelledSpan, roles: Roles, *, of_verb: bool
) -> Word | None:
    """The preposition that opens an argument, or the adverb that is one, with its role."""
    word, modifier = sentence.words[argument.first], argument.label.removeprefix("ARGM-")
    alone = argument.end - argument.first == 1
    if alone and of_verb and word.pos == "RB" and modifier in _ADVERB_ROLES:
        return replace(word, category=_ADVERB, semtag="IST", roles=f"[{_ADVERB_ROLES[modifier]}]")
    if alone or word.pos not in ("IN", "TO") or _phrase(sentence, argument) != "PP":
        return None
    if by_word := _MODIFIER_ROLES.get(modifier):
        role = by_word.get(word.form.lower(), by_word.get(""))
        category = f"({_ADVERB})/np" if of_verb else r"(n\n)/np"
    else:
        role, category = roles.get(argument.label), "pp/np"
    return replace(word, category=category, semtag="REL", roles=f"[{role}]") if role else None


def _verb(sentence: Propositions, predicate: Predicate, roles: Roles) -> Word | None:
    """A verb with its category and roles; `None` if they are unclear or none is linked."""
    index = predicate.index
    if not any(each.label == "VP" and each.first == index for each in sentence.phrases):
        return None
    passive = _is_passive(sentence, index)
    core = [
        each
        for each in predicate.arguments
        if each.label[3:].isdigit() and _phrase(sentence, each) in _COMPLEMENTS
    ]
    subject = _subject(sentence, core, index, passive=passive)
    # Those that have moved to the left, as in a relative clause, are taken last.
    others = sorted((each for each in core if each != subject), key=lambda each: each.end <= index)
    category = r"s:pss\np" if passive else r"s:dcl\np"
    for argument in reversed(others):
        category = f"({category})/{_sought(sentence, argument)}"
    listed = [roles.get(each.label if each else "", UNKNOWN_ROLE) for each in (*others, subject)]
    if set(listed) == {UNKNOWN_ROLE}:
        return None
    return replace(
        sentence.words[index],
        lemma=predicate.roleset.partition(".")[0].partition("_")[0],
        category=category,
        semtag="EXS",
        roles=f"[{','.join(listed)}]",
    )


def _sought(sentence: Propositions, argument: LabelledSpan) -> str:
    return _COMPLEMENTS[_phrase(sentence, argument) or ""]


def _subject(
    sentence: Propositions, core: Sequence[LabelledSpan], index: int, *, passive: bool
) -> LabelledSpan | None:
    """An active verb's `ARG0` wherever it stands, or else the nearest noun phrase before it."""
    phrases = [each for each in core if _phrase(sentence, each) == "NP"]
    before = [each for each in phrases if each.end <= index]
    if passive:
        return max(before, key=lambda each: each.end, default=None)
    if doer := next((each for each in phrases if each.label == "ARG0"), None):
        return doer
    # In "a book to read", the book is no subject.
    if sentence.words[index - 1].pos == "TO" and len(core) == 1:
        return None
    return max(before, key=lambda each: each.end, default=None)


def _is_passive(sentence: Propositions, index: int) -> bool:
    """Whether a verb is a past participle, and the nearest auxiliary above it is not "have"."""
    words = sentence.words
    if words[index].pos != "VBN":
        return False
    for phrase in sentence.phrases:
        if phrase.first < index < phrase.end:
            if phrase.label != "VP":
                break
            first = words[phrase.first]
            if first.form.lower() in _PERFECT_AUXILIARIES:
                return False
            if first.pos != "VBN" or first.form.lower() == "been":
                break
    return True
