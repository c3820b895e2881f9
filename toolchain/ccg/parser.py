"""The step that gives categories, semantic tags and a derivation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from toolchain.analysis import Choice, Notice, Sentence
from toolchain.ccg.constrained import Attempt, Demand, best_attempt
from toolchain.ccg.search import Span
from toolchain.ccg.supertagger import supertagger
from toolchain.ccg.tree import Tree, flattened
from toolchain.constraints import Constraint, Unmet

LONGEST_SENTENCE = 150
_PIECE = 40
"""A longer sentence is parsed in pieces of at most this many tokens."""


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    demands, unmet = _uncrossed(
        [Demand(c, *sentence.token_range(c.start, c.end)) for c in constraints]
    )

    trees: list[Tree] = []
    layers: dict[str, list[Choice]] = {"category": [], "semtag": []}
    pieces = list(_pieces(sentence))
    for first, end in pieces:
        inside = [
            replace(d, first=d.first - first, end=d.end - first)
            for d in demands
            if first <= d.first and d.end <= end
        ]
        if len(pieces) == 1:
            attempt, blamed = best_attempt(supertagger(model), sentence.tokens, inside)
            unmet += blamed
        else:
            attempt = Attempt(
                supertagger(model), sentence.tokens[first:end], inside, thorough=False
            )
        found, tags = attempt.result()
        trees += (_shifted(tree, first) for tree in found)
        for layer, values in tags.items():
            layers[layer] += values

    failed = {each.constraint for each in unmet}
    brackets = {(node.first, node.end) for tree in trees for node in tree.nodes()}
    for demand in demands:
        if (demand.first, demand.end) not in brackets and demand.constraint not in failed:
            unmet.append(
                Unmet(
                    demand.constraint,
                    "unsatisfiable",
                    "No rule joins these words into one constituent.",
                )
            )
    return replace(
        sentence.with_layers(**layers),
        derivation=flattened(trees),
        unmet=(*sentence.unmet, *unmet),
        warnings=(*sentence.warnings, *_warnings(sentence, trees)),
    )


def _uncrossed(demands: list[Demand]) -> tuple[list[Demand], list[Unmet]]:
    """A later span overrides one that it crosses."""
    kept: list[Demand] = []
    unmet = []
    for demand in reversed(demands):
        if any(
            a.first < b.first < a.end < b.end
            for later in kept
            for a, b in ((demand, later), (later, demand))
        ):
            unmet.append(
                Unmet(demand.constraint, "outvoted", "A later constituent crosses this one.")
            )
        else:
            kept.append(demand)
    return kept[::-1], unmet


def _pieces(sentence: Sentence) -> Iterator[Span]:
    """The whole sentence, or else short stretches that end at punctuation where they can."""
    length, first = len(sentence.tokens), 0
    while length > LONGEST_SENTENCE and length - first > _PIECE:
        ends = range(first + _PIECE, first + _PIECE // 4, -1)
        end = next((e for e in ends if sentence.tokens[e - 1].text in ",;:"), ends[0])
        yield first, end
        first = end
    yield first, length


def _shifted(tree: Tree, offset: int) -> Tree:
    if not offset:
        return tree
    children = tuple(_shifted(child, offset) for child in tree.children)
    return Tree(tree.category, tree.first + offset, tree.end + offset, tree.rule, children)


def _warnings(sentence: Sentence, trees: list[Tree]) -> list[Notice]:
    if len(trees) == 1:
        return []
    too_long = len(sentence.tokens) > LONGEST_SENTENCE
    cause = (
        f"The parser takes {LONGEST_SENTENCE} tokens at most"
        if too_long
        else "No derivation spans this sentence"
    )
    return [
        Notice(
            "fragments",
            f"{cause}, so it is in {len(trees):,} fragments.",
            sentence.start,
            sentence.end,
        )
    ]
