"""The step that gives categories, semantic tags and a derivation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from toolchain.analysis import Choice, Notice, Sentence
from toolchain.ccg.attachment import Span
from toolchain.ccg.constrained import Attempt, Demand, best_attempt
from toolchain.ccg.search import BEAMS
from toolchain.ccg.steering import steering
from toolchain.ccg.supertagger import supertagger
from toolchain.ccg.tree import Tree, flattened
from toolchain.constraints import Constraint, Unmet

LONGEST_SENTENCE = 150
_PIECE = 40
"""A longer sentence is parsed in pieces of at most this many tokens."""
_UNFOLLOWED = "The derivation could not be made to follow every corrected head."


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Parse a sentence under its corrections, and say which of them could not be met."""
    demands, unmet = _uncrossed(
        [Demand(c, *sentence.token_range(c.start, c.end)) for c in constraints]
    )

    trees: list[Tree] = []
    layers: dict[str, list[Choice]] = {"category": [], "semtag": []}
    warnings = []
    pieces = list(_pieces(sentence))
    for first, end in pieces:
        tokens = sentence.tokens[first:end]
        inside = [
            replace(d, first=d.first - first, end=d.end - first)
            for d in demands
            if first <= d.first and d.end <= end
        ]
        heads = steering(tokens)
        if len(pieces) == 1:
            attempt, blamed = best_attempt(supertagger(model), tokens, inside, heads)
            unmet += blamed
        else:
            attempt = Attempt(supertagger(model), tokens, inside, heads, BEAMS[:1])
        found, tags = attempt.result()
        if not heads.is_followed_by(found):
            warnings.append(Notice("attachment", _UNFOLLOWED, tokens[0].start, tokens[-1].end))
        trees += (_shifted(tree, first) for tree in found)
        for layer, values in tags.items():
            layers[layer] += values

    return replace(
        sentence.with_layers(**layers),
        derivation=flattened(trees),
        unmet=(*sentence.unmet, *unmet, *_unjoined(demands, unmet, trees)),
        warnings=(*sentence.warnings, *warnings, *_fragment_warnings(sentence, trees)),
    )


def _unjoined(demands: list[Demand], unmet: list[Unmet], trees: list[Tree]) -> list[Unmet]:
    """The demands that nothing has been said of yet, and that no fragment meets."""
    if not demands:
        return []
    failed = {each.constraint for each in unmet}
    brackets = {(node.first, node.end) for tree in trees for node in tree.nodes()}
    reason = "No rule joins these words into one constituent."
    return [
        Unmet(demand.constraint, "unsatisfiable", reason)
        for demand in demands
        if (demand.first, demand.end) not in brackets and demand.constraint not in failed
    ]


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
    """A piece's tree, with its tokens counted from the start of the sentence."""
    if not offset:
        return tree
    children = tuple(_shifted(child, offset) for child in tree.children)
    return Tree(tree.category, tree.first + offset, tree.end + offset, tree.rule, children)


def _fragment_warnings(sentence: Sentence, trees: list[Tree]) -> list[Notice]:
    """A warning, if the derivation is not in one piece."""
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
