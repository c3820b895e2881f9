"""A derivation as in a CCG paper: words on top, and under each rule line its result."""

from itertools import accumulate

from toolchain.analysis import Constituent, Sentence
from toolchain.ccg.category import Atom, Category, Functor, parse
from toolchain.ccg.rules import RULE_LABELS
from toolchain.drawing import latex
from toolchain.drawing.svg import LINE, Drawing, width

_GAP = 12
"""Between the columns of two words."""
_ROW = 26
"""From one rule's line down to the next."""
_SYMBOL_SIZE = 10
_SYMBOL_SHIFT, _SYMBOL_DROP = 2, 3
"""They move a rule's symbol right and down, so that it stands at the end of its line."""
_WORD_BASELINE, _CATEGORY_BASELINE = LINE - 6, LINE - 3
"""From the top of the drawing, and from a rule's line."""
_LAST_ROW = 20
"""The last row's height, which needs no room for another."""


def _rows(sentence: Sentence) -> list[list[Constituent]]:
    """Sort the derivation's steps into rows, each in the first that is below all its children."""
    depths = [0] * len(sentence.tokens)
    rows: list[list[Constituent]] = []
    for step in sentence.derivation or ():
        depth = max(depths[step.first : step.end])
        depths[step.first : step.end] = [depth + 1] * (step.end - step.first)
        if depth == len(rows):
            rows.append([])
        rows[depth].append(step)
    return rows


def _words(sentence: Sentence) -> list[tuple[str, str]]:
    """Each token's form and category."""
    return [(token.form, token.value("category") or "") for token in sentence.tokens]


def as_svg(sentence: Sentence) -> str:
    """Draw a sentence's derivation as an SVG document."""
    words, rows = _words(sentence), _rows(sentence)
    widths = [max(width(word), width(category)) + _GAP for word, category in words]
    # A step whose category is wider than its words widens them all alike.
    for step in sentence.derivation or ():
        needed = width(step.category) + width(RULE_LABELS[step.rule].symbol, _SYMBOL_SIZE) + _GAP
        extra = max(0, needed - sum(widths[step.first : step.end])) / (step.end - step.first)
        widths[step.first : step.end] = [each + extra for each in widths[step.first : step.end]]
    edges = [0, *accumulate(widths)]

    drawing = Drawing()

    def rule(first: int, end: int, y: float, category: str, symbol: str) -> None:
        left, right = edges[first], edges[end] - _GAP
        drawing.line(left, right - width(symbol, _SYMBOL_SIZE), y)
        drawing.text((left + right) / 2, y + _CATEGORY_BASELINE, category)
        if symbol:
            drawing.text(right + _SYMBOL_SHIFT, y + _SYMBOL_DROP, symbol, "end", _SYMBOL_SIZE)

    for index, (word, category) in enumerate(words):
        drawing.text(
            (edges[index] + edges[index + 1] - _GAP) / 2, _WORD_BASELINE, word, weight="bold"
        )
        rule(index, index + 1, LINE, category, "")
    for depth, row in enumerate(rows, start=1):
        for step in row:
            symbol = RULE_LABELS[step.rule].symbol
            rule(step.first, step.end, LINE + depth * _ROW, step.category, symbol)
    return drawing.svg(edges[-1] - _GAP, LINE + len(rows) * _ROW + _LAST_ROW)


def as_latex(sentence: Sentence) -> str:
    """Draw a sentence's derivation as a LaTeX document.

    It is a plain table, which needs no package.
    """
    words = _words(sentence)
    lexical = [
        Constituent("", category, i, i + 1) for i, (_, category) in enumerate(words) if category
    ]
    lines = [" & ".join(latex.escape(word) for word, _ in words)]
    for row in (lexical, *_rows(sentence)):
        lines.append(_cells(row, [rf"\hrulefill{_symbol(step.rule)}" for step in row]))
        lines.append(_cells(row, [f"${_category(parse(step.category))}$" for step in row]))
    table = "".join(f"{line} \\\\[-0.9ex]\n" for line in lines)
    return latex.document(f"\\begin{{tabular}}{{*{{{len(words)}}}{{c}}}}\n{table}\\end{{tabular}}")


def _cells(row: list[Constituent], contents: list[str]) -> str:
    """A line of the table, with each content spanning the columns of its step's words."""
    cells, position = [], 0
    for step, content in zip(row, contents, strict=True):
        cells += [""] * (step.first - position)
        cells.append(rf"\multicolumn{{{step.end - step.first}}}{{c}}{{{content}}}")
        position = step.end
    return " & ".join(cells)


def _symbol(rule: str) -> str:
    """A rule's symbol in LaTeX. A word's own line has no rule, and so no symbol."""
    if not rule:
        return ""
    symbol = (
        RULE_LABELS[rule].symbol.replace("&", r"\&").replace("²", "^2").replace("×", r"_\times")
    )
    return rf"\raisebox{{-0.4ex}}{{\scriptsize$\mathrm{{{symbol}}}$}}"


def _category(category: Category) -> str:
    """A category in LaTeX's mathematics, with features as subscripts."""
    if isinstance(category, Atom):
        feature = f"_{{{latex.escape(category.feature)}}}" if category.feature else ""
        # S, NP and the like are in capitals, but longer names such as conj are not.
        base = category.base.upper() if len(category.base) < 3 else category.base
        return rf"\mathit{{{base}{feature}}}"
    sides = (
        f"({_category(c)})" if isinstance(c, Functor) else _category(c)
        for c in (category.result, category.argument)
    )
    return ("/" if category.slash == "/" else r"\backslash ").join(sides)
