"""Scores surface realisation and negation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from toolchain.analysis import Negation, Sentence
from toolchain.corpora.gmb import gmb_texts
from toolchain.corpora.words import read_corpus_file
from toolchain.drg.graphs import document_graph
from toolchain.drg.realisation import Realiser
from toolchain.drg.tuples import INTERNAL, SURFACE
from toolchain.evaluation.measures import Score, percentage
from toolchain.formats import starsem
from toolchain.negation.scope import is_word
from toolchain.negation.step import with_negations
from toolchain.pipeline import analyze, analyze_words

_STARSEM = {
    "train": "SEM-2012-SharedTask-CD-SCO-training-09032012.txt.xz",
    "dev": "SEM-2012-SharedTask-CD-SCO-dev-09032012.txt",
}


def realisation(data: Path) -> Iterator[Score]:
    """Any run of white space counts as one space."""
    corpora = {
        "pmb 4.0.0": read_corpus_file(data / "pmb/clf/4.0.0/dev.txt.raw").splitlines(),
        "gmb-1.0.0": gmb_texts(data, parts="p9"),
    }
    for corpus, texts in corpora.items():
        graphs = [document_graph(analyze(text)) for text in texts]
        exact = (
            Realiser(graph).text() == " ".join(text.split())
            for graph, text in zip(graphs, texts, strict=True)
        )
        yield Score(corpus, "texts that come back exactly", percentage(exact))
        links = (
            e
            for graph in graphs
            for e in graph
            if e.order and not e.words and e.label in (INTERNAL, SURFACE)
        )
        yield Score(
            corpus,
            "phrases placed along a role",
            percentage(edge.label == INTERNAL for edge in links),
        )


def starsem_sentences(data: Path, split: str) -> Iterator[tuple[Sentence, list[Negation]]]:
    """Analysed from the given words, but not yet for negation, each with its gold negations."""
    for rows in starsem.sentences(read_corpus_file(data / "starsem2012" / _STARSEM[split])):
        sentence = analyze_words([row[3] for row in rows], layers=["relation"])
        yield sentence, starsem.given_negations(rows, sentence.tokens)


def negation(data: Path) -> Iterator[Score]:
    sentences = list(starsem_sentences(data, "dev"))
    for run, polish in (("", True), (", graph alone", False)):
        counts = sum(
            (tally(with_negations(s, polish=polish), gold) for s, gold in sentences),
            Counter[tuple[str, str]](),
        )
        for part in ("cue", "scope token", "negated event"):
            value = 200 * counts[part, "right"] / (counts[part, "found"] + counts[part, "gold"])
            yield Score("starsem2012", f"{part} F1{run}", value)


def tally(sentence: Sentence, gold: Sequence[Negation]) -> Counter[tuple[str, str]]:
    """As the shared task's B measures: a cue or an event must match whole, and counts as found
    either way. Scopes and events are compared between negations whose cues overlap.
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
        counts.update(
            (part, side) for each in negations for part, items in parts(each).items() for _ in items
        )
    for wanted in gold:
        if found := next((each for each in unpaired if set(each.cue) & set(wanted.cue)), None):
            unpaired.remove(found)
            counts.update(
                (part, "right")
                for part, items in parts(found).items()
                for _ in items & parts(wanted)[part]
            )
    return counts
