"""Scores the tagger and the lemmatiser."""

from collections.abc import Hashable, Iterator
from pathlib import Path

from toolchain.corpora.names import uner_pud
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import name_spans
from toolchain.evaluation.measures import Score, f1, percentage
from toolchain.pipeline import analyze_words


def tags(data: Path) -> Iterator[Score]:
    """On gold words; lemmas follow from predicted tags."""
    layers = {"pos": "XPOS", "upos": "UPOS", "lemma": "lemma"}
    pairs = [
        pair
        for words in sentences_of(ewt(data, "dev"))
        for pair in zip(
            words, analyze_words([w.form for w in words], layers=layers).tokens, strict=True
        )
    ]
    for layer, name in layers.items():
        right = (getattr(word, layer) == token.value(layer) for word, token in pairs)
        yield Score("ud-en-ewt", f"{name} accuracy", percentage(right))


def entities(data: Path) -> Iterator[Score]:
    """On gold words, over the classes that the set marks: PER, ORG and LOC."""
    found: set[Hashable] = set()
    gold: set[Hashable] = set()
    for number, words in enumerate(uner_pud(data)):
        tokens = analyze_words([word.form for word in words], layers=["entity"]).tokens
        found.update(
            (number, name) for name in name_spans([token.value("entity") for token in tokens])
        )
        gold.update((number, name) for name in name_spans([word.entity for word in words]))
    yield Score("uner-pud", "entity F1", f1(found, gold))
