"""What a query can ask of one token, and what that tells the index."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache

import regex

from annotation.search.index import Needs
from annotation.search.searched import OF_HEAD, Searched
from annotation.search.terms import (
    PAIRED,
    PREFIX_LENGTH,
    WORDLIKE,
    pair_halves,
    prefix_term,
    value_terms,
)
from bows.validation import LONGEST_NAME
from toolchain.dependencies.trees import ROOT_HEAD
from toolchain.errors import InputError
from toolchain.layers.declarations import Layer
from toolchain.lexicon import wordnet
from toolchain.semantics.amendments import notation
from toolchain.semantics.signature import ROLES

MEANINGS = {
    "concept": "a WordNet sense or a word, with everything below it: animal.n.01",
    "role": "the role that the word's referent fills: Agent",
    "negated": "true for a word in the scope of a negation",
    notation.ROLE: "the label of an amended role that starts from the word, or O if it was removed",
    notation.CONCEPT: "the sense of an amended concept, or O",
    notation.BOX: "the label of an amended box, or O",
    notation.PLACE: "true for a word whose referent, condition or box was moved",
    notation.ATTACHMENT: "true for the word at which a sentence was attached elsewhere",
}
SECONDS_A_MATCH = 0.5

_UNINDEXED = {"negated": "false", "head": ROOT_HEAD}
"""The values that stand for having none, besides the empty one."""

_LITERAL = r"(?:[^\\.^$*+?{}\[\]|()]|\\[^\w\s])"
_LITERALS = regex.compile(rf"({_LITERAL}+)(?:\|({_LITERAL}+))*")
_PREFIX = regex.compile(rf"[\w-]{{{PREFIX_LENGTH}}}(?![*?{{])[^|]*")
_REPEAT = regex.compile(r"\{([0-9]+)")
_MOST_REPEATS = 1000
_DIGITS_READ = 9
"""Of a repeat's count. One with more is too large anyway."""
_VALUES_KEPT = 50_000


@dataclass(frozen=True, eq=False)
class Condition:
    """A test of single tokens, with what the index can do to find sentences that pass it."""

    holds: Callable[[Searched], list[bool]]
    """Says for each token of a sentence whether it passes."""
    needs: Needs = ()
    halves: Collection[str] = ()
    """If there are any, a token that it holds of is one of these in the index's pairs."""


def negation(inner: Condition) -> Condition:
    """The condition that `inner` does not hold. The index cannot help with that."""
    return Condition(lambda sentence: [not held for held in inner.holds(sentence)])


def conjunction(parts: list[Condition]) -> Condition:
    """The condition that all the parts hold of one token."""
    return Condition(
        lambda sentence: list(map(all, zip(*(p.holds(sentence) for p in parts), strict=True))),
        [terms for part in parts for terms in part.needs],
        min((part.halves for part in parts if part.halves), key=len, default=()),
    )


def disjunction(parts: list[Condition]) -> Condition:
    """The condition that some part holds of a token."""
    return Condition(
        lambda sentence: list(map(any, zip(*(p.holds(sentence) for p in parts), strict=True))),
        any_of([part.needs for part in parts]),
    )


def of_head(inner: Condition) -> Condition:
    """The condition that `inner` holds of a token's head, which is in the same sentence."""

    def holds(sentence: Searched) -> list[bool]:
        held = inner.holds(sentence)
        return [head is not None and held[head] for head in sentence.heads]

    return Condition(holds, inner.needs)


def any_of(alternatives: list[Needs]) -> Needs:
    """What a sentence needs if it is enough to meet one of the alternatives."""
    if len(alternatives) == 1:
        return alternatives[0]
    if not all(alternatives):  # One of them could match any sentence.
        return ()
    return [frozenset().union(*(min(needs, key=len) for needs in alternatives))]


