"""A query, ready to be run on sentences."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import regex

from annotation.search.conditions import SECONDS_A_MATCH, Condition, Searched, comparison
from annotation.search.index import Needs
from annotation.search.terms import folded, phrase_terms, pieces
from toolchain.layers.declarations import Layer


class Match(NamedTuple):
    """In token indices."""

    first: int
    end: int
    target: int | None = None
    """The token that the query marks with @."""


@dataclass(frozen=True)
class Pattern:
    matches: Callable[[Searched], Iterator[Match]]
    needs: Needs


def phrase(words: str) -> Pattern:
    """Whole tokens that spell these words, in any case, and however they are cut."""
    letters = (r"\t?".join(map(regex.escape, word)) for word in folded(words).split())
    pattern = regex.compile(r"(?<=[\t\n])" + r"[ \t\n]".join(letters) + r"(?=[\t\n])")

    def matches(sentence: Searched) -> Iterator[Match]:
        tokens = sentence.tokens
        glued = [False, *(left["end"] == right["start"] for left, right in pairwise(tokens))]
        parts = [
            "\n\t"[glue] + folded(form) for glue, form in zip(glued, sentence.forms, strict=True)
        ]
        index = {at: n for n, at in enumerate(accumulate(map(len, parts), initial=0))}
        for match in pattern.finditer("".join(parts) + "\n", overlapped=True):
            yield Match(index[match.start() - 1], index[match.end()])

    return Pattern(matches, [frozenset([term]) for term in phrase_terms(pieces(words))])


def sequence(expression: str, conditions: Sequence[Condition], needs: Needs) -> Pattern:
    """Each token is spelled as `<` and a digit for each condition, which `expression` is over."""
    pattern, size = regex.compile(f"(?=<)(?:{expression})"), 1 + len(conditions)

    def matches(sentence: Searched) -> Iterator[Match]:
        columns = [condition.holds(sentence) for condition in conditions]
        rows = zip(sentence.tokens, *columns, strict=True)
        spelled = "".join("<" + "".join(["01"[held] for held in row[1:]]) for row in rows)
        reached = 0
        for match in pattern.finditer(spelled, overlapped=True, timeout=SECONDS_A_MATCH):
            if match.end() > reached:  # Hits may overlap, but none lies within another.
                reached = match.end()
                target = match.start("target") // size if match.groupdict().get("target") else None
                yield Match(match.start() // size, match.end() // size, target)

    return Pattern(matches, needs)


def narrowed(pattern: Pattern, attribute: str, value: str, layers: Mapping[str, Layer]) -> Pattern:
    """Only the matches in which some word has this value."""
    condition = comparison(attribute, value, "", layers)

    def matches(sentence: Searched) -> Iterator[Match]:
        held = condition.holds(sentence)
        return (match for match in pattern.matches(sentence) if any(held[match.first : match.end]))

    return replace(pattern, matches=matches, needs=[*pattern.needs, *condition.needs])
