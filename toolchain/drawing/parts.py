"""The parts of a sentence's DRS that can be pointed at, each with its words and its causes."""

from dataclasses import dataclass

from toolchain.analysis import Sentence
from toolchain.drawing.frames import clause_name
from toolchain.drawing.wording import Wording
from toolchain.drs import Clause, Discourse, Unit, is_box, is_referent
from toolchain.semantics.causes import Cause, Causes
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT

_SENTENCES_BACK = 12
"""How many earlier sentences' referents and boxes are listed too."""
_CONCEPTS_OF_A_BOX = 4


@dataclass(frozen=True)
class Part:
    """A referent or a box."""

    name: str
    words: str
    detail: str
    own: bool
    causes: list[Cause]


@dataclass(frozen=True)
class Condition:
    """A clause that neither declares a referent nor ties a presupposition."""

    name: str
    words: str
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


def parts_of(text: str, sentence: Sentence, discourse: Discourse) -> Parts:
    """The parts of the DRS of a sentence, which must have a unit in the discourse."""
    *earlier, unit = (each for each in discourse.units if each.start <= sentence.start)
    wording, causes = Wording(text, discourse.units), Causes(sentence, discourse)
    own = sorted(_names(unit), key=lambda name: wording.span_of(name) or (0, 0))
    before = (name for each in reversed(earlier[-_SENTENCES_BACK:]) for name in _names(each))
    names = dict.fromkeys([*own, *before])

    def part(name: str) -> Part:
        span = wording.span_of(name)
        is_own = span is not None and unit.start <= span[0] < unit.end
        source = wording.concepts.get(name) or wording.declarations.get(name)
        source = source or wording.openers.get(name)
        behind = causes.of(source) if source and is_own else []
        if is_box(name):
            return Part(name, wording.box(name), _gist(name, wording), is_own, behind)
        concept = wording.concepts.get(name)
        return Part(
            name, wording.referent(name), concept.operator if concept else "", is_own, behind
        )

    def condition(clause: Clause) -> Condition:
        box, operator, arguments, _ = clause
        words = wording.condition(clause)
        return Condition(clause_name(clause), words, box, operator, arguments, causes.of(clause))

    return Parts(
        [condition(c) for c in unit.clauses if c.operator not in (REFERENT, PRESUPPOSITION)],
        [part(name) for name in names if is_referent(name)],
        [part(name) for name in names if is_box(name)],
    )


def _names(unit: Unit) -> list[str]:
    """The boxes and referents that a unit's clauses name."""
    named = (name for clause in unit.clauses for name in (clause.box, *clause.arguments))
    return [name for name in dict.fromkeys([unit.box, *named]) if is_box(name) or is_referent(name)]


def _gist(box: str, wording: Wording) -> str:
    """The words of the first few concepts in a box."""
    held = (c for c in wording.concepts.values() if c.box == box and c.spans)
    words = dict.fromkeys(wording.words(span) for span in sorted(c.spans[0] for c in held))
    return ", ".join(list(words)[:_CONCEPTS_OF_A_BOX])
