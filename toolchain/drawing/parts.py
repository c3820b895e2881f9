"""The parts of a sentence's DRS that can be pointed at, each with its words and its causes."""

from dataclasses import dataclass

from toolchain.analysis import Sentence
from toolchain.drawing.frames import clause_name
from toolchain.drawing.wording import Wording
from toolchain.drs import Clause, Discourse, SentenceDrs, Span, Unit, is_box, is_referent
from toolchain.semantics.amendments.wording import described
from toolchain.semantics.causes import Cause, Causes, amendments_behind
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT

_SENTENCES_BACK = 12
"""How many earlier sentences' referents and boxes are listed too."""
_CONCEPTS_OF_A_BOX = 4


@dataclass(frozen=True)
class Amended:
    """An amendment that holds, in words, with the id of its constraint."""

    id: int | None
    words: str


@dataclass(frozen=True)
class Part:
    """A referent or a box."""

    name: str
    words: str
    detail: str
    own: bool
    span: Span | None
    box: str | None
    """Where it stands. A sentence's main box stands nowhere."""
    amendments: list[Amended]
    causes: list[Cause]


@dataclass(frozen=True)
class Condition:
    """A clause that neither declares a referent nor ties a presupposition."""

    name: str
    words: str
    span: Span | None
    amendments: list[Amended]
    box: str
    operator: str
    arguments: tuple[str, ...]
    causes: list[Cause]


@dataclass(frozen=True)
class Parts:
    """A sentence's conditions, and its referents and boxes followed by those before it."""

    conditions: list[Condition]
    referents: list[Part]
    boxes: list[Part]


def parts_of(text: str, sentence: Sentence, drs: SentenceDrs, discourse: Discourse) -> Parts:
    """The parts of the DRS of a sentence, which must have a unit in the discourse."""
    *earlier, unit = (each for each in discourse.units if each.start <= sentence.start)
    wording, causes = Wording(text, discourse.units), Causes(sentence, discourse)
    behind = amendments_behind(unit, drs)
    own = sorted(_names(unit), key=lambda name: wording.span_of(name) or (0, 0))
    before = (name for each in reversed(earlier[-_SENTENCES_BACK:]) for name in _names(each))
    names, mains = dict.fromkeys([*own, *before]), {each.box for each in discourse.units}

    def amendments(clause: Clause | None) -> list[Amended]:
        return [Amended(c.id, described(c, text)) for c in behind.get(clause, ())] if clause else []

    def part(name: str) -> Part:
        span, concept = wording.span_of(name), wording.concepts.get(name)
        is_own = span is not None and unit.start <= span[0] < unit.end
        source = wording.declarations.get(name) or wording.openers.get(name)
        telling = concept or source
        found = causes.of(telling) if telling and is_own else []
        return Part(
            name,
            wording.box(name) if is_box(name) else wording.referent(name),
            concept.operator if concept else _gist(name, wording),
            is_own,
            span,
            _place(source) if source and name not in mains else None,
            amendments(source),
            [cause for cause in found if name not in mains or cause.layer == "relation"],
        )

    def condition(clause: Clause) -> Condition:
        return Condition(
            clause_name(clause),
            wording.condition(clause),
            next(iter(clause.spans), None),
            amendments(clause),
            *clause[:3],
            causes.of(clause),
        )

    return Parts(
        [condition(c) for c in unit.clauses if c.operator not in (REFERENT, PRESUPPOSITION)],
        [part(name) for name in names if is_referent(name)],
        [part(name) for name in names if is_box(name)],
    )


def _place(source: Clause) -> str:
    """The box that declares a referent, that leads to another box, or that presupposes it."""
    return source.arguments[0] if source.operator == PRESUPPOSITION else source.box


def _names(unit: Unit) -> list[str]:
    """The boxes and referents that a unit's clauses name."""
    named = (name for clause in unit.clauses for name in (clause.box, *clause.arguments))
    return [name for name in dict.fromkeys([unit.box, *named]) if is_box(name) or is_referent(name)]


def _gist(box: str, wording: Wording) -> str:
    """The words of the first few concepts in a box."""
    held = (c for c in wording.concepts.values() if c.box == box and c.spans)
    words = dict.fromkeys(wording.words(span) for span in sorted(c.spans[0] for c in held))
    return ", ".join(list(words)[:_CONCEPTS_OF_A_BOX])
