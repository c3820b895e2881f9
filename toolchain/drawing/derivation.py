"""A derivation as in a CCG paper: words on top, and under each rule line its result."""

from itertools import accumulate

from toolchain.analysis import Constituent, Sentence
from toolchain.ccg.category import Atom, Category, Functor, parse
from toolchain.ccg.rules import RULE_LABELS
from toolchain.drawing import latex
from toolchain.drawing.svg import LINE, Drawing, width

_GAP, _ROW, _SYMBOL_SIZE = 12, 26, 10


def _rows(sentence: Sentence) -> list[list[Constituent]]:
    """Each step goes in the first row that is below all of its children."""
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
    return [(token.form, token.value("category") or "") for token in sentence.tokens]


def as_svg(sentence: Sentence) -> str:
    words, rows = _words(sentence), _rows(sentence)
    widths = [max(width(word), width(category)) + _GAP for word, category in words]
    for step in sentence.derivation or ():
        needed = width(step.category) + width(RULE_LABELS[step.rule].symbol, _SYMBOL_SIZE) + _GAP
        extra = max(0, needed - sum(widths[step.first : step.end])) / (step.end - step.first)
        widths[step.first : step.end] = [each + extra for each in widths[step.first : step.end]]
    edges = [0, *accumulate(widths)]

    drawing = Drawing()

    def rule(first: int, end: int, y: float, category: str, symbol: str) -> None:
        left, right = edges[first], edges[end] - _GAP
        drawing.line(left, right - width(symbol, _SYMBOL_SIZE), y)
        drawing.text((left + right) / 2, y + LINE - 3, category)
        if symbol:
            drawing.text(right + 2, y + 3, symbol, "end", _SYMBOL_SIZE)

    for index, (word, category) in enumerate(words):
        drawing.text((edges[index] + edges[index + 1] - _GAP) / 2, LINE - 6, word, weight="bold")
        rule(index, index + 1, LINE, category, "")
    for depth, row in enumerate(rows, start=1):
        for step in row:
            rule(
                step.first,
                step.end,
                LINE + depth * _ROW,
                step.category,
                RULE_LABELS[step.rule].symbol,
            )
    return drawing.svg(edges[-1] - _GAP, LINE + (len(rows) + 1) * _ROW - 6)


def as_latex(sentence: Sentence) -> str:
    """A plain table, which needs no package."""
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
    cells, position = [], 0
    for step, content in zip(row, contents, strict=True):
        cells += [""] * (step.first - position) + [
            rf"\multicolumn{{{step.end - step.first}}}{{c}}{{{content}}}"
        ]
        position = step.end
    return " & ".join(cells)


def _symbol(rule: str) -> str:
    if not rule:
        return ""
    symbol = (
        RULE_LABELS[rule].symbol.replace("&", r"\&").replace("²", "^2").replace("×", r"_\times")
    )
    return rf"\raisebox{{-0.4ex}}{{\scriptsize$\mathrm{{{symbol}}}$}}"


def _category(category: Category) -> str:
    if isinstance(category, Atom):
        feature = f"_{{{latex.escape(category.feature)}}}" if category.feature else ""
        base = category.base.upper() if len(category.base) < 3 else category.base
        return rf"\mathit{{{base}{feature}}}"
    sides = (
        f"({_category(c)})" if isinstance(c, Functor) else _category(c)
        for c in (category.result, category.argument)
    )
    return ("/" if category.slash == "/" else r"\backslash ").join(sides)
