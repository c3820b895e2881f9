"""Scores the word aligners, the sentence aligner and the mining of comparable corpora."""

import json
import random
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from toolchain.align.lexicon.estimation import learned
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining.lexacc import comparable_documents, parallel_sentences
from toolchain.align.projection import CONFIDENT
from toolchain.align.sentences.aligner import align_sentences
from toolchain.align.shipped import shipped_lexicon, trained_lexicon
from toolchain.align.words import meba, yawa
from toolchain.align.words.aligner import tagged
from toolchain.align.words.combination import align, links_in
from toolchain.align.words.guesses import hedged
from toolchain.align.words.link_features import Evidence
from toolchain.align.words.tuning import Tuning, tuned
from toolchain.corpora.bitexts import Gold, bitext, gold_links
from toolchain.corpora.words import read_corpus_file
from toolchain.evaluation.measures import Score, f1, percentage
from toolchain.pipeline import tokenised
from toolchain.training.aligners import WITH_GOLD, examples, planted

_FOLDS = 5
_PAIRS_A_TEXT = 10
_PLANTINGS = 5
"""How many times parallel sentences are hidden among others, each time with another sample."""


def words(data: Path) -> Iterator[Score]:
    """Score each phase of YAWA, each pass of MEBA, and COWAL, by cross-validation.

    As for what ships, each fold's tuning sees only the shipped lexicon.
    """
    for language in WITH_GOLD:
        languages, gold = ("en", language), gold_links(data, language)
        shipped = examples(gold, language, shipped_lexicon(languages))
        trained = examples(
            gold, language, trained_lexicon(languages, bitext(data, f"en-{language}"))
        )
        found: defaultdict[str, set[Hashable]] = defaultdict(set)
        for fold in range(_FOLDS):
            tuning = tuned([each for n, each in enumerate(shipped) if n % _FOLDS != fold])
            for n in range(fold, len(gold), _FOLDS):
                result = align(trained[n][0], tuning)
                phases = zip(yawa.PHASES, result.phases, strict=True)
                passes = zip(meba.PASSES, result.passes, strict=True)
                tables = {
                    **{f"YAWA, {name}": table for name, table in phases},
                    **{f"MEBA, {step.name}": table for step, table in passes},
                    "union": result.phases[-1] | result.passes[-1],
                    "COWAL": result.confidence,
                    "COWAL, shipped lexicon only": align(shipped[n][0], tuning).confidence,
                }
                for name, table in tables.items():
                    found[name].update((n, *link) for link in links_in(table))
        right: set[Hashable] = {(n, *link) for n, (_, links) in enumerate(gold) for link in links}
        for name, own in found.items():
            yield Score(f"en-{language}", f"{name}: precision", 100 * len(own & right) / len(own))
            yield Score(f"en-{language}", f"{name}: recall", 100 * len(own & right) / len(right))
            yield Score(f"en-{language}", f"{name}: F", f1(own, right))
        yield Score(f"en-{language}", "COWAL: error rate", 100 - f1(found["COWAL"], right))
    yield from words_with_no_lexicon(data)


def words_with_no_lexicon(data: Path) -> Iterator[Score]:
    """Score COWAL as it aligns a short text in a language that has no lexicon, tagger or tuning.

    Each language in turn is aligned with a tuning from the others, made as the one for any pair is.
    """
    gold = {language: gold_links(data, language) for language in WITH_GOLD}
    pooled = {
        language: examples(own, language, shipped_lexicon(("en", language)), untagged=True)
        for language, own in gold.items()
    }
    found: dict[Hashable, float] = {}
    right: set[Hashable] = set()
    for language, own in gold.items():
        tuning = tuned([each for other in gold if other != language for each in pooled[other]][::2])
        ours = {(language, *link): value for link, value in _unaided(own, tuning)}
        theirs: set[Hashable] = {
            (language, n, *link) for n, (_, links) in enumerate(own) for link in links
        }
        yield Score(f"en-{language}", "no lexicon: F", f1(set(ours), theirs))
        found.update(ours.items())
        right |= theirs
    sure = {link for link, confidence in found.items() if confidence >= CONFIDENT}
    for name, links in {"all": found.keys(), "sure": sure, "doubtful": found.keys() - sure}.items():
        precision = percentage(link in right for link in links)
        yield Score("all three", f"no lexicon: precision of {name} links", precision)
    yield Score("all three", "no lexicon: share of sure links", 100 * len(sure) / len(found))


