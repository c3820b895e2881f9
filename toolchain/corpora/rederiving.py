"""Builds a tree over given categories with our own rules, keeping what it can of old brackets."""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from toolchain.ccg.category import is_punctuation, parse, target
from toolchain.ccg.grammar import Grammar
from toolchain.ccg.search import BEAMS, Scores, Search
from toolchain.ccg.tree import Tree
from toolchain.corpora.pmb import Brackets, Parsed

_OLD_BRACKET_SCORE = 3.0


def rederived(sentences: Sequence[Parsed]) -> list[Parsed]:
    """The sentences with new brackets, or with none where the rules license no tree."""
    lexical = {word.category for sentence in sentences for word in sentence.words if word.category}
    grammar = Grammar(map(parse, sorted(lexical)))
    return [Parsed(sentence.words, _brackets(sentence, grammar)) for sentence in sentences]


def _brackets(sentence: Parsed, grammar: Grammar) -> Brackets | None:
    """Parse the words alone, favouring the old brackets, and then put the punctuation back."""
    categories = [parse(word.category or "") for word in sentence.words]
    kept = [index for index, category in enumerate(categories) if not is_punctuation(category)]
    if not kept:
        return None
    spans = np.zeros((len(kept), len(kept) + 1), np.float32)
    for first, end in sentence.brackets or ():
        if (start := bisect_left(kept, first)) < len(kept):
            spans[start, bisect_left(kept, end)] = _OLD_BRACKET_SCORE
    supertags = np.full((len(kept), len(grammar.categories)), -np.inf, np.float32)
    supertags[range(len(kept)), [grammar.ids[categories[index]] for index in kept]] = 0
    tree = Search(grammar, Scores(supertags, spans)).spanning(BEAMS[-1:])
    return _with_punctuation(tree, kept, list(map(str, categories))) if tree else None


def _with_punctuation(tree: Tree, kept: list[int], categories: list[str]) -> Brackets:
    """Put the marks back as the PMB has them: high, but those that end the sentence low."""
    found = set()

    def place(node: Tree, first: int, end: int) -> None:
        """`node` is to cover the words from `first` up to `end`, with marks at its edges."""
        own_first, own_end = kept[node.first], kept[node.end - 1] + 1
        sinks = (
            end == len(categories) and len(node.children) == 2 and not _is_noun(node.children[1])
        )
        for inner_end in range(end, own_end, -1) if not sinks else []:
            found.add((first, inner_end))
            end = inner_end - 1
        found.update((inner_first, end) for inner_first in range(first, own_first + 1))
        if len(node.children) == 1:
            place(node.children[0], own_first, end)
        elif node.children:
            left, right = node.children
            between = range(kept[left.end - 1] + 1, kept[right.first])
            middle = next((index for index in between if categories[index] == "lrb"), between.stop)
            place(left, own_first, middle)
            place(right, middle, end)

    place(tree, 0, len(categories))
    return frozenset((first, end) for first, end in found if end - first > 1)


def _is_noun(node: Tree) -> bool:
    return target(node.category).base == "n"
