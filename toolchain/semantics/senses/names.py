"""Which neighbouring words are one name."""

from collections.abc import Sequence

from toolchain.semantics.senses.candidates import NAME_TAGS, Tagged

_NAME_ENTITIES = ("I-PER", "I-ORG", "I-LOC")


def name_spans(words: Sequence[Tagged]) -> list[range]:
    """An entity is one name, and so is a run of names of one kind that each modify the next."""
    spans: list[range] = []
    for index, word in enumerate(words):
        previous = words[index - 1]
        open_span = bool(spans) and spans[-1].stop == index
        compound = (
            previous.semtag == word.semtag != "GPO"
            and previous.category == "n/n"
            and word.entity[0] != "B"
        )
        if open_span and (word.entity in _NAME_ENTITIES or compound):
            spans[-1] = range(spans[-1].start, index + 1)
        elif word.semtag in NAME_TAGS or any(
            w.entity in _NAME_ENTITIES for w in words[index + 1 : index + 2]
        ):
            spans.append(range(index, index + 1))
    return [span for span in spans if any(words[index].semtag in NAME_TAGS for index in span)]


def name_head(words: Sequence[Tagged], span: range) -> int:
    """The word that carries the name's sense and symbol: its first noun that modifies no other."""
    return next(
        (i for i in span if words[i].category in ("n", "np", "n/pp", "(n/pp)/pp")), span[-1]
    )


def name_tag(words: Sequence[Tagged], span: range) -> str:
    order = [name_head(words, span), *reversed(span)]
    return next(words[index].semtag for index in order if words[index].semtag in NAME_TAGS)
