"""The parts of a sentence's DRS that can be pointed at, each with its words and its causes."""

from collections.abc import Callable
from dataclasses import dataclass

from toolchain.analysis import Sentence
from toolchain.drawing.frames import clause_name
from toolchain.drawing.wording import Wording
from toolchain.drs import Clause, Discourse, Span, Unit, is_box, is_referent
from toolchain.semantics import targets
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
    target_of: list[str]
    """Which of `move`, `attach` and `add_role` can lead to it from this sentence."""
    added: bool
    """Whether it is a referent that an amendment added."""
    reaches_back: bool
    """Whether a role can lead from it to a referent that only an earlier sentence mentions."""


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


def parts_of(
    text: str,
    sentence: Sentence,
    discourse: Discourse,
    meanings_in: Callable[[range], targets.Meanings],
) -> Parts:
    """The parts of the DRS of a sentence, which must have a unit in the discourse.

    `meanings_in` gives the own DRSs of the sentences that start in a range.
    """
    *earlier, unit = (each for each in discourse.units if each.start <= sentence.start)
    recent = earlier[-_SENTENCES_BACK:]
    meanings = meanings_in(range([*recent, unit][0].start, unit.start + 1))
    drs = meanings[unit.start]
    wording = Wording(text, discourse.units, targets.added_referents([*recent, unit], meanings))
    causes, behind = Causes(sentence, discourse), amendments_behind(unit, drs)
    reached = _targets(unit, earlier, meanings)
    mentions = {(each.start, each.end) for each in (*drs.mentions, *drs.participants)}
    own = sorted(_names(unit), key=lambda name: wording.span_of(name) or (0, 0))
    before = (name for each in reversed(recent) for name in _names(each))
    names, mains = dict.fromkeys([*own, *before]), {each.box for each in discourse.units}

    def amendments(clause: Clause | None) -> list[Amended]:
        return [Amended(c.id, described(c, text)) for c in behind.get(clause, ())] if clause else []

    def part(name: str) -> Part:
        span, concept = wording.span_of(name), wording.concepts.get(name)
        is_own = span is not None and unit.start <= span[0] < unit.end
        source = wording.declarations.get(name) or wording.openers.get(name)
        telling = concept or source
        found = causes.of(telling) if telling and is_own and not wording.is_added(name) else []
        return Part(
            name,
            wording.box(name) if is_box(name) else wording.referent(name),
            concept.operator if concept else _gist(name, wording),
            is_own,
            span,
            _place(source) if source and name not in mains else None,
            amendments(source),
            [cause for cause in found if name not in mains or cause.layer == "relation"],
            [gesture for gesture, goals in reached.items() if name in goals],
            wording.is_added(name),
            is_own and is_referent(name) and span not in mentions,
        )

    def condition(clause: Clause) -> Condition:
        is_added = len(clause.arguments) == 1 and wording.is_added(clause.arguments[0])
        return Condition(
            clause_name(clause),
            wording.condition(clause),
            next(iter(clause.spans), None),
            amendments(clause),
            *clause[:3],
            [] if is_added else causes.of(clause),
        )

    return Parts(
        [condition(c) for c in unit.clauses if c.operator not in (REFERENT, PRESUPPOSITION)],
        [part(name) for name in names if is_referent(name)],
        [part(name) for name in names if is_box(name)],
    )


def _targets(unit: Unit, earlier: list[Unit], meanings: targets.Meanings) -> dict[str, set[str]]:
    """For each gesture, where it can lead within a sentence and those whose meanings are given."""
    known = [(each, meanings[each.start]) for each in earlier if each.start in meanings]
    mentioned = (name for each in known for name in targets.mentioned(*each))
    own = filter(is_referent, unit.names.split())
    return {
        "move": targets.own_boxes(unit),
        "attach": {box for each in known for box in targets.attachment_sites(*each)},
        "add_role": {*own, *targets.accessible(mentioned, unit, earlier)},
    }


def _place(source: Clause) -> str:
    """The box that declares a referent, that leads to another box, or that presupposes it."""
    return source.arguments[0] if source.operator == PRESUPPOSITION else source.box


def _names(unit: Unit) -> list[str]:
    """The boxes and referents that a unit's clauses name.

    The boxes that presuppose one of its own do not count, since they may be a later sentence's.
    """
    named = (
        name
        for box, operator, arguments, _ in unit.clauses
        for name in ((box,) if operator == PRESUPPOSITION else (box, *arguments))
    )
    return [name for name in dict.fromkeys([unit.box, *named]) if is_box(name) or is_referent(name)]


def _gist(box: str, wording: Wording) -> str:
    """The words of the first few concepts in a box."""
    held = (c for c in wording.concepts.values() if c.box == box and c.spans)
    words = dict.fromkeys(wording.words(span) for span in sorted(c.spans[0] for c in held))
    return ", ".join(list(words)[:_CONCEPTS_OF_A_BOX])
