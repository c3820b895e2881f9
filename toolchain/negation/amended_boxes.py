"""What amendments have done to a sentence's negated boxes, which the negation layers follow."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.drs import Clause, Span
from toolchain.negation.cues import Cue
from toolchain.semantics.signature import RELATIONS, SUBORDINATING, word_class_of


class AmendedNegations(NamedTuple):
    """The tokens whose negated boxes are not as they were composed, by index."""

    added: tuple[tuple[int, ...], ...] = ()
    """The tokens of each word that opens one now."""
    removed: frozenset[int] = frozenset()
    rescoped: frozenset[int] = frozenset()
    """Those whose box is new, or has other words in it."""

    def cues(self, found: Sequence[Cue]) -> list[Cue]:
        """The cues that the rules found, without the removed ones and with the added ones."""
        kept = [cue for cue in found if self.removed.isdisjoint(cue.tokens)]
        taken = {index for cue in kept for index in cue.tokens}
        return kept + [Cue(tokens) for tokens in self.added if taken.isdisjoint(tokens)]


def amended_negations(sentence: Sentence) -> AmendedNegations:
    """Compare a sentence's negated boxes with those that it had before its amendments."""
    if not (sentence.drs and sentence.drs.amendments):
        return AmendedNegations()
    before, after = _negated_words(sentence.drs.composed), _negated_words(sentence.drs.clauses)

    def tokens(word: Span) -> tuple[int, ...]:
        return tuple(range(*sentence.token_range(*word)))

    return AmendedNegations(
        tuple(tokens(word) for word in after if word not in before),
        frozenset(index for word in before if word not in after for index in tokens(word)),
        frozenset(index for w in after if after[w] != before.get(w) for index in tokens(w)),
    )


def _negated_words(clauses: Sequence[Clause]) -> dict[Span, set[Span]]:
    """For each word that opens a negated box, the words of the concepts within it."""
    inner, words = defaultdict[str, list[str]](list), defaultdict[str, set[Span]](set)
    for box, operator, arguments, spans in clauses:
        if operator in SUBORDINATING and operator not in RELATIONS:
            inner[box] += arguments
        elif word_class_of(operator):
            words[box].update(spans[:1])
    negated: dict[Span, set[Span]] = {}
    for _, operator, arguments, spans in clauses:
        if operator == "NEGATION" and spans:
            boxes = list(arguments)
            for box in boxes:
                boxes += inner[box]
            negated.setdefault(spans[0], set()).update(*(words[box] for box in boxes))
    return negated