def _unaided(gold: Sequence[Gold], tuning: Tuning) -> Iterator[tuple[tuple[int, int, int], float]]:
    """Each link as its pair's number and its ends, with its confidence.

    A few pairs at a time make a text, and the lexicon learns from that text alone.
    """
    for start in range(0, len(gold), _PAIRS_A_TEXT):
        pairs = [pair for pair, _ in gold[start : start + _PAIRS_A_TEXT]]
        lexicon = learned(Lexicon(), pairs)
        for n, (first, second) in enumerate(pairs, start):
            evidence = Evidence(tagged(first, "en"), tagged(second, ""), lexicon, {})
            sureness = hedged(align(evidence, tuning), evidence).sureness()
            yield from (((n, *link), confidence) for link, confidence in sureness.items())


def sentences(data: Path) -> Iterator[Score]:
    """Score the sentence aligner on Text+Berg, with each of two lexicons and with none.

    It counts strictly, as Bleualign does: only beads with two sides, and only exact ones.
    """
    first, second = (
        [line.split() for line in read_corpus_file(data / f"textberg/dev.{code}").splitlines()]
        for code in ("de", "fr")
    )
    rows = (line.split(":") for line in read_corpus_file(data / "textberg/dev.defr").splitlines())
    beads = [tuple(tuple(json.loads(side)) for side in row) for row in rows]
    lexicons = {
        "the shipped lexicon": shipped_lexicon(("de", "fr")),
        "the bitext": trained_lexicon(("de", "fr"), bitext(data, "de-fr")),
        "no lexicon": shipped_lexicon(("", "")),
    }
    for name, lexicon in lexicons.items():
        found = align_sentences(first, second, lexicon)
        own: set[Hashable] = {tuple(map(tuple, bead)) for bead in found if all(bead)}
        yield Score(
            "textberg", f"strict F1 with {name}", f1(own, {bead for bead in beads if all(bead)})
        )


def mining(data: Path) -> Iterator[Score]:
    """Score the finding of parallel sentences and comparable documents, with shipped lexicons."""
    identifiers = read_corpus_file(data / "ntrex/DOCUMENT_IDS.tsv").split()
    english = _ntrex(data, "src.eng", "en")
    for language, name in {"ro": "ref.ron", "it": "ref.ita"}.items():
        pairs = list(zip(english, _ntrex(data, name, language), strict=True))
        lexicon, rng = shipped_lexicon(("en", language)), random.Random(1)
        found: set[Hashable] = set()
        right: set[Hashable] = set()
        for n in range(_PLANTINGS):
            first, second, count = planted(pairs, rng)
            found.update((n, m.first, m.second) for m in parallel_sentences(first, second, lexicon))
            right.update((n, i, i) for i in range(count))
        yield Score(f"ntrex en-{language}", "planted sentence pairs, F1", f1(found, right))

        # Two halves of a story are comparable, and share no sentence.
        groups = groupby(zip(identifiers, pairs, strict=True), key=lambda row: row[0])
        stories = [[pair for _, pair in rows] for _, rows in groups]
        one_half = [[word for own, _ in story[::2] for word in own] for story in stories]
        other_half = [[word for _, own in story[1::2] for word in own] for story in stories]
        paired = {m.first: m.second for m in comparable_documents(one_half, other_half, lexicon, 0)}
        right_half = (paired.get(n) == n for n in range(len(stories)))
        yield Score(f"ntrex en-{language}", "halves of stories paired", percentage(right_half))


def _ntrex(data: Path, name: str, language: str) -> list[list[str]]:
    """The tokens of each sentence of one language's side of NTREX."""
    lines = read_corpus_file(data / f"ntrex/newstest2019-{name}.txt.xz").splitlines()
    return [tokenised(line, language) for line in lines]
