"""A text's meaning as nested boxes: a line for each sentence, with its presuppositions first."""

from collections.abc import Sequence

from toolchain.drawing import latex
from toolchain.drawing.frames import Frame, Piece, Referent, Row, unit_frames
from toolchain.drawing.svg import LINE, Drawing, width
from toolchain.drs import Unit

_PADDING = 6
"""Between a box's outline and what it holds."""
_GAP = 14
"""Between two lines of the drawing."""
_INSET = 2
"""Above and below a box's outline, so that two boxes never touch."""
_LABEL_SIZE, _LABEL_MARGIN = 9, 3
# Measured down from the top of a row.
_TEXT_BASELINE, _UNIVERSE_BASELINE, _LABEL_BASELINE = LINE - 4, LINE - 2, 12
_UNIVERSE_RULE = LINE + 4
_MATHEMATICS = {
    "¬": r"\neg",
    "◇": r"\diamondsuit",
    "□": r"\framebox[0.7em]{\rule{0pt}{0.1em}}",
    "⇒": r"\Rightarrow",
    "∨": r"\vee",
    "≠": r"\neq",
    "≈": r"\approx",
    "≤": r"\leq",
    "≺": r"\prec",
    "⋈": r"\bowtie",
    "⊂": r"\subset",
    "≫": r"\gg",
}


def _lines(units: Sequence[Unit]) -> list[Row]:
    """For each sentence, a line with its relation, if it has one, and a line with its boxes."""
    lines = []
    for unit in units:
        presupposed, main = unit_frames(unit, {})
        if unit.relation:
            lines.append(Row([f"{unit.relation.lower()}({unit.clauses[0].box}, {unit.box})"]))
        lines.append(Row([*(piece for frame in presupposed for piece in (frame, " ≫ ")), main]))
    return lines


def _text(piece: str | Referent) -> str:
    return piece if isinstance(piece, str) else piece.referent


def _runs(row: Row) -> list[str | Frame]:
    """A row's pieces, with neighbouring pieces of text joined."""
    runs: list[str | Frame] = []
    for piece in row.pieces:
        if not isinstance(piece, Frame) and runs and isinstance(runs[-1], str):
            runs[-1] += _text(piece)
        else:
            runs.append(piece if isinstance(piece, Frame) else _text(piece))
    return runs


def _universe(frame: Frame) -> str:
    """The referents that head a box."""
    return " ".join(referent.referent for referent in frame.referents)


def _size(item: str | Frame | Row) -> tuple[float, float]:
    """The width and the height of a text, a row or a box."""
    if isinstance(item, str):
        return width(item), LINE
    sizes = [_size(part) for part in (_runs(item) if isinstance(item, Row) else item.rows)]
    if isinstance(item, Row):
        return sum(across for across, _ in sizes), max(down for _, down in sizes)
    heading = width(f"{_universe(item)} ") + width(item.label, _LABEL_SIZE)
    widest = max([heading, *(across for across, _ in sizes)])
    height = LINE + sum(down for _, down in sizes)
    return widest + 2 * _PADDING, height + 2 * _PADDING


def as_svg(units: Sequence[Unit]) -> str:
    """Draw the units' boxes as an SVG document."""
    drawing, y, widest = Drawing(), 0.0, 0.0
    for line in _lines(units):
        _draw_row(drawing, line, 0, y)
        across, down = _size(line)
        y, widest = y + down + _GAP, max(widest, across)
    return drawing.svg(widest, max(0, y - _GAP))


def _draw_row(drawing: Drawing, row: Row, x: float, y: float) -> None:
    """Draw a row and the boxes within it, from its top left corner."""
    for run in _runs(row):
        across, down = _size(run)
        if isinstance(run, str):
            drawing.text(x, y + _TEXT_BASELINE, run.replace(" ", "\u00a0"), "start")
        else:
            drawing.box(x, y + _INSET, across, down - 2 * _INSET)
            drawing.text(x + _PADDING, y + _UNIVERSE_BASELINE, _universe(run), "start")
            drawing.text(
                x + across - _LABEL_MARGIN, y + _LABEL_BASELINE, run.label, "end", _LABEL_SIZE
            )
            drawing.line(x, x + across, y + _UNIVERSE_RULE)
            top = y + LINE + _PADDING
            for inner in run.rows:
                _draw_row(drawing, inner, x + _PADDING, top)
                top += _size(inner)[1]
        x += across


def as_latex(units: Sequence[Unit]) -> str:
    """Draw the units' boxes as a LaTeX document. They are plain tables, which need no package."""
    lines = " \\\\[1ex]\n".join(_latex_row(line) for line in _lines(units))
    return latex.document(f"\\begin{{tabular}}{{l}}\n{lines}\n\\end{{tabular}}")


def _latex_row(row: Row) -> str:
    return "".join(map(_latex_piece, row.pieces))


def _latex_piece(piece: Piece) -> str:
    if isinstance(piece, Referent):
        return f"${piece.referent[0]}_{{{piece.referent[1:]}}}$"
    if isinstance(piece, str):
        return "".join(
            f"${_MATHEMATICS[c]}$" if c in _MATHEMATICS else latex.escape(c) for c in piece
        )
    universe = " ".join(map(_latex_piece, piece.referents))
    rows = "".join(f"{_latex_row(row)} \\\\\n" for row in piece.rows)
    heading = rf"{universe} \hfill {{\tiny {piece.label}}} \\ \hline"
    table = f"\\begin{{tabular}}[t]{{|l|}}\\hline\n{heading}\n{rows}\\hline\\end{{tabular}}"
    return rf"\raisebox{{0pt}}[\height][\dimexpr\depth+2pt]{{{table}}}"
