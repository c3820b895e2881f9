"""Which neighbouring words are one name."""

from collections.abc import Sequence

from toolchain.lexicon.morphology import base_forms
from toolchain.semantics.senses.candidates import NAME_TAGS, Tagged

_CONTINUING = ("I-PER", "I-ORG", "I-LOC")
_HEAD_CATEGORIES = ("n", "np", "n/pp", "(n/pp)/pp")


def name_spans(words: Sequence[Tagged]) -> list[range]:
    """Find the names: each entity, and each run of names of one kind that modify the next."""
    spans: list[range] = []
    for index, word in enumerate(words):
        after_name = bool(spans) and spans[-1].stop == index
        before_more = index + 1 < len(words) and words[index + 1].entity in _CONTINUING
        if after_name and (word.entity in _CONTINUING or _is_compound(words[index - 1], word)):
            spans[-1] = range(spans[-1].start, index + 1)
        elif word.semtag in NAME_TAGS or before_more:
            spans.append(range(index, index + 1))
    names: list[range] = []
    for span in (span for span in spans if any(words[i].semtag in NAME_TAGS for i in span)):
        if names and _is_one_name(words, names[-1], span):
            names[-1] = range(names[-1].start, span.stop)
        else:
            names.append(span)
    return names


def _is_one_name(words: Sequence[Tagged], first: range, second: range) -> bool:
    """Whether WordNet has two names and their "of" as one: "United States of America"."""
    between = [word.form for word in words[first.stop : second.start]]
    whole = words[first.start : second.stop]
    if between != ["of"] or any("entity" in word.corrected for word in whole):
        return False
    return "_".join(word.spellings[1] for word in whole) in base_forms("n")


def _is_compound(first: Tagged, second: Tagged) -> bool:
    """Whether one word modifies another of its kind that begins no entity."""
    same_kind = first.semtag == second.semtag != "GPO"
    return same_kind and first.category == "n/n" and not second.entity.startswith("B")


def name_head(words: Sequence[Tagged], span: range) -> int:
    """The word that carries the name's sense and symbol: its first noun that modifies no other."""
    return next((index for index in span if words[index].category in _HEAD_CATEGORIES), span[-1])


def name_tag(words: Sequence[Tagged], span: range) -> str:
    """The semantic tag of a whole name: that of its head, or else of its last word with one."""
    order = [name_head(words, span), *reversed(span)]
    return next(words[index].semtag for index in order if words[index].semtag in NAME_TAGS)
