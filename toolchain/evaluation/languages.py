"""Scores the models of Dutch, Italian, German and Romanian, and telling the languages apart."""

from collections.abc import Iterator
from pathlib import Path

from toolchain.analysis import Token
from toolchain.corpora.languages import KEPT_FOR_SCORES, read_treebank
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import Word
from toolchain.evaluation.measures import Score, percentage
from toolchain.evaluation.segmentation import as_written, from_raw_text
from toolchain.pipeline import analyze_words
from toolchain.text.detection import detect_language


def languages(data: Path) -> Iterator[Score]:
    """Score each language's tags, lemmas and boundaries.

    Tags are scored on gold syntactic words, and boundaries on the whole file as one paragraph.
    """
    for language, treebank in KEPT_FOR_SCORES.items():
        pairs: list[tuple[Word, Token]] = []
        for words in read_treebank(data, treebank, fused=False):
            forms = [word.form for word in words]
            sentence = analyze_words(forms, language=language, layers=["lemma"])
            pairs += zip(words, sentence.tokens, strict=True)
        for layer, name in {"upos": "UPOS", "lemma": "lemma"}.items():
            right = (getattr(word, layer) == token.value(layer) for word, token in pairs)
            yield Score(f"ud-{language}", f"{name} accuracy", percentage(right))
        written = read_treebank(data, treebank, fused=True)
        yield from from_raw_text(f"ud-{language}", [written], language)


def detection(data: Path) -> Iterator[Score]:
    """Score how often the language is detected, from one sentence and from five."""
    corpora = {code: read_treebank(data, own, fused=True) for code, own in KEPT_FOR_SCORES.items()}
    for language, sentences in {"en": sentences_of(ewt(data, "dev")), **corpora}.items():
        texts = ["".join(map(as_written, words)) for words in sentences]
        for size, name in ((1, "one sentence"), (5, "five sentences")):
            samples = (" ".join(texts[at : at + size]) for at in range(0, len(texts), size))
            right = (detect_language(sample) == language for sample in samples)
            yield Score(f"ud-{language}", f"language of {name}", percentage(right))
