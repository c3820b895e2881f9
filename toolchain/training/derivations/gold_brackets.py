"""The brackets of a Penn Treebank tree that a CCG derivation has no reason to cross."""

from collections.abc import Iterable, Iterator

from toolchain.ccg.attachment import Brackets, Span, SpanTable
from toolchain.corpora.propositions.propbank import LabelledSpan, Propositions
from toolchain.corpora.words import Words

PUNCTUATION_TAGS = frozenset([".", ",", ":", "``", "''", "-LRB-", "-RRB-", "HYPH", "NFP"])

_FINITE_TAGS = ("VBD", "VBZ", "VBP", "MD")
_VERB_TAGS = (*_FINITE_TAGS, "VB", "VBG", "VBN")
_NOUN_MODIFIERS = ("PP", "SBAR", "VP", "S", "ADJP", "ADVP", "RRC", "NP")


def shared_brackets(sentence: Propositions) -> list[Span]:
    """Leave out the three kinds of phrase that the PMB's conventions cut through.

    | Treebank | CCG |
    |---|---|
    | [the man] [in the moon] | the [man in the moon] |
    | made [her cry] | [made her] cry |
    | [how many] foxes | how [many foxes] |
    """
    return [
        (child.first, child.end)
        for parent, children in _families(sentence.phrases)
        for child in _shared_children(sentence.words, parent, children)
    ]


def _families(phrases: Iterable[LabelledSpan]) -> Iterator[tuple[LabelledSpan, list[LabelledSpan]]]:
    """Each phrase with the phrases right below it."""
    waiting: list[LabelledSpan] = []
    for phrase in phrases:
        yield phrase, [each for each in waiting if each.first >= phrase.first]
        waiting = [*(each for each in waiting if each.first < phrase.first), phrase]


def _shared_children(
    words: Words, parent: LabelledSpan, children: list[LabelledSpan]
) -> Iterator[LabelledSpan]:
    labels_at = {child.first: child.label for child in children}
    for child in children:
        inside = words[child.first : child.end]
        modified = (
            parent.label == child.label == "NP"
            and labels_at.get(child.end) in _NOUN_MODIFIERS
            and inside[-1].pos != "POS"
        )
        first_verb = next((w.pos for w in inside if w.pos in _VERB_TAGS), None)
        small_clause = child.label == "S" and first_verb not in _FINITE_TAGS
        if not (modified or (small_clause and parent.label != "S") or child.label == "WHADJP"):
            yield child


def crossing(words: Words, brackets: Iterable[Span]) -> SpanTable:
    """The spans that cross one of these brackets, punctuation aside."""
    table = Brackets([word.pos not in PUNCTUATION_TAGS for word in words])
    for first, end in brackets:
        table.keep_whole(first, end)
    return table.ruled_out()
