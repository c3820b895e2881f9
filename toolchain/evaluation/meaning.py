"""Scores DRSs: against gold ones, and for their form."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from pathlib import Path

import regex

from toolchain.analysis import Analysis, Sentence
from toolchain.constraints import Constraint
from toolchain.corpora import pmb
from toolchain.corpora.gmb import gmb_texts
from toolchain.corpora.words import Words, read_corpus_file
from toolchain.drs import Clause
from toolchain.errors import InputError
from toolchain.evaluation.counter import clause_f1, overlap
from toolchain.evaluation.measures import Score, percentage
from toolchain.evaluation.parser import GMB_DEV_PARTS, RAW_TEXTS, shuffled
from toolchain.formats.clf import read_clauses
from toolchain.layers.declarations import LAYERS
from toolchain.pipeline import analyze
from toolchain.segment.labels import joined_words
from toolchain.semantics.wellformed import faults

_GOLD_LAYERS = ("semtag", "category", "sense", "roles", "symbol")


def _drss(path: Path) -> list[tuple[list[str], list[Clause]]]:
    """The DRSs of a file of clauses, each with its comment lines."""
    return list(read_clauses(read_corpus_file(path)))


def scorer(data: Path) -> Iterator[Score]:
    """Check our scorer on Boxer's output, to which the PMB's own scorer gives 78.2."""
    pairs = zip(
        _drss(data / "pmb/clf/3.0.0/boxer.dev.txt"),
        _drss(data / "pmb/clf/3.0.0/dev.txt"),
        strict=True,
    )
    yield Score(
        "pmb 3.0.0",
        "clause F1 of Boxer",
        clause_f1(overlap(found, gold) for (_, found), (_, gold) in pairs),
    )


def clauses(data: Path) -> Iterator[Score]:
    """Score DRSs against the PMB's: from raw text, and with the gold layers given."""
    gold = _drss(data / "pmb/clf/4.0.0/dev.txt.xz")
    texts = read_corpus_file(data / "pmb/clf/4.0.0/dev.txt.raw").splitlines()
    found = (analyze(text).discourse.clauses for text in texts)
    yield Score(
        "pmb 4.0.0", "clause F1 from raw text", clause_f1(map(overlap, found, (c for _, c in gold)))
    )
    layers = pmb.layers(data, "dev")
    names = (regex.findall(r"p\d\d/d\d{4}", " ".join(comments))[0] for comments, _ in gold)
    found = (with_gold_layers(layers[name]).discourse.clauses for name in names)
    yield Score(
        "pmb 4.0.0",
        "clause F1 with gold layers",
        clause_f1(map(overlap, found, (c for _, c in gold))),
    )


def with_gold_layers(document: Words) -> Analysis:
    """Analyse a document with its gold tokens and layers as constraints.

    A value that a layer cannot take is left out.
    """
    text, boundaries = joined_words(
        [[word.form for word in words] for words in pmb.sentences(document)]
    )
    constraints = []
    starts = accumulate((len(word.form) + 1 for word in document), initial=0)
    for word, start in zip(document, starts, strict=False):
        for layer in _GOLD_LAYERS:
            with suppress(InputError):
                value = LAYERS[layer].check(getattr(word, layer))
                constraints.append(Constraint(layer, start, start + len(word.form), value))
    return analyze(text, constraints, boundaries=boundaries)


def well_formedness(data: Path) -> Iterator[Score]:
    """Score how often composition gives a well-formed DRS, on texts that no model has seen.

    Types make nearly any derivation compose, even of shuffled words, so this shows robustness
    and not accuracy.
    """
    with_control = {
        "pmb dev sets": [
            text
            for name in ("3.0.0", "4.0.0")
            for text in read_corpus_file(data / f"pmb/clf/{name}/dev.txt.raw").splitlines()
        ],
        "gmb-1.0.0": gmb_texts(data, parts=GMB_DEV_PARTS),
    }
    for corpus, texts in with_control.items():
        analyses = [analyze(text) for text in texts]
        yield from form_scores(corpus, analyses)
        yield from form_scores(corpus, list(map(with_shuffled_words, analyses)), ", shuffled")
    raw = "\n\n".join(read_corpus_file(data / "raw-texts" / name) for name in RAW_TEXTS)
    yield from form_scores("raw-texts", list(map(analyze, regex.split(r"\n\n+", raw.strip()))))


def with_shuffled_words(analysis: Analysis) -> Analysis:
    """Analyse a text again, with the words of each sentence in a random order."""
    sentences = [[token.form for token in sentence.tokens] for sentence in analysis.sentences]
    text, boundaries = joined_words(shuffled(sentences))
    return analyze(text, boundaries=boundaries)


def form_scores(corpus: str, analyses: Sequence[Analysis], run: str = "") -> Iterator[Score]:
    """The shares of well-formed texts, of sentences with a meaning, and of tokens without one.

    The pipeline replaces a faulty sentence's DRS by a well-formed placeholder. A text with such
    a sentence counts as not well-formed.
    """
    sound = (
        all(map(_has_meaning, analysis.sentences)) and not any(faults(analysis.discourse.clauses))
        for analysis in analyses
    )
    yield Score(corpus, f"texts with a well-formed DRS{run}", percentage(sound))
    sentences = [sentence for analysis in analyses for sentence in analysis.sentences]
    yield Score(corpus, f"sentences with a meaning{run}", percentage(map(_has_meaning, sentences)))
    fallbacks = sum(sentence.drs.fallbacks for sentence in sentences if sentence.drs)
    tokens = sum(len(sentence.tokens) for sentence in sentences)
    yield Score(corpus, f"tokens left to the fallback{run}", 100 * fallbacks / tokens)


def _has_meaning(sentence: Sentence) -> bool:
    return all(notice.code != "no-meaning" for notice in sentence.warnings)
