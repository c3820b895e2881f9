"""The words and layers that put a condition or a box in a DRS."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from toolchain.analysis import Sentence, Token
from toolchain.constraints import Constraint
from toolchain.drs import Clause, Discourse, SentenceDrs, Span, Unit, is_constant, is_referent
from toolchain.lexicon.affixes import positive_of
from toolchain.semantics.amendments.amender import SentenceAmender
from toolchain.semantics.amendments.notation import ATTACHMENT
from toolchain.semantics.senses.candidates import NO_SENSE
from toolchain.semantics.signature import (
    PRESUPPOSITION,
    PROPOSITION,
    REFERENT,
    RELATIONS,
    ROLES,
    SUBORDINATING,
    role_list,
    word_class_of,
)

_SHAPING = ("semtag", "category")
"""These choose a word's term, so they lie behind all that it says."""


class Cause(NamedTuple):
    """A word's value on a layer."""

    layer: str
    start: int
    end: int


class Causes:
    """Traces the clauses of one sentence back to the values of its words."""

    def __init__(self, sentence: Sentence, discourse: Discourse) -> None:
        self._sentence = sentence
        self._anaphors = _anaphors(sentence, discourse)

    def of(self, clause: Clause) -> list[Cause]:
        """The values behind a clause: first those that it repeats, then those that shaped it."""
        own = self._tokens(clause.spans[0]) if clause.spans else []
        found = [
            *(Cause("term", t.start, t.end) for t in own if "term" in t.corrected),
            *(Cause(layer, t.start, t.end) for t in own for layer in _repeated(clause, t)),
        ]
        shaping = [Cause(layer, t.start, t.end) for t in own[-1:] for layer in _shaping(clause, t)]
        linking = [Cause("antecedent", *span) for span in self._anaphors_in(clause)]
        return list(dict.fromkeys([*found, *shaping[:1], *linking, *shaping[1:]]))

    def _tokens(self, span: Span) -> list[Token]:
        """The sentence's tokens that overlap a span, which may be a part of one word."""
        return [t for t in self._sentence.tokens if t.start < span[1] and span[0] < t.end]

    def _anaphors_in(self, clause: Clause) -> list[Span]:
        """For each referent of a clause, the anaphor for it that is nearest to its word."""
        at = clause.spans[0][0] if clause.spans else 0
        nearest: dict[str, Span] = {}
        for span in sorted(self._anaphors, key=lambda span: abs(span[0] - at)):
            if self._anaphors[span] in clause.arguments:
                nearest.setdefault(self._anaphors[span], span)
        return [(t.start, t.end) for span in nearest.values() for t in self._tokens(span)[-1:]]


def amended_clauses(unit: Unit, drs: SentenceDrs) -> set[Clause]:
    """The clauses of a sentence's unit that its amendments have made, changed or moved."""
    return _beyond(unit, drs, drs.composed) if drs.composed else set()


def amendments_behind(unit: Unit, drs: SentenceDrs) -> dict[Clause, list[Constraint]]:
    """For each amended clause of a unit, the amendments without which it would not be there."""
    behind: dict[Clause, list[Constraint]] = {}
    unamended = SentenceAmender(replace(drs, amendments=()))
    for amendment in drs.amendments:
        if amendment.layer == ATTACHMENT:
            clauses = {unit.clauses[0]}
        else:
            others = [each for each in drs.amendments if each is not amendment]
            clauses = _beyond(unit, drs, unamended.after(others).clauses)
        for clause in clauses:
            behind.setdefault(clause, []).append(amendment)
    return behind


def _beyond(unit: Unit, drs: SentenceDrs, other: Iterable[Clause]) -> set[Clause]:
    """The resolved clauses whose origins in a sentence's own DRS are not among some others."""
    resolved = dict(zip(drs.names, unit.names.split(), strict=False))
    known = {clause[:3] for clause in other}
    # Resolution may move a clause to another box, so it is known by what it says.
    said = {
        (clause.operator, tuple(resolved.get(name, name) for name in clause.arguments))
        for clause in drs.clauses
        if clause[:3] not in known
    }
    return {clause for clause in unit.clauses if clause[1:3] in said}


def _repeated(clause: Clause, token: Token) -> Iterator[str]:
    """The layers whose values on a token stand in a clause."""
    operator, sense = clause.operator, token.value("sense") or NO_SENSE
    roles = role_list(token.value("roles") or "")
    if word_class_of(operator) and operator in (sense, positive_of(sense)):
        yield "sense"
    if operator in RELATIONS and token.value("relation"):
        yield "relation"
    if any(_is_symbol(argument, token) for argument in clause.arguments):
        yield "symbol"
    if operator in roles or operator.removesuffix("Of") in roles:
        yield "roles"
    if operator in SUBORDINATING and operator not in RELATIONS and token.value("scope"):
        yield "scope"


def _is_symbol(argument: str, token: Token) -> bool:
    """Whether an argument is a token's symbol. A day of the month may have gained a zero."""
    symbol = token.value("symbol")
    return is_constant(argument) and argument[1:-1].lstrip("0") == (symbol or "").lstrip("0")


def _shaping(clause: Clause, token: Token) -> Iterator[str]:
    """The layers that would change a clause without standing in it, the likeliest first."""
    operator = clause.operator
    has_sense = (token.value("sense") or NO_SENSE) != NO_SENSE
    is_role = operator in ROLES or operator == PROPOSITION
    if is_role and role_list(token.value("roles") or ""):
        yield from ("category", "head", "semtag", "roles")
        return
    yield from _SHAPING
    if word_class_of(operator) or operator == REFERENT:
        yield from ("sense", "pos") if has_sense else ("sense",)
    elif any(map(is_constant, clause.arguments)):
        yield "symbol"
    elif operator != PRESUPPOSITION:
        yield "head"


def _anaphors(sentence: Sentence, discourse: Discourse) -> Mapping[Span, str]:
    """The referent for which each anaphor of a sentence stands."""
    referents: dict[Span, str] = {}
    for unit in (unit for unit in discourse.units if unit.start < sentence.end):
        for _, operator, arguments, spans in unit.clauses:
            if (operator == REFERENT or word_class_of(operator)) and is_referent(arguments[0]):
                for span in spans:
                    referents.setdefault(span, arguments[0])
    return {
        span: referents[span]
        for link in discourse.links
        if sentence.start <= link.start < sentence.end
        and (span := (link.start, link.end)) in referents
    }
