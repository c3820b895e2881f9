"""Gives a named thing one class in the whole text, where its mentions were guessed apart."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from toolchain.drs import Clause, Span
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.discourse.boxes import Boxes
from toolchain.semantics.discourse.entities import SEXES, Entities
from toolchain.semantics.discourse.table import MentionTable
from toolchain.semantics.signature import word_class_of

Guess = tuple[Span, str]
"""A name's words, and the class that they were given."""

_CONCEPTS = {sex: concept for concept, sex in SEXES.items()}


def mended_classes(table: MentionTable, boxes: Boxes, entities: Entities) -> dict[Guess, str]:
    """The right class for each name whose own is a guess that its entity belies.

    A correction decides. Failing that the commonest class does, in the sex that a pronoun shows.
    """
    mended = {}
    for entity, guesses in _guesses(table, boxes, entities).items():
        corrected = [concept for number, concept in guesses if table.mentions[number].corrected]
        counts = Counter(corrected or (concept for _, concept in guesses))
        best = max(counts, key=counts.__getitem__)
        if not corrected and not SEXES.keys().isdisjoint(counts):
            best = _CONCEPTS.get(entities.gender_of(entity), best)
        for number, concept in guesses:
            if not (table.mentions[number].corrected or is_a(best, concept) or is_a(concept, best)):
                mended[table.span(number), concept] = best
    return mended


def _guesses(
    table: MentionTable, boxes: Boxes, entities: Entities
) -> dict[str, list[tuple[int, str]]]:
    """For each entity: the numbers of its names, each with its class."""
    names = {table.span(n): n for n in table.things if table.mentions[n].kind == "name"}
    guesses = defaultdict(list)
    for clauses in boxes.contents.values():
        for _, operator, arguments, spans in clauses:
            number = names.get(spans[0]) if spans and word_class_of(operator) == "n" else None
            if number is not None and boxes.name(arguments[0]) == entities.of(number):
                guesses[entities.of(number)].append((number, operator))
    return guesses


def with_classes(clauses: Iterable[Clause], mended: dict[Guess, str]) -> list[Clause]:
    """The clauses, with the mended class in place of each wrong one."""
    return [
        clause._replace(operator=mended[clause.spans[0], clause.operator])
        if clause.spans and (clause.spans[0], clause.operator) in mended
        else clause
        for clause in clauses
    ]