def comparison(attribute: str, value: str, flags: str, layers: Mapping[str, Layer]) -> Condition:
    """The condition that a token's attribute matches a value.

    `value` is a regular expression. The flag `l` makes it literal, and `c` ignores case.
    """
    if attribute.startswith(OF_HEAD):
        return of_head(comparison(attribute.removeprefix(OF_HEAD), value, flags, layers))
    if attribute not in ("word", *layers, *MEANINGS):
        known = ", ".join(["word", *layers, *MEANINGS])
        raise InputError(f"there is no attribute {attribute[:LONGEST_NAME]}. Use one of: {known}")
    if attribute == "concept":
        names = _concepts(value)
        return _condition(attribute, names.__contains__, _any_value(attribute, names))
    if "c" not in flags and (tag := _as_tag(value, layers.get(attribute))):
        value, flags = tag, "l"
    pattern = _compiled(regex.escape(value) if "l" in flags else value, "c" in flags)

    @lru_cache(_VALUES_KEPT)
    def fits(candidate: str) -> bool:
        try:
            return bool(pattern.fullmatch(candidate, timeout=SECONDS_A_MATCH))
        except (TimeoutError, MemoryError):
            raise InputError(f"{value[:LONGEST_NAME]!r} takes too long to match") from None

    closed = ROLES if attribute == "role" else _tagset(layers.get(attribute))
    listed = [value] if "l" in flags else _literals(value)
    needs: Needs = ()
    if fits("") or fits(_UNINDEXED.get(attribute, "")):
        listed = None  # A token with no value matches, and the index has no term for that.
    elif closed or listed:
        listed = list(filter(fits, closed)) if closed else listed
        needs = _any_value(attribute, listed or [])
    elif attribute in WORDLIKE and value.isascii() and _PREFIX.fullmatch(value):
        needs = [frozenset([prefix_term(value)])]
    halves = {half for each in listed or () for half in pair_halves(attribute, each)}
    return _condition(attribute, fits, needs, halves if attribute in PAIRED else ())


def _tagset(layer: Layer | None) -> Collection[str] | None:
    """All the values that a layer can have, if known. A site's own may hold dropped tags."""
    return layer.tagset if layer and not layer.own else None


def _condition(
    attribute: str, fits: Callable[[str], bool], needs: Needs, halves: Collection[str] = ()
) -> Condition:
    """The condition that one of a token's values of an attribute fits."""
    return Condition(lambda s: [any(map(fits, own)) for own in s.answers(attribute)], needs, halves)


def _any_value(attribute: str, values: Collection[str]) -> Needs:
    """What a sentence needs in order to have one of these values. With none, nothing can match."""
    if not values:
        return [frozenset()]
    return any_of([[frozenset([t]) for t in value_terms(attribute, v)] for v in values])


def _literals(value: str) -> list[str] | None:
    """The values that an expression lists, if that is all that it does."""
    match = _LITERALS.fullmatch(value)
    listed = [*match.captures(1), *match.captures(2)] if match else []
    return [regex.sub(r"\\(.)", r"\1", each) for each in listed] or None


def _compiled(value: str, ignore_case: bool) -> regex.Pattern[str]:
    """Compile a value's expression, refusing one that is malformed or would grow too large."""
    # Compiling writes each counted repeat out, so nested ones multiply.
    if math.prod(max(1, int(n[:_DIGITS_READ])) for n in _REPEAT.findall(value)) > _MOST_REPEATS:
        raise InputError(f"{value[:LONGEST_NAME]!r} repeats more than {_MOST_REPEATS:,} times")
    try:
        return regex.compile(value, regex.IGNORECASE if ignore_case else 0)
    except (regex.error, RecursionError, ValueError, KeyError) as error:
        raise InputError(f"{value[:LONGEST_NAME]!r} is not a regular expression: {error}") from None


def _as_tag(value: str, layer: Layer | None) -> str | None:
    """The value as a tag of the layer, if it is one.

    PRP$, [Agent] and categories have characters that an expression would read otherwise.
    """
    if layer is None or not (layer.tagset or layer.suggestions):
        return None
    try:
        return layer.check(value)
    except InputError:
        return None


def _concepts(value: str) -> frozenset[str]:
    """The names of the synsets that a value lists, as senses or as words, with `|` between."""
    names = set()
    for each in value.replace("\\.", ".").split("|"):
        lemma = each.strip().lower().replace(" ", "_")
        found = [wordnet.synset_of(each)] if wordnet.SENSE.fullmatch(each) else []
        synsets = found or [s for word_class in "nvar" for s in wordnet.synsets(lemma, word_class)]
        if not any(synsets):
            raise InputError(f"WordNet 3.0 has no sense or word {each[:LONGEST_NAME]!r}")
        names |= {synset.name for synset in synsets if synset}
    return frozenset(names)
