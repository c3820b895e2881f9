"""Scores the parser on gold words. A word's category is the one in its derivation."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path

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


def _parsed(words: Words, constraints: Sequence[Constraint] = ()) -> Sentence:
    return analyze_words([word.form for word in words], constraints, layers=["category"])


def dev_sets(data: Path) -> dict[str, list[Words]]:
    return {
        "pmb": [
            words
            for document in pmb.layers(data, "dev").values()
            for words in pmb.sentences(document)
        ],
        "gmb-1.0.0": [sentence.words for sentence in mapped_gmb(data, "dev")],
    }


def supertags(data: Path) -> Iterator[Score]:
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
    """As is usual, punctuation does not count; the figure with it follows."""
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
    return {
        (number, bracket)
        for number, sentence in enumerate(sentences)
        for bracket in (sentence.brackets or () if with_punctuation else _between_words(sentence))
    }


def _between_words(sentence: Parsed) -> Brackets:
    before = [
        0,
        *accumulate(
            not regex.fullmatch(r"[\p{P}--[%&]]+", w.form, regex.V1) for w in sentence.words
        ),
    ]
    spans = ((before[first], before[end]) for first, end in sentence.brackets or ())
    return frozenset((first, end) for first, end in spans if end - first > 1)


def coverage(data: Path) -> Iterator[Score]:
    measure = "sentences with a spanning derivation"
    yield Score(
        "gmb-1.0.0", measure, percentage(_parsed(s.words).complete for s in mapped_gmb(data, "dev"))
    )
    text = "\n\n".join(read_corpus_file(data / "raw-texts" / name) for name in RAW_TEXTS)
    yield Score(
        "raw-texts",
        measure,
        percentage(s.complete for s in analyze(text, layers=["category"]).sentences),
    )


def corrections(data: Path) -> Iterator[Score]:
    """How many categories must be corrected in a sentence that has a wrong one.

    Overwriting needs one for each. With constraints, the first wrong one is corrected and the
    sentence parsed again, until each word has its gold category or a BOW that says so.
    """
    for corpus, sentences in dev_sets(data).items():
        wrong = [(words, len(errors)) for words in sentences if (errors := _errors(words, []))]
        constrained = 0
        for words, _ in wrong:
            made: list[Constraint] = []
            while errors := _errors(words, made):
                made.append(errors[0])
            constrained += len(made)
        yield Score(
            corpus,
            "corrections a wrong sentence, overwriting",
            sum(n for _, n in wrong) / len(wrong),
        )
        yield Score(
            corpus, "corrections a wrong sentence, as constraints", constrained / len(wrong)
        )


def _errors(words: Words, made: list[Constraint]) -> list[Constraint]:
    pairs = zip(words, _parsed(words, made).tokens, strict=True)
    needed = (
        Constraint("category", t.start, t.end, w.category or "")
        for w, t in pairs
        if w.category != t.value("category")
    )
    return [constraint for constraint in needed if constraint not in made]
