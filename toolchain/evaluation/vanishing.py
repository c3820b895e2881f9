"""Counts the content words that leave no trace in a DRS, and the warnings on real sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from toolchain.analysis import Sentence, Token
from toolchain.corpora.propositions.propbank import propbank
from toolchain.corpora.words import Words
from toolchain.evaluation.measures import Score, percentage
from toolchain.pipeline import analyze_words
from toolchain.semantics.checks.coverage import conditioned
from toolchain.semantics.checks.wording import CODES
from toolchain.semantics.composition.connectives import signalled
from toolchain.semantics.senses.candidates import tagged_words

_SHORTEST = 10
_CONTENT = ("NN", "VB", "JJ", "RB", "CD")
_AUXILIARIES = {
    *"be am is are was were been being 'm 's 're have has had having 've 'd".split(),
    *"do does did".split(),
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
    gutted = (each for s, gold in sentences for each in _content_words(_without_concepts(s), gold))
    yield Score(corpus, "content words with no condition", percentage(lost for lost, _ in words))
    yield Score(corpus, "… with the concepts taken out", percentage(lost for lost, _ in gutted))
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
    first = next((n for n, word in enumerate(gold) if word.form[0].isalnum()), 0)
    if signalled(tagged_words(sentence)[first]) == sentence.drs.relation:
        kept.add(first)
    for index, (token, word) in enumerate(zip(sentence.tokens, gold, strict=True)):
        tag = word.pos or ""
        auxiliary = tag.startswith("VB") and word.form.lower().replace("’", "'") in _AUXILIARIES
        if tag.startswith(_CONTENT) and not auxiliary:
            yield index not in kept, failed or _is_warned(token, sentence)


def _is_warned(token: Token, sentence: Sentence) -> bool:
    own = (notice for notice in sentence.warnings if notice.code in CODES)
    return any(notice.start <= token.start < notice.end for notice in own)


def _without_concepts(sentence: Sentence) -> Sentence:
    """The sentence with only the roles and operators of its DRS."""
    assert sentence.drs is not None
    clauses = tuple(clause for clause in sentence.drs.clauses if "." not in clause.operator)
    return replace(sentence, drs=replace(sentence.drs, clauses=clauses))
