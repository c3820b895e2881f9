"""Counts the content words that leave no trace in a DRS, and the warnings on real sentences."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from toolchain.analysis import Sentence, Token
from toolchain.corpora.propositions.propbank import propbank
from toolchain.corpora.words import Words
from toolchain.drs import Clause
from toolchain.evaluation.measures import Score, percentage
from toolchain.pipeline import analyze_words
from toolchain.semantics.checks.coverage import conditioned, opening_connective
from toolchain.semantics.checks.wording import CODES
from toolchain.semantics.senses.candidates import tagged_words
from toolchain.semantics.signature import word_class_of

_SHORTEST = 10
_CONTENT = ("NN", "VB", "JJ", "RB", "CD")
_AUXILIARIES = {
    *"be am is are was were been being 'm 's 're have has had having 've 'd".split(),
    *"do does did".split(),
}

_Change = Callable[[Sequence[Clause]], Iterable[Clause]]
_VARIANTS: dict[str, _Change] = {
    # It gives "about" no share in the conditions of "fifty".
    "… with one word for each condition": lambda own: (c._replace(spans=c.spans[:1]) for c in own),
    "… with the concepts taken out": lambda own: (c for c in own if not word_class_of(c.operator)),
}


def vanishing(data: Path) -> Iterator[Score]:
    """Score the sentences of PropBank's dev set that have ten words or more."""
    long = [each.words for each in propbank(data, "dev").values() if len(each.words) >= _SHORTEST]
    analysed = [analyze_words([word.form for word in words], layers=["term"]) for words in long]
    return vanishing_scores("propbank", list(zip(analysed, long, strict=True)))


def vanishing_scores(corpus: str, sentences: Sequence[tuple[Sentence, Words]]) -> Iterator[Score]:
    """Score analysed sentences. Their gold tags say which words are content words.

    The controls are the same count with every concept taken out of the DRS, and the share of the
    other content words that have a warning.
    """
    words = [each for sentence, gold in sentences for each in _content_words(sentence, gold)]
    yield Score(corpus, "content words with no condition", percentage(lost for lost, _ in words))
    for measure, change in _VARIANTS.items():
        changed = (_content_words(_with_clauses(s, change), gold) for s, gold in sentences)
        yield Score(corpus, measure, percentage(lost for own in changed for lost, _ in own))
    if of_lost := [warned for lost, warned in words if lost]:
        yield Score(corpus, "those with no condition that are warned of", percentage(of_lost))
    others = (warned for lost, warned in words if not lost)
    yield Score(corpus, "other content words that are warned of", percentage(others))
    for code in CODES:
        warned = (any(each.code == code for each in s.warnings) for s, _ in sentences)
        yield Score(corpus, f"sentences with the warning {code}", percentage(warned))


def _content_words(sentence: Sentence, gold: Words) -> Iterator[tuple[bool, bool]]:
    """For each content word, whether it has no condition, and whether it has a warning."""
    assert sentence.drs is not None
    failed = any(notice.code == "no-meaning" for notice in sentence.warnings)
    kept = set() if failed else conditioned(sentence, sentence.drs.clauses)
    # An opening "However" gives its condition only when the sentence joins a text.
    kept.update(opening_connective(tagged_words(sentence)))
    for index, (token, word) in enumerate(zip(sentence.tokens, gold, strict=True)):
        tag = word.pos or ""
        auxiliary = tag.startswith("VB") and word.form.lower().replace("’", "'") in _AUXILIARIES
        if tag.startswith(_CONTENT) and not auxiliary:
            yield index not in kept, failed or _is_warned(token, sentence)


def _is_warned(token: Token, sentence: Sentence) -> bool:
    own = (notice for notice in sentence.warnings if notice.code in CODES)
    return any(notice.start <= token.start < notice.end for notice in own)


def _with_clauses(sentence: Sentence, change: _Change) -> Sentence:
    assert sentence.drs is not None
    clauses = tuple(change(sentence.drs.clauses))
    return replace(sentence, drs=replace(sentence.drs, clauses=clauses))
