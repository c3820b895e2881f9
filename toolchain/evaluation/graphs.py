"""Scores the round trip from text to graph to text, and negation."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from toolchain.analysis import Analysis, Negation, Sentence
from toolchain.corpora.gmb import gmb_texts
from toolchain.corpora.words import read_corpus_file
from toolchain.drg.graphs import document_graph
from toolchain.drg.realisation import Realiser
from toolchain.drg.tuples import EXPRESSION, INTERNAL, SURFACE, Edge
from toolchain.evaluation.measures import Score, f1_of_counts, percentage
from toolchain.evaluation.parser import GMB_DEV_PARTS
from toolchain.formats import starsem
from toolchain.negation.scope import is_word
from toolchain.negation.step import with_negations
from toolchain.pipeline import analyze, analyze_words

_STARSEM = {
    "train": "SEM-2012-SharedTask-CD-SCO-training-09032012.txt.xz",
    "dev": "SEM-2012-SharedTask-CD-SCO-dev-09032012.txt",
}
_WORD_COLUMN = 3
_NEGATION_PARTS = ("cue", "scope token", "negated event")


def realisation(data: Path) -> Iterator[Score]:
    """Score the round trip on the PMB's and the GMB's dev texts."""
    corpora = {
        "pmb 4.0.0": read_corpus_file(data / "pmb/clf/4.0.0/dev.txt.raw").splitlines(),
        "gmb-1.0.0": gmb_texts(data, parts=GMB_DEV_PARTS),
    }
    for corpus, texts in corpora.items():
        yield from round_trip(corpus, [analyze(text) for text in texts])


def round_trip(corpus: str, analyses: Sequence[Analysis]) -> Iterator[Score]:
    """Score how texts come back from their own graphs, and how much of that the DRS carries.

    This is no test of generation. A word that belongs to no clause goes on a `surface` tuple,
    which keeps its place, so the text comes back even from an empty DRS. The controls show that.
    """
    texts = [analysis.text for analysis in analyses]
    graphs = [document_graph(analysis) for analysis in analyses]
    meaningless = [document_graph(_without_clauses(analysis)) for analysis in analyses]
    no_surface = [[edge for edge in graph if edge.label != SURFACE] for graph in graphs]
    figures = {
        "round trip: texts that come back exactly": _come_back(graphs, texts),
        "round trip, with an empty DRS": _come_back(meaningless, texts),
        "round trip, without the surface tuples": _come_back(no_surface, texts),
        "tokens on surface tuples": _on_surface(graphs, punctuation=True),
        "words on surface tuples": _on_surface(graphs, punctuation=False),
        "words on surface tuples, with an empty DRS": _on_surface(meaningless, punctuation=False),
        "words on expression tuples": _on_surface(graphs, punctuation=False, label=EXPRESSION),
        "phrases placed along a role": _phrases_along_roles(graphs),
    }
    for measure, value in figures.items():
        yield Score(corpus, measure, value)


def _without_clauses(analysis: Analysis) -> Analysis:
    units = tuple(replace(unit, clauses=()) for unit in analysis.discourse.units)
    return replace(analysis, discourse=replace(analysis.discourse, units=units))


def _come_back(graphs: Sequence[list[Edge]], texts: Sequence[str]) -> float:
    """The percentage of graphs that give their text. A run of white space counts as one space."""
    return percentage(
        Realiser(graph).text() == " ".join(text.split())
        for graph, text in zip(graphs, texts, strict=True)
    )


def _on_surface(graphs: Sequence[list[Edge]], *, punctuation: bool, label: str = SURFACE) -> float:
    """The percentage of tokens, or of those that are words, on a tuple with this label."""
    return percentage(
        edge.label == label
        for graph in graphs
        for edge in graph
        for word in edge.words
        if punctuation or any(map(str.isalnum, word.form))
    )


def _phrases_along_roles(graphs: Sequence[list[Edge]]) -> float:
    """Of the tuples that put one phrase inside another, the percentage that are roles."""
    placing = (edge for graph in graphs for edge in graph if edge.order and not edge.words)
    return percentage(e.label == INTERNAL for e in placing if e.label in (INTERNAL, SURFACE))


def starsem_sentences(data: Path, split: str) -> Iterator[tuple[Sentence, list[Negation]]]:
    """Give each sentence, analysed up to its DRS from the gold words, and its gold negations."""
    for rows in starsem.sentences(read_corpus_file(data / "starsem2012" / _STARSEM[split])):
        sentence = analyze_words([row[_WORD_COLUMN] for row in rows], layers=["relation"])
        yield sentence, starsem.given_negations(rows, sentence.tokens)


def negation(data: Path) -> Iterator[Score]:
    """Score negation on the dev set of *SEM 2012."""
    yield from negation_scores("starsem2012", list(starsem_sentences(data, "dev")))


def negation_scores(
    corpus: str, sentences: Sequence[tuple[Sentence, list[Negation]]]
) -> Iterator[Score]:
    """Score the whole step, then its rules over words and tags alone, then the graph alone."""
    runs = {
        "": (with_negations(sentence) for sentence, _ in sentences),
        ", rules alone": (with_negations(sentence, use_graph=False) for sentence, _ in sentences),
        ", graph alone": (with_negations(sentence, polish=False) for sentence, _ in sentences),
    }
    for run, found in runs.items():
        counts = _total(map(tally, found, (gold for _, gold in sentences)))
        for part in _NEGATION_PARTS:
            both = counts[part, "found"] + counts[part, "gold"]
            yield Score(corpus, f"{part} F1{run}", f1_of_counts(counts[part, "right"], both))


def _total(tallies: Iterable[Counter[tuple[str, str]]]) -> Counter[tuple[str, str]]:
    return sum(tallies, Counter())


def tally(sentence: Sentence, gold: Sequence[Negation]) -> Counter[tuple[str, str]]:
    """Count the cues, scope tokens and events that are "found", "gold" and "right".

    It counts as the shared task's B measures do: a cue or an event must match whole, and counts as
    found either way. Scopes and events are compared between negations whose cues overlap.
    """

    def parts(negation: Negation) -> dict[str, set[object]]:
        words = [token for token in sentence.tokens if is_word(token)]
        scope = {span for span in negation.scope if any(t.start <= span[0] < t.end for t in words)}
        return {
            "cue": {negation.cue},
            "scope token": set(scope),
            "negated event": {negation.event} if negation.event else set(),
        }

    counts: Counter[tuple[str, str]] = Counter()
    unpaired = list(sentence.negations)
    for side, negations in (("found", sentence.negations), ("gold", gold)):
        for each in negations:
            for part, items in parts(each).items():
                counts[part, side] += len(items)
    for wanted in gold:
        if found := next((each for each in unpaired if set(each.cue) & set(wanted.cue)), None):
            unpaired.remove(found)
            for part, items in parts(found).items():
                counts[part, "right"] += len(items & parts(wanted)[part])
    return counts
