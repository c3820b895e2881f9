"""The step that gives a sentence its DRS, with the layers that only it reads."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from toolchain.analysis import Notice, Sentence
from toolchain.ccg.category import parse
from toolchain.ccg.tree import trees_of
from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Clause, SentenceDrs
from toolchain.semantics.amendments.notation import AMENDING
from toolchain.semantics.amendments.sentences import amended, anaphors, with_corrected_concepts
from toolchain.semantics.checks import coverage
from toolchain.semantics.checks.nonsense import nonsense_warnings
from toolchain.semantics.composition import connectives
from toolchain.semantics.composition.composer import Composer
from toolchain.semantics.composition.flattening import MAIN_BOX, Flattened
from toolchain.semantics.composition.readings.units import lexis
from toolchain.semantics.composition.standards import with_standards
from toolchain.semantics.discourse.mentions import Said, mentions
from toolchain.semantics.discourse.quotations import quote_marks
from toolchain.semantics.discourse.ranker import ranker_in_use
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.reduction import Reducer, TooManyStepsError
from toolchain.semantics.lambda_drt.types import fits, type_of_category
from toolchain.semantics.senses.candidates import Tagged, tagged_words
from toolchain.semantics.signature import REFERENT
from toolchain.semantics.wellformed import faults

_RECURSION_LIMIT = 20_000
_CLOSED_TO_NEGATION = ("with", "of", "for")
"""A "no" after these leaves the clause true: "he laughed with no mirth"."""


def allow_deep_calls() -> None:
    """Raise Python's recursion limit, since each word of a sentence nests a few dozen calls."""
    sys.setrecursionlimit(max(_RECURSION_LIMIT, sys.getrecursionlimit()))


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Give the sentence its DRS, with the vectors by which its mentions will be linked."""
    return ranker_in_use().with_vectors(composed(sentence, constraints))


def composed(sentence: Sentence, constraints: Sequence[Constraint] = ()) -> Sentence:
    """Compose the sentence's DRS along its derivation. It uses no model.

    If that takes too long or gives a faulty DRS, the sentence gets a placeholder and a `no-meaning`
    warning. Otherwise the words at which the DRS is probably wrong get warnings. Amendments are
    applied to either, before the mentions and the warnings are found.
    """
    allow_deep_calls()
    trees, tagged = trees_of(sentence), tagged_words(sentence)
    amendments = [each for each in constraints if each.layer in AMENDING]
    others = [each for each in constraints if each.layer not in AMENDING]
    sentence = _with_own_layers(sentence, tagged, others)
    anchor = sentence.tokens[connectives.anchor(tagged)]
    empty = SentenceDrs(
        _nothing_known(sentence),
        mentions=(),
        relation=anchor.value("relation") or "",
        anchor=(anchor.start, anchor.end),
        quote_marks=tuple(quote_marks(sentence.tokens)),
    )
    words = lexis(sentence, tagged, trees)
    try:
        reducer = Reducer()
        composer = Composer(words, reducer, wide_scopes(sentence))
        box = [item for tree in trees for item in composer.box(tree)]
        flat = Flattened(with_standards(box, words.words), words.words)
    except (TooManyStepsError, RecursionError):
        return _failed(sentence, empty, amendments, "its reduction takes too many steps")
    if fault := next(faults(flat.clauses, resolved=False), None):
        return _failed(sentence, empty, amendments, fault)
    drs, said, result = empty, Said(flat.clauses, flat.presupposed, flat.pronouns), None
    if amendments:
        given = replace(empty, clauses=tuple(flat.clauses) or empty.clauses)
        sentence, drs, result = amended(sentence, given, amendments)
        if drs.amendments:
            presupposed = anaphors(result, flat.presupposed)
            said = Said(drs.clauses, presupposed, flat.pronouns & presupposed)
    found, participants = mentions(said, words.words)
    clauses = coverage.with_parts(said.clauses, sentence, tagged, words)
    drs = replace(
        drs,
        clauses=tuple(clauses) or empty.clauses,
        mentions=found,
        participants=participants,
        fallbacks=len(composer.fallbacks),
    )
    if result:
        drs = with_corrected_concepts(drs, result)
    # Whoever takes a word's condition away has said that it has none.
    heard = (
        [*clauses, *coverage.with_parts(drs.composed, sentence, tagged, words)]
        if result
        else clauses
    )
    warnings = [
        *coverage.fallback_warnings(sentence, tagged, words, composer.fallbacks),
        *coverage.silence_warnings(sentence, tagged, words, heard, composer.fallbacks),
        *nonsense_warnings(sentence, words.words, clauses),
    ]
    warnings.sort(key=lambda notice: notice.start)
    return replace(sentence, drs=drs, warnings=(*sentence.warnings, *warnings))


def wide_scopes(sentence: Sentence) -> dict[int, str]:
    """The tokens whose noun phrases take wide scope, by index: "clause" or "sentence"."""
    scopes = enumerate([token.choices.get("scope") for token in sentence.tokens])
    return {index: scope.value for index, scope in scopes if scope and scope.value != "surface"}


def _nothing_known(sentence: Sentence) -> tuple[Clause, ...]:
    """The placeholder DRS, which says only that there is something.

    A unit needs a box, and a box exists only through a clause.
    """
    spans = ((sentence.start, sentence.end),)
    return (
        Clause(MAIN_BOX, REFERENT, ("x1",), spans),
        Clause(MAIN_BOX, "entity.n.01", ("x1",), spans),
    )


def _failed(
    sentence: Sentence, empty: SentenceDrs, amendments: Sequence[Constraint], cause: str
) -> Sentence:
    """The sentence with the placeholder DRS, and a warning that gives the cause."""
    if amendments:
        sentence, empty, _ = amended(sentence, empty, amendments)
    notice = Notice(
        "no-meaning", f"This sentence has no meaning: {cause}.", sentence.start, sentence.end
    )
    return replace(
        sentence,
        drs=replace(empty, fallbacks=len(sentence.tokens)),
        warnings=(*sentence.warnings, notice),
    )


def _with_own_layers(
    sentence: Sentence, words: Sequence[Tagged], constraints: Sequence[Constraint]
) -> Sentence:
    """Fill in the `relation`, `scope` and `term` layers, by rule and from the constraints.

    Few words have one of these, so the others have no value at all.
    """
    values = {("relation", connectives.anchor(words)): connectives.sentence_relation(words)}
    for index, word in enumerate(words):
        is_conjunction = word.category == "conj"
        if index > 0 and is_conjunction and not _joins_clauses(sentence, index):
            continue
        # An opening "But" carries the whole sentence's relation, which is already set.
        if connectives.links_clauses(word) and not (index == 0 and is_conjunction):
            adverb = connectives.conjunct_adverb(words, index)
            if relation := connectives.signalled(word if adverb is None else words[adverb]):
                values["relation", index] = relation
        elif word.category == "np/n" and word.semtag in ("AND", "DIS", "NOT", "QUC"):
            # "In every town" is about more than the event that it modifies.
            governed = index > 0 and words[index - 1].semtag == "REL"
            denies = word.semtag == "NOT" and words[index - 1].lemma not in _CLOSED_TO_NEGATION
            is_universal = word.semtag == "AND" and not _follows_negation(words, index)
            is_wide = governed and (is_universal or denies)
            values["scope", index] = "clause" if is_wide else "surface"

    unmet = []
    for constraint in constraints:
        index, _ = sentence.token_range(constraint.start, constraint.end)
        if reason := _objection(constraint, sentence, words, index):
            unmet.append(Unmet(constraint, "unsatisfiable", reason))
        else:
            values[constraint.layer, index] = constraint.value
    return replace(sentence.with_values(values), unmet=(*sentence.unmet, *unmet))


def _follows_negation(words: Sequence[Tagged], index: int) -> bool:
    """Whether a negation precedes a word, with no comma between: "did not go to every party"."""
    earlier = takewhile(lambda word: word.pos not in (",", ":"), reversed(words[:index]))
    return any(word.semtag == "NOT" for word in earlier)


def _joins_clauses(sentence: Sentence, index: int) -> bool:
    """Whether the conjunction at this index joins clauses or verb phrases."""
    steps = (
        step for step in sentence.derivation or () if step.rule == "conj" and step.first == index
    )
    return any(step.category.lstrip("(").startswith("s:") for step in steps)


def _objection(
    constraint: Constraint, sentence: Sentence, words: Sequence[Tagged], index: int
) -> str | None:
    """Why a constraint cannot hold on the word at this index, or `None` if it can."""
    if (
        constraint.layer == "relation"
        and index != connectives.anchor(words)
        and not connectives.links_clauses(words[index])
    ):
        return (
            "A relation belongs on the first word of a sentence, or on a word that joins clauses."
        )
    if constraint.layer == "scope":
        around = (
            step.category for step in sentence.derivation or () if step.first <= index < step.end
        )
        if "np" not in (words[index].category, *around):
            return "Only a noun phrase has a scope, and this word is in none."
    if constraint.layer == "term":
        wanted = type_of_category(parse(words[index].category))
        if not fits(terms.parse(constraint.value), wanted):
            return f"The category {words[index].category} needs a term of type {wanted}."
    return None
