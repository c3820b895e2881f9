"""Boxes as they are drawn, whether in a page, in SVG or in LaTeX."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass

from toolchain.drs import Clause, Span, Unit, is_box, is_referent
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.nesting import Contents, contents_of
from toolchain.semantics.signature import COMPARISONS, DISJUNCTION, PROPOSITION, REFERENT, SCOPES

_TRIGGERS = {"DEFINITE": "presupposed", "PRONOUN": "anaphoric", "HOISTED": "tense"} | {
    name: name.lower() for name in terms.ATTACHMENTS
}


@dataclass(frozen=True)
class Referent:
    """A referent or a variable as it is drawn, with the spans of the words behind it."""

    referent: str
    spans: tuple[Span, ...] = ()
    amended: bool = False


@dataclass(frozen=True)
class Row:
    """A condition, or a whole term."""

    pieces: list["str | Referent | Frame"]
    spans: tuple[Span, ...] = ()
    clause: str = ""
    """For a condition of a resolved DRS, its `clause_name`."""
    amended: bool = False


@dataclass(frozen=True)
class Frame:
    """A box as it is drawn: its name, the referents at its top, and a row for each condition."""

    label: str
    referents: list[Referent]
    rows: list[Row]


Piece = str | Referent | Frame


def clause_name(clause: Clause) -> str:
    """A clause on one line, such as `b1 Agent e1 x1`, which tells it from all others of its DRS."""
    return " ".join([clause.box, clause.operator, *clause.arguments])


def first_words(units: Iterable[Unit]) -> dict[str, tuple[Span, ...]]:
    """For each referent, the words that introduce it."""
    return {
        c.arguments[0]: c.spans[:1]
        for unit in units
        for c in unit.clauses
        if c.operator == REFERENT
    }


def unit_frames(
    unit: Unit, introduced: Mapping[str, tuple[Span, ...]], amended: Container[Clause] = ()
) -> tuple[list[Frame], Frame]:
    """The boxes that a sentence presupposes, and its main box.

    `introduced` gives the words behind each referent, as `first_words` does. The clauses in
    `amended` are marked.
    """
    boxes, presupposed = contents_of(unit)
    main = _frame(unit.box, boxes, introduced, amended)
    return [_frame(box, boxes, introduced, amended) for box in presupposed], main


def _frame(
    label: str,
    boxes: Mapping[str, Contents],
    introduced: Mapping[str, tuple[Span, ...]],
    amended: Container[Clause],
) -> Frame:
    """The frame of the box with this label, with those of its inner boxes within it."""

    def piece(argument: str) -> Piece:
        if is_box(argument):
            return _frame(argument, boxes, introduced, amended)
        if is_referent(argument):
            return Referent(argument, introduced.get(argument, ()))
        return _constant(argument)

    def row(clause: Clause) -> Row:
        arguments = [piece(argument) for argument in clause.arguments]
        return Row(
            _condition(clause.operator, arguments),
            clause.spans,
            clause_name(clause),
            clause in amended,
        )

    referents = [Referent(c.arguments[0], c.spans, c in amended) for c in boxes[label].referents]
    rows = [row(clause) for clause in sorted(boxes[label].conditions, key=_reading_order)]
    return Frame(label, referents, rows)


def _reading_order(clause: Clause) -> tuple[bool, tuple[Span, ...], bool, int]:
    """Word by word, each with its concept first and its time last, and then those with boxes."""
    is_temporal = any(argument.startswith("t") for argument in clause.arguments)
    return is_box(clause.arguments[-1]), clause.spans[:1], is_temporal, len(clause.arguments)


def _constant(quoted: str) -> str:
    """A constant as it is shown: without its quotes, and with spaces for its tildes."""
    return quoted[1:-1].replace("~", " ")


def _condition(operator: str, arguments: list[Piece]) -> list[Piece]:
    """Lay a condition out: `x = y`, `presupposed x: box`, `¬ box` or `Agent(e, x)`."""
    first, last = arguments[0], arguments[-1]
    if operator in COMPARISONS or operator == DISJUNCTION:
        return [first, f" {COMPARISONS.get(operator, '∨')} ", last]
    if operator in _TRIGGERS or operator == PROPOSITION:
        return [f"{_TRIGGERS.get(operator, operator)} ", first, ": ", last]
    if isinstance(first, Frame):
        return [f"{SCOPES.get(operator) or operator.lower()} ", first]
    if len(arguments) == 2:
        return [f"{operator}(", first, ", ", last, ")"]
    return [f"{operator}(", first, ")"]


def term_row(term: terms.Term) -> Row:
    """A lambda term as one row, with its boxes as frames."""
    return Row(list(_pieces(term)))


def _pieces(term: terms.Term) -> Iterator[Piece]:
    match term:
        case terms.Name(name):
            yield Referent(name)
        case terms.Constant(quoted):
            yield _constant(quoted)
        case terms.Lambda(variable, body):
            yield from ("λ", Referent(variable), ".", *_pieces(body))
        case terms.Application(function, arguments):
            yield from _pieces(function)
            for index, argument in enumerate(arguments):
                yield from (", " if index else "(", *_pieces(argument))
            yield ")"
        case terms.Condition(operator, arguments):
            parts = [list(_pieces(argument)) for argument in arguments]
            yield from _condition(
                operator, [p[0] if len(p) == 1 else Frame("", [], [Row(p)]) for p in parts]
            )
        case terms.Box(referents, conditions):
            yield Frame(
                "", [Referent(name) for name in referents], [term_row(each) for each in conditions]
            )
