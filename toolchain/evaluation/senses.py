"""Scores senses."""

from collections.abc import Iterator
from pathlib import Path

from toolchain.constraints import Constraint
from toolchain.corpora.senses import semeval2007
from toolchain.corpora.words import Word, Words
from toolchain.evaluation.measures import Score, percentage
from toolchain.lexicon.wordnet import senses as wordnet_senses
from toolchain.pipeline import analyze_words

_PENN = {"n": "NN", "v": "VB"}


def supervised_senses(words: Words) -> Iterator[tuple[Word, str | None]]:
    """Give each word that has a gold sense with ours, chosen given its lemma and word class."""
    forms = [word.form for word in words]
    given, guessed = [], analyze_words(forms, layers=["pos"]).tokens
    for word, token in zip(words, guessed, strict=True):
        if word.sense and word.lemma:
            given.append(Constraint("lemma", token.start, token.end, word.lemma.replace("_", " ")))
            tag = _PENN.get(word.pos or "")
            if tag and not (token.value("pos") or "").startswith(tag):
                given.append(Constraint("pos", token.start, token.end, tag))
    tokens = analyze_words(forms, given, layers=["sense"]).tokens
    return (
        (word, token.value("sense"))
        for word, token in zip(words, tokens, strict=True)
        if word.sense
    )


def senses(data: Path) -> Iterator[Score]:
    """Score the sense layer on SemEval 2007, beside always taking WordNet's first sense."""
    ours, first = [], []
    for word, sense in (pair for words in semeval2007(data) for pair in supervised_senses(words)):
        right = (word.sense or "").split()
        ours.append(sense in right)
        first.append(wordnet_senses(word.lemma or "", word.pos or "")[0] in right)
    yield Score("wsd-semeval2007", "sense accuracy", percentage(ours))
    yield Score("wsd-semeval2007", "WordNet's first sense", percentage(first))
