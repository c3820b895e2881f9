"""Whether each content word has left a condition in its sentence's DRS."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from toolchain.analysis import Notice, Sentence
from toolchain.dependencies.trees import ROOT
from toolchain.drs import Clause, Span
from toolchain.semantics.checks.wording import warning
from toolchain.semantics.composition import connectives
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.lexicon import is_content_word
from toolchain.semantics.senses.candidates import Tagged
from toolchain.semantics.signature import REFERENT

_NEIGHBOURS = (1, -1, 2, -2, 3, -3)
"""Where to look for the word that has taken over another's meaning, nearest first."""
_NEGATIVES = ("not", "n't", "n’t", "no", "never", "nothing")
_CORRELATIVES = {
    "then": ("if", "when", "once"),
    "either": ("or", *_NEGATIVES),
    "neither": ("nor",),
    "at all": _NEGATIVES,
}
"""The words that only echo another, as in "if it rains, then we stay" and "not at all"."""


def with_parts(
    clauses: Sequence[Clause], sentence: Sentence, tagged: Sequence[Tagged], lexis: Lexis
) -> list[Clause]:
    """Align a word whose meaning is in another's to that word's conditions.

    So "about" shares those of "fifty", and "not" those of "must".
    """
    parts: defaultdict[Span, list[Span]] = defaultdict(list)
    aligned = conditioned(sentence, clauses)
    for index, word in enumerate(lexis.words):
        adverb = connectives.conjunct_adverb(tagged, index)
        if adverb is not None and word.relation == connectives.signalled(tagged[adverb]):
            parts[word.span].append(lexis.words[adverb].span)
        if index not in aligned and (word.semtag == PART or word.form in _CORRELATIVES):
            host = _host(index, tagged, lexis)
            if host is not None:
                parts[lexis.words[host].span].append(word.span)
    return [
        clause._replace(spans=(*clause.spans, *added))
        if clause.operator != REFERENT
        and (added := [part for span in clause.spans for part in parts.get(span, ())])
        else clause
        for clause in clauses
    ]


def _host(index: int, tagged: Sequence[Tagged], lexis: Lexis) -> int | None:
    """The index of the word that means what this part does too, if any does."""
    words, part = lexis.words, lexis.words[index]
    if echoed := _CORRELATIVES.get(part.form):
        return next((other for other, word in enumerate(words) if word.form in echoed), None)
    for other, word in enumerate(words):
        if any(each and each.span == part.span for each in (word.degree, *word.modifiers)):
            return other
        # A particle may stand far from its verb: "put them on".
        if other < index and word.form.startswith(f"{tagged[other].form.lower()} {part.form}"):
            return other
    near = (index + step for step in _NEIGHBOURS if 0 <= index + step < len(words))
    retagged = (
        n for n in near if words[n].semtag not in (PART, tagged[n].semtag) or words[n].least
    )
    return next(retagged, _governor(index, lexis))


def _governor(index: int, lexis: Lexis) -> int | None:
    """The nearest word above this one in the dependency tree that is no part itself."""
    head = lexis.words[index].head
    while head is not None and head != ROOT:
        if lexis.words[head].semtag != PART:
            return head
        head = lexis.words[head].head
    return None


def conditioned(sentence: Sentence, clauses: Sequence[Clause]) -> set[int]:
    """The indices of the tokens that gave rise to a condition."""
    spans = {span for clause in clauses if clause.operator != REFERENT for span in clause.spans}
    starts = {offset for start, end in spans for offset in range(start, end)}
    return {index for index, token in enumerate(sentence.tokens) if token.start in starts}


def fallback_warnings(
    sentence: Sentence, tagged: Sequence[Tagged], lexis: Lexis, fallbacks: Collection[Span]
) -> Iterator[Notice]:
    """Warn of each word for which the lexicon had no entry."""
    for word, given in zip(lexis.words, tagged, strict=True):
        if word.span in fallbacks:
            kept = "a bare concept" if is_content_word(word) else "a bare link"
            layers = {"semtag": given.semtag, "category": given.category}
            yield warning("fallback", sentence, word.span, kept=kept, **layers)


def silence_warnings(
    sentence: Sentence,
    tagged: Sequence[Tagged],
    lexis: Lexis,
    clauses: Sequence[Clause],
    warned: Collection[Span],
) -> Iterator[Notice]:
    """Warn of each run of content words or particles that gave no condition, unless `warned`.

    A person who writes a word's term, or tags it NIL, has said what it means.
    """
    aligned = conditioned(sentence, clauses) | set(opening_connective(tagged))

    def is_silent(index: int) -> bool:
        word = lexis.words[index]
        settled = word.term or (tagged[index].semtag == "NIL" and "semtag" in word.corrected)
        return (
            index not in aligned
            and _has_content(word)
            and not settled
            and not (word.semtag == PART and "conj" in tagged[index].category)  # "as well as"
            and not any(start <= word.span[0] < end for start, end in warned)
        )

    for silent, run in groupby(range(len(tagged)), is_silent):
        if silent:
            tokens = [sentence.tokens[index] for index in run]
            yield warning("no-condition", sentence, (tokens[0].start, tokens[-1].end))


def _has_content(word: LexicalUnit) -> bool:
    """Whether a word is a content word, a particle, or an adverb by the dependency tree alone."""
    is_adverb = word.deprel == "advmod" and word.form.isalpha() and not word.pos.startswith("W")
    return is_content_word(word) or word.pos == "RP" or is_adverb


def opening_connective(tagged: Sequence[Tagged]) -> Iterator[int]:
    """The adverb, if any, whose condition is the relation to the sentence before."""
    relation = connectives.sentence_relation(tagged)
    for index, word in enumerate(tagged):
        if connectives.signalled(word) == relation and word.pos == "RB":
            if relation != connectives.DEFAULT_RELATION or index == 0:
                yield index
            return
