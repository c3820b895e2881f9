"""What a sentence is indexed under. A term may fit too many sentences, but never too few."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

import regex

from toolchain.analysis import Sentence, Token
from toolchain.constraints import Constraint
from toolchain.drs import SentenceDrs, Span
from toolchain.lexicon import wordnet
from toolchain.semantics.amendments.notation import parsed
from toolchain.semantics.signature import ROLES
from toolchain.text.typography import plain

_FIRST_TERM = 10**7
_TERM_COUNT = 9 * 10**7
"""Terms are the numbers with eight digits."""
_TERMS_KEPT = 100_000
_SENSES_KEPT = 50_000
_BUNDLES_KEPT = 5000

PREFIX_LENGTH = 4
WORDLIKE = ("word", "lemma", "symbol")
"""These share terms where they can, since their values are mostly the same."""
PAIRED = ("word", "lemma", "pos")
"""The index knows which of their values stand next to each other."""

_PIECE = regex.compile(r"\w+|\S")


@lru_cache(_TERMS_KEPT)
def term(kind: str, value: str) -> str:
    """Hash a value of some kind to eight digits, which are safe in a query to either index."""
    return str(_FIRST_TERM + zlib.crc32(f"{kind} {value}".encode(errors="replace")) % _TERM_COUNT)


def folded(text: str) -> str:
    """A text without its differences of case and typography."""
    return plain(text).casefold()


def pieces(text: str) -> list[str]:
    """Cut a text into folded words, so that a query need not be segmented as the text was."""
    return _PIECE.findall(folded(text))


def phrase_terms(words: list[str]) -> set[str]:
    """The terms of a phrase: its pairs of words, which are far rarer, or else its one word."""
    return {pair_term(*pair) for pair in pairwise(words)} or {term("word", w) for w in words}


def pair_term(first: str, second: str) -> str:
    """The term for two values that stand next to each other."""
    return term("pair", f"{first} {second}")


def pair_halves(attribute: str, value: str) -> set[str]:
    """How a value may be spelled in a pair. Capitals keep a tag or a lemma apart from any word.

    A lemma that is the word itself has no spelling of its own.
    """
    if attribute == "pos":
        return {f"POS {value}"}
    if attribute == "lemma":
        return {folded(value), f"LEMMA {folded(value)}"}
    return {folded(value)}


def _halves_of(token: Token) -> set[str]:
    word, lemma = folded(token.form), folded(token.value("lemma") or "")
    return {word, f"POS {token.value('pos') or ''}", word if lemma == word else f"LEMMA {lemma}"}


def value_terms(attribute: str, value: str) -> set[str]:
    """The terms that a sentence has if one of its tokens has this value."""
    if attribute == "head":  # A head is asked for by its word, which is in the same sentence.
        return value_terms("word", value)
    if attribute in WORDLIKE:
        kind = "word" if attribute == "word" else "lemma"
        return {term(kind, piece) for piece in pieces(value)}
    return {term(attribute, folded(value))}


def prefix_term(value: str) -> str:
    """The term that all words with the same first letters share."""
    return term("prefix", folded(value)[:PREFIX_LENGTH])


@lru_cache(_SENSES_KEPT)
def concepts_of(sense: str) -> frozenset[str]:
    """A sense's synset and all above it, by their names."""
    synset = wordnet.synset_of(sense)
    return frozenset(each.name for each in (synset, *synset.ancestors())) if synset else frozenset()


@lru_cache(_BUNDLES_KEPT)
def single_features(bundle: str) -> tuple[str, ...]:
    """Each feature of a bundle with each of its values.

    >>> single_features("Case=Acc,Dat|Number=Sing")
    ('Case=Acc', 'Case=Dat', 'Number=Sing')
    """
    features = (feature.partition("=") for feature in bundle.split("|") if "=" in feature)
    return tuple(f"{name}={value}" for name, _, values in features for value in values.split(","))


def role_fillers(drs: SentenceDrs) -> Iterator[tuple[str, Span]]:
    """Each role, with the words that say what fills it: the Agent is "fox" in "a fox ran"."""
    concepts = [clause for clause in drs.clauses if wordnet.SENSE.fullmatch(clause.operator)]
    words: dict[str, list[Span]] = {}
    for clause in concepts:
        if clause.operator != "time.n.08":  # A tense's word is the verb.
            words.setdefault(clause.arguments[0], []).extend(clause.spans)
    for clause in (clause for clause in drs.clauses if clause.operator in ROLES):
        yield from ((clause.operator, span) for span in words.get(clause.arguments[1], ()))


def amendment_label(amendment: Constraint) -> str:
    """What a query calls an amendment: its role, sense or operator, or else `true`."""
    return parsed(amendment).label or "true"


def sentence_terms(sentence: Sentence) -> str:
    """All the terms that a sentence is indexed under, with spaces between them."""
    tokens, written = sentence.tokens, sentence.text
    terms = phrase_terms(pieces(written)) | phrase_terms(pieces(" ".join(t.form for t in tokens)))
    terms |= {term("word", piece) for piece in pieces(written)}
    halves = map(_halves_of, tokens)
    terms |= {pair_term(a, b) for left, right in pairwise(halves) for a in left for b in right}
    for attribute, value in set(_values(sentence)):
        terms |= value_terms(attribute, value)
        if attribute in WORDLIKE and len(value) >= PREFIX_LENGTH:
            terms.add(prefix_term(value))
    return " ".join(sorted(terms))


def _values(sentence: Sentence) -> Iterable[tuple[str, str]]:
    """Each attribute and value that a query could ask of the sentence."""
    for token in sentence.tokens:
        yield "word", token.form
        yield from ((layer, c.value) for layer, c in token.choices.items() if layer != "head")
        yield from (("feats", feature) for feature in single_features(token.value("feats") or ""))
        yield from (("concept", name) for name in concepts_of(token.value("sense") or ""))
    yield from ((span.layer, span.value) for span in sentence.spans)
    if sentence.drs:
        yield from (("role", role) for role, _ in role_fillers(sentence.drs))
        yield from ((each.layer, amendment_label(each)) for each in sentence.drs.amendments)
    if sentence.negations:
        yield "negated", "true"
