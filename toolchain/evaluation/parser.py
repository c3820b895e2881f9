"""Scores the parser on gold words. A word's category is the one in its derivation."""

import random
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import regex

from toolchain.analysis import Sentence
from toolchain.ccg.tree import trees_of
from toolchain.constraints import Constraint
from toolchain.corpora import pmb
from toolchain.corpora.gmb_mapping import mapped_gmb
from toolchain.corpora.pmb import Brackets, Parsed
from toolchain.corpora.rederiving import rederived
from toolchain.corpora.words import Words, read_corpus_file
from toolchain.evaluation.measures import Score, f1, percentage
from toolchain.pipeline import analyze, analyze_words

RAW_TEXTS = ("aesop-vernon-jones.txt", "cia-factbook-backgrounds.txt")
GMB_DEV_PARTS = "p9"
"""How the names of the GMB's parts 90 to 99 begin. The models were trained on the others."""

_PUNCTUATION = regex.compile(r"[\p{P}--[%&]]+", regex.V1)


def _parsed(words: Words, constraints: Sequence[Constraint] = ()) -> Sentence:
    """A sentence's analysis as far as its derivation."""
    return analyze_words([word.form for word in words], constraints, layers=["category"])


def dev_sets(data: Path) -> dict[str, list[Words]]:
    """The dev sentences with gold categories, by corpus."""
    return {
        "pmb": [
            words
            for document in pmb.layers(data, "dev").values()
            for words in pmb.sentences(document)
        ],
        "gmb-1.0.0": [sentence.words for sentence in mapped_gmb(data, "dev")],
    }


def supertags(data: Path) -> Iterator[Score]:
    """Score the words' categories, and on the PMB their semantic tags too."""
    for corpus, sentences in dev_sets(data).items():
        pairs = [
            pair for words in sentences for pair in zip(words, _parsed(words).tokens, strict=True)
        ]
        yield Score(
            corpus,
            "supertag accuracy",
            percentage(w.category == t.value("category") for w, t in pairs),
        )
        if corpus == "pmb":
            yield Score(
                corpus,
                "semantic tag accuracy",
                percentage(w.semtag == t.value("semtag") for w, t in pairs),
            )


def brackets(data: Path) -> Iterator[Score]:
    """Score the derivations' unlabelled brackets: without punctuation, as is usual, and with it."""
    corpora = {"pmb": pmb.derivations(data, "dev"), "gmb-1.0.0": rederived(mapped_gmb(data, "dev"))}
    for corpus, sentences in corpora.items():
        gold = [sentence for sentence in sentences if sentence.brackets is not None]
        found = [
            Parsed(
                s.words,
                frozenset(b for tree in trees_of(_parsed(s.words)) for b in tree.brackets()),
            )
            for s in gold
        ]
        for measure, marks in (
            ("unlabelled bracket F1", False),
            ("the same, with punctuation", True),
        ):
            yield Score(corpus, measure, f1(_numbered(found, marks), _numbered(gold, marks)))


def _numbered(sentences: Sequence[Parsed], with_punctuation: bool) -> set[Hashable]:
    """All the brackets, each with its sentence's number."""
    found: set[Hashable] = set()
    for number, sentence in enumerate(sentences):
        own = sentence.brackets if with_punctuation else _between_words(sentence)
        found.update((number, bracket) for bracket in own or ())
    return found


def _between_words(sentence: Parsed) -> Brackets:
    """A sentence's brackets as they would be if its punctuation were taken out."""
    is_word = (not _PUNCTUATION.fullmatch(word.form) for word in sentence.words)
    before = [0, *accumulate(is_word)]
    spans = ((before[first], before[end]) for first, end in sentence.brackets or ())
    return frozenset((first, end) for first, end in spans if end - first > 1)


def coverage(data: Path) -> Iterator[Score]:
    """Score how often the parser returns one derivation for a whole sentence.

    It nearly always does, even for shuffled words, so this shows robustness and not accuracy.
    """
    sentences = [[word.form for word in each.words] for each in mapped_gmb(data, "dev")]
    yield from coverage_with_control("gmb-1.0.0", sentences)
    text = "\n\n".join(read_corpus_file(data / "raw-texts" / name) for name in RAW_TEXTS)
    yield from coverage_scores("raw-texts", analyze(text, layers=["category"]).sentences)


def coverage_with_control(corpus: str, sentences: Sequence[Sequence[str]]) -> Iterator[Score]:
    """Score the sentences as they are, and again with each one's words shuffled."""
    for run, given in (("", sentences), (", shuffled", shuffled(sentences))):
        parsed = [analyze_words(forms, layers=["category"]) for forms in given]
        yield from coverage_scores(corpus, parsed, run)


def coverage_scores(corpus: str, parsed: Sequence[Sentence], run: str = "") -> Iterator[Score]:
    """The share of spanning derivations, and how sure the parser is of their categories."""
    spanning = percentage(sentence.complete for sentence in parsed)
    yield Score(corpus, f"sentences with a spanning derivation{run}", spanning)
    sureness = mean(token.choices["category"].confidence for s in parsed for token in s.tokens)
    yield Score(corpus, f"mean confidence in a category{run}", 100 * sureness)


def shuffled(sentences: Sequence[Sequence[str]]) -> list[list[str]]:
    """Each sentence's words in a random order, which is the same in every run."""
    rng = random.Random(1)
    return [rng.sample(forms, len(forms)) for forms in sentences]


class Repair(NamedTuple):
    """What it took to correct one sentence's categories."""

    wrong_at_first: int
    bows: int
    ends_right: bool


def corrections(data: Path) -> Iterator[Score]:
    """Score what a correction of a category is worth, on the PMB and the GMB."""
    for corpus, sentences in dev_sets(data).items():
        yield from correction_scores(corpus, sentences)


def correction_scores(corpus: str, sentences: Sequence[Words]) -> Iterator[Score]:
    """Compare the BOWs that repair a wrong sentence with the categories to overwrite in it.

    The means are over the sentences that end right. In the others the parser cannot meet some
    gold category, so no number of BOWs is enough; their share is given first.
    """
    repairs = [each for each in map(repair, sentences) if each.wrong_at_first]
    mended = [each for each in repairs if each.ends_right]
    yield Score(
        corpus, "wrong sentences that end right", percentage(each.ends_right for each in repairs)
    )
    if mended:
        overwritten = mean(each.wrong_at_first for each in mended)
        yield Score(corpus, "categories to overwrite in one of those", overwritten)
        yield Score(corpus, "BOWs needed in one of those", mean(each.bows for each in mended))


def repair(words: Words) -> Repair:
    """Correct the first wrong category and parse again, until nothing new can be corrected."""
    made: list[Constraint] = []
    errors = _errors(words, made)
    wrong_at_first = len(errors)
    while untried := [error for error in errors if error not in made]:
        made.append(untried[0])
        errors = _errors(words, made)
    return Repair(wrong_at_first, len(made), ends_right=not errors)


def _errors(words: Words, made: list[Constraint]) -> list[Constraint]:
    """A correction for each word whose category is wrong in a parse under these constraints."""
    return [
        Constraint("category", token.start, token.end, word.category or "")
        for word, token in zip(words, _parsed(words, made).tokens, strict=True)
        if word.category != token.value("category")
    ]
