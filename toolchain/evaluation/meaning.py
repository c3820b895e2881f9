"""Scores senses, DRSs and pronoun resolution."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate
from pathlib import Path

import regex

from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.corpora import pmb
from toolchain.corpora.coreference import Chains, gum_chains
from toolchain.corpora.gmb import gmb_texts
from toolchain.corpora.senses import semeval2007
from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.drs import Clause, Mention
from toolchain.errors import InputError
from toolchain.evaluation.counter import clause_f1, overlap
from toolchain.evaluation.measures import Score, percentage
from toolchain.evaluation.parser import RAW_TEXTS
from toolchain.formats.clf import read_clauses
from toolchain.layers.declarations import LAYERS
from toolchain.lexicon.wordnet import senses as wordnet_senses
from toolchain.pipeline import analyze, analyze_words
from toolchain.segment.labels import joined_words
from toolchain.semantics.discourse.salience import Candidate, agreement_cost
from toolchain.semantics.wellformed import faults

_PENN = {"n": "NN", "v": "VB"}


def supervised_senses(words: Words) -> Iterator[tuple[Word, str | None]]:
    """For each instance, given its lemma and word class."""
    forms = [word.form for word in words]
    given, guessed = [], analyze_words(forms, layers=["pos"]).tokens
    for word, token in zip(words, guessed, strict=True):
        if word.sense and word.lemma:
            given.append(Constraint("lemma", token.start, token.end, word.lemma.replace("_", " ")))
            if (tag := _PENN.get(word.pos or "")) and not (token.value("pos") or "").startswith(
                tag
            ):
                given.append(Constraint("pos", token.start, token.end, tag))
    tokens = analyze_words(forms, given, layers=["sense"]).tokens
    return (
        (word, token.value("sense"))
        for word, token in zip(words, tokens, strict=True)
        if word.sense
    )


def senses(data: Path) -> Iterator[Score]:
    ours, first = [], []
    for word, sense in (pair for words in semeval2007(data) for pair in supervised_senses(words)):
        right = (word.sense or "").split()
        ours.append(sense in right)
        first.append(wordnet_senses(word.lemma or "", word.pos or "")[0] in right)
    yield Score("wsd-semeval2007", "sense accuracy", percentage(ours))
    yield Score("wsd-semeval2007", "WordNet's first sense", percentage(first))


def _drss(path: Path) -> list[tuple[list[str], list[Clause]]]:
    return list(read_clauses(read_corpus_file(path)))


def scorer(data: Path) -> Iterator[Score]:
    """Counter gives Boxer's output 78.2."""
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
    """Its tokens and layers as constraints. A value that a layer cannot take is left out."""
    text, boundaries = joined_words(
        [[word.form for word in words] for words in pmb.sentences(document)]
    )
    constraints = []
    for word, start in zip(
        document, accumulate((len(word.form) + 1 for word in document), initial=0), strict=False
    ):
        for layer in ("semtag", "category", "sense", "roles", "symbol"):
            with suppress(InputError):
                constraints.append(
                    Constraint(
                        layer,
                        start,
                        start + len(word.form),
                        LAYERS[layer].check(getattr(word, layer)),
                    )
                )
    return analyze(text, constraints, boundaries=boundaries)


def well_formedness(data: Path) -> Iterator[Score]:
    fables, entries = (read_corpus_file(data / "raw-texts" / name) for name in RAW_TEXTS)
    corpora = {
        "pmb dev sets": [
            text
            for name in ("3.0.0", "4.0.0")
            for text in read_corpus_file(data / f"pmb/clf/{name}/dev.txt.raw").splitlines()
        ],
        "gmb-1.0.0": gmb_texts(data),
        "raw-texts": regex.split(r"\n\n+", f"{fables}\n\n{entries}".strip()),
    }
    for corpus, texts in corpora.items():
        sound, meant, fallbacks, tokens = [], [], 0, 0
        for analysis in map(analyze, texts):
            sound.append(not any(faults(analysis.discourse.clauses)))
            for sentence in analysis.sentences:
                meant.append(all(notice.code != "no-meaning" for notice in sentence.warnings))
                fallbacks += sentence.drs.fallbacks if sentence.drs else 0
                tokens += len(sentence.tokens)
        yield Score(corpus, "texts with a well-formed DRS", percentage(sound))
        yield Score(corpus, "sentences with a meaning", percentage(meant))
        yield Score(corpus, "tokens left to the fallback", 100 * fallbacks / tokens)


def pronouns(data: Path, split: str = "dev") -> Iterator[Score]:
    """Of third-person pronouns with an earlier mention, those bound into the right chain."""
    ours, nearest = [], []
    for chains in gum_chains(data, split):
        analysis = analyze(chains.source.text, boundaries=chains.source.boundaries)
        links = {link.start: link.antecedent for link in analysis.discourse.links}
        mentions = [mention for s in analysis.sentences if s.drs for mention in s.drs.mentions]
        for offset, entity in chains.pronouns:
            ours.append(_mentions(chains, links.get(offset), entity))
            nearest.append(_mentions(chains, _nearest_agreeing(mentions, offset), entity))
    yield Score("ud-en-gum", "pronoun accuracy", percentage(ours))
    yield Score("ud-en-gum", "nearest agreeing antecedent", percentage(nearest))


def _mentions(chains: Chains, span: tuple[int, int] | None, entity: str) -> bool:
    return span is not None and any(
        entity in chains.entities.get(offset, ()) for offset in range(*span)
    )


def _nearest_agreeing(mentions: list[Mention], offset: int) -> tuple[int, int] | None:
    pronoun = next((mention for mention in mentions if mention.start == offset), None)
    for other in (mention for mention in reversed(mentions) if pronoun and mention.start < offset):
        if (
            pronoun
            and agreement_cost(pronoun, Candidate(other, 0, other.referent, other.gender, 2))
            is not None
        ):
            return other.start, other.end
    return None
