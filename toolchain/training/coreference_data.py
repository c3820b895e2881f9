"""The coreference model's lessons: the toolchain's own mentions, labelled by gold chains."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from toolchain.analysis import Sentence
from toolchain.corpora.reference.coreference import Chains, gum_chains
from toolchain.corpora.reference.gap import Puzzle, gap_puzzles
from toolchain.corpora.reference.litbank import litbank_chains
from toolchain.inference.model_sets import FAST, using
from toolchain.inference.words import Ints
from toolchain.pipeline import analyze
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS, antecedent_pairs
from toolchain.semantics.discourse.entities import are_disjoint, shown_gender
from toolchain.semantics.discourse.speakers import PARTS, Question, speaker_pairs
from toolchain.semantics.discourse.table import NO_ONE, OUTSIDE, MentionTable, Pairs, column
from toolchain.semantics.step import composed

RIGHT, WRONG, UNKNOWN = 1, 0, -1

_QUOTATION_SLACK = 3
"""How many characters a gold quotation's start may be away from ours."""

Judge = Callable[[int], int]
"""Labels a question's candidates by their numbers."""


class Labelled(NamedTuple):
    """Pairs with their labels, without the pairs and questions whose answers are unknown."""

    questions: Ints
    anaphors: Ints
    candidates: Ints
    features: Ints
    labels: Ints


@dataclass(frozen=True)
class Lesson:
    """A text, and what it teaches each of the two scorers."""

    corpus: str
    sentences: Sequence[Sentence]
    table: MentionTable
    scorers: dict[str, Labelled]


def lessons(data: Path) -> Iterator[Lesson]:
    """The lessons of the training sets of GUM, LitBank and GAP."""
    for chains in gum_chains(data, "train"):
        yield chain_lesson("gum", chains, _analysed(chains.text, chains.boundaries))
    for chains in litbank_chains(data, "train"):
        yield chain_lesson("litbank", chains, _analysed(chains.text, chains.boundaries))
    for puzzle in gap_puzzles(data, "train"):
        yield puzzle_lesson(puzzle, _analysed(puzzle.text, None))


def _analysed(text: str, boundaries: str | None) -> list[Sentence]:
    """The sentences with their mentions. The fast set's slips teach both models to bear some."""
    with using(FAST):
        analysis = analyze(text, layers=["sense"], boundaries=boundaries)
    return [composed(sentence) for sentence in analysis.sentences]


def _table(sentences: Sequence[Sentence]) -> MentionTable:
    return MentionTable([sentence.drs for sentence in sentences if sentence.drs])


def _labelled(pairs: Pairs, judges: Sequence[Judge | None]) -> Labelled:
    """Label each question that has a judge. No one is right where no candidate is."""
    labels = np.full(len(pairs.candidates), UNKNOWN)
    sizes = np.diff(pairs.starts, append=len(labels))
    for start, size, judge in zip(pairs.starts, sizes, judges, strict=True):
        if judge:
            own = list(map(judge, pairs.candidates[start : start + size - 1].tolist()))
            no_one = WRONG if RIGHT in own else judge(NO_ONE)
            if RIGHT in (*own, no_one):
                labels[start : start + size] = [*own, no_one]
    known = labels != UNKNOWN
    _, questions = np.unique(np.repeat(pairs.starts, sizes)[known], return_inverse=True)
    rows = (pairs.anaphors, pairs.candidates, pairs.features, labels)
    return Labelled(questions, *(each[known] for each in rows))


def chain_lesson(corpus: str, chains: Chains, sentences: Sequence[Sentence]) -> Lesson:
    """What a text with gold chains teaches. An anaphor that is in none teaches only in GUM.

    That corpus annotates everything that refers, so such a word refers to nothing.
    """
    table = _table(sentences)
    entities = [chains.entities_at((mention.start, mention.end)) for mention in table.mentions]

    later = {offset for mention in chains.later_mentions() for offset in mention.heads}

    def was_missed(anaphor: int) -> bool:
        """Whether a he, she or they with no right candidate has an antecedent all the same."""
        mention = table.mentions[anaphor]
        is_personal = mention.kind in PRONOUN_KINDS and shown_gender(mention) != "thing"
        return is_personal and mention.start in later

    def by_chain(wanted: set[str], anaphor: int | None = None) -> Judge:
        def judge(candidate: int) -> int:
            if candidate == NO_ONE:
                return UNKNOWN if anaphor is not None and was_missed(anaphor) else RIGHT
            if wanted.isdisjoint(entities[candidate]):
                return WRONG
            # The corpora put "a doctor" in the chain of "Tom is a doctor", but a DRS does not.
            near = anaphor is not None and table.sentences[anaphor] == table.sentences[candidate]
            apart = near and are_disjoint(table.mentions[anaphor or 0], table.mentions[candidate])
            return UNKNOWN if apart else RIGHT

        return judge

    pairs = antecedent_pairs(table)
    judges = [
        by_chain(entities[anaphor], anaphor) if entities[anaphor] or corpus == "gum" else None
        for anaphor in pairs.anaphors[pairs.starts].tolist()
    ]
    parts = _parts(table, chains, entities)
    scorers = {
        "antecedents": _labelled(pairs, judges),
        "speakers": _labelled(speaker_pairs(table, list(parts)), [*map(by_chain, parts.values())]),
    }
    return Lesson(corpus, sentences, table, scorers)


def _parts(
    table: MentionTable, chains: Chains, entities: Sequence[set[str]]
) -> dict[Question, set[str]]:
    """Who speaks each quotation and who is spoken to, as its I and you show or the corpus says."""
    parts: dict[Question, set[str]] = {}
    for number in table.participants:
        mention, index = table.mentions[number], int(table.quoted[number])
        if index != OUTSIDE and not mention.plural:
            parts.setdefault((index, mention.kind), entities[number])
    speaker, _ = PARTS
    starts = column(quotation.start for quotation in table.quotations)
    for (start, _), entity in chains.speakers:
        for index in np.flatnonzero(abs(starts - start) <= _QUOTATION_SLACK).tolist():
            parts[index, speaker] = {entity}
    return parts


def puzzle_lesson(puzzle: Puzzle, sentences: Sequence[Sentence]) -> Lesson:
    """What a passage of GAP teaches of its one pronoun, if an earlier name is the one meant."""
    table = _table(sentences)
    meant = [
        puzzle.text[start:end].lower() for (start, end), right in puzzle.names.items() if right
    ]
    name_parts = set(" ".join(meant).split())

    def judge(candidate: int) -> int:
        if candidate == NO_ONE:
            return UNKNOWN
        mention = table.mentions[candidate]
        for (start, end), right in puzzle.names.items():
            if mention.start < end and start < mention.end:
                return RIGHT if right else WRONG
        if mention.kind == "name":
            return WRONG if name_parts.isdisjoint(mention.words.split()) else UNKNOWN
        return WRONG if mention.plural or mention.gender in ("thing", "group", "") else UNKNOWN

    pairs = antecedent_pairs(table)
    asked = table.starts[pairs.anaphors[pairs.starts]] == puzzle.pronoun
    labelled = _labelled(pairs, [judge if is_asked else None for is_asked in asked])
    return Lesson("gap", sentences, table, {"antecedents": labelled})
