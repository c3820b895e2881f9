"""A query, ready to be run on sentences."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import regex

from annotation.search.conditions import SECONDS_A_MATCH, Condition, comparison
from annotation.search.index import Needs
from annotation.search.searched import Searched
from annotation.search.terms import folded, phrase_terms, pieces
from toolchain.layers.declarations import Layer


class Match(NamedTuple):
    """The tokens that a pattern matched in a sentence, by their indices."""

    first: int
    end: int
    target: int | None = None
    """The token that the query marks with @."""


@dataclass(frozen=True)
class Pattern:
    """A function that finds a query's matches in a sentence, and what the index must find first."""

    matches: Callable[[Searched], Iterator[Match]]
    needs: Needs


def phrase(words: str) -> Pattern:
    """A pattern for whole tokens that spell these words, in any case, and however they are cut.

    It searches the sentence written with a newline before each token, or a tab where a token
    touches the one before it.
    """
    letters = (r"\t?".join(map(regex.escape, word)) for word in folded(words).split())
    pattern = regex.compile(r"(?<=[\t\n])" + r"[ \t\n]".join(letters) + r"(?=[\t\n])")

    def matches(sentence: Searched) -> Iterator[Match]:
        tokens = sentence.tokens
        glued = [False, *(left["end"] == right["start"] for left, right in pairwise(tokens))]
        parts = [
            ("\t" if glue else "\n") + folded(form)
            for glue, form in zip(glued, sentence.forms, strict=True)
        ]
        index = {at: n for n, at in enumerate(accumulate(map(len, parts), initial=0))}
        for match in pattern.finditer("".join(parts) + "\n", overlapped=True):
            yield Match(index[match.start() - 1], index[match.end()])

    return Pattern(matches, [frozenset([term]) for term in phrase_terms(pieces(words))])


def sequence(expression: str, conditions: Sequence[Condition], needs: Needs) -> Pattern:
    """A pattern that runs a regular expression over tokens instead of characters.

    Each token is spelled as `<` and then a digit for each condition, 1 if it holds. With two
    conditions, `<10<01` is a token that meets the first and one that meets the second.
    """
    pattern, size = regex.compile(f"(?=<)(?:{expression})"), 1 + len(conditions)

    def matches(sentence: Searched) -> Iterator[Match]:
        columns = [condition.holds(sentence) for condition in conditions]
        rows = zip(sentence.tokens, *columns, strict=True)
        spelled = "".join("<" + "".join(["1" if held else "0" for held in row[1:]]) for row in rows)
        reached = 0
        for match in pattern.finditer(spelled, overlapped=True, timeout=SECONDS_A_MATCH):
            if match.end() > reached:  # Hits may overlap, but none lies within another.
                reached = match.end()
                target = match.start("target") // size if match.groupdict().get("target") else None
                yield Match(match.start() // size, match.end() // size, target)

    return Pattern(matches, needs)


def narrowed(pattern: Pattern, attribute: str, value: str, layers: Mapping[str, Layer]) -> Pattern:
    """A pattern for only those matches in which some word has this value."""
    condition = comparison(attribute, value, "", layers)

    def matches(sentence: Searched) -> Iterator[Match]:
        held = condition.holds(sentence)
        return (match for match in pattern.matches(sentence) if any(held[match.first : match.end]))

    return replace(pattern, matches=matches, needs=[*pattern.needs, *condition.needs])
