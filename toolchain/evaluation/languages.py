"""Scores the models of Dutch, Italian, German and Romanian, and telling the languages apart."""

from collections.abc import Iterator
from pathlib import Path

from toolchain.corpora.languages import KEPT_FOR_SCORES, read_treebank
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.evaluation.measures import Score, percentage
from toolchain.evaluation.segmentation import from_raw_text
from toolchain.pipeline import analyze_words
from toolchain.text.detection import detect_language


def languages(data: Path) -> Iterator[Score]:
    """Tags on gold syntactic words. Boundaries from the whole file as one paragraph."""
    for language, treebank in KEPT_FOR_SCORES.items():
        pairs = [
            pair
            for words in read_treebank(data, treebank, fused=False)
            for pair in zip(
                words,
                analyze_words([w.form for w in words], language=language, layers=["lemma"]).tokens,
                strict=True,
            )
        ]
        for layer, name in {"upos": "UPOS", "lemma": "lemma"}.items():
            right = (getattr(word, layer) == token.value(layer) for word, token in pairs)
            yield Score(f"ud-{language}", f"{name} accuracy", percentage(right))
        written = read_treebank(data, treebank, fused=True)
        yield from from_raw_text(f"ud-{language}", [written], language)


def detection(data: Path) -> Iterator[Score]:
    corpora = {code: read_treebank(data, own, fused=True) for code, own in KEPT_FOR_SCORES.items()}
    for language, sentences in {"en": sentences_of(ewt(data, "dev")), **corpora}.items():
        texts = ["".join(w.form + " " * w.space_after for w in words) for words in sentences]
        for size, name in ((1, "one sentence"), (5, "five sentences")):
            samples = (" ".join(texts[at : at + size]) for at in range(0, len(texts), size))
            right = (detect_language(sample) == language for sample in samples)
            yield Score(f"ud-{language}", f"language of {name}", percentage(right))
