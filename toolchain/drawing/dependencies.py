"""A dependency tree as UD's tools draw it: labelled arcs from head to dependent, over the words."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import regex

from toolchain.analysis import Sentence
from toolchain.dependencies.trees import ROOT, ROOT_HEAD, heads_of
from toolchain.drawing import latex
from toolchain.drawing.svg import LINE, Drawing, width

_GAP = 14
"""Between the columns of two words."""
_LEVEL = 22
"""From the top of one arc up to that of the next."""
_SMALL = 10
"""The size of a relation and of a part of speech."""
_PORT = 6
"""How far from its head's middle an arc sets out, which leaves that to the head's own arrow."""
_SLANT = 6
"""How far an arc's side leans inward."""
_ARROW = 3
"""Half of an arrowhead's width, and of its length."""
_WORD_BASELINE = LINE - 3
"""From the arcs' feet."""
_LEVEL_IN_EX = 3
_LETTER_IN_EM = 0.4
"""About how wide LaTeX sets a letter of a word or a label."""

_LETTER = regex.compile(r"\p{L}")
_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")


class Arc(NamedTuple):
    """An arc between two columns. It runs above the arcs of lower levels, of which 1 is lowest."""

    head: int
    dependent: int
    relation: str
    level: int


class Tree(NamedTuple):
    """A sentence's tree, in columns that go from left to right."""

    words: list[str]
    tags: list[str]
    arcs: list[Arc]
    """The shortest first."""
    root: int | None

    @property
    def height(self) -> int:
        """The level of the root's label, which is above every arc."""
        return 1 + max((arc.level for arc in self.arcs), default=0)


def has_tree(sentence: Sentence) -> bool:
    """Whether any word of a sentence has a head."""
    return any(head is not None for head in heads_of(sentence))


def laid_out(sentence: Sentence) -> Tree:
    """Put a sentence's words in columns, and each arc on the lowest level that is free."""
    tokens, heads = sentence.tokens, heads_of(sentence)
    order = list(range(len(tokens)))
    if _reads_leftward(sentence):
        order.reverse()
    links = [
        (order[head], order[word], tokens[word].value("deprel") or "")
        for word, head in enumerate(heads)
        if head is not None and head != ROOT
    ]
    levels = [0] * len(tokens)  # Of the highest arc over the gap after each column.
    arcs = []
    for head, dependent, relation in sorted(links, key=lambda link: abs(link[0] - link[1])):
        left, right = sorted((head, dependent))
        level = 1 + max(levels[left:right])
        levels[left:right] = [level] * (right - left)
        arcs.append(Arc(head, dependent, relation, level))
    return Tree(
        [tokens[word].form for word in order],
        [tokens[word].value("upos") or "" for word in order],
        arcs,
        order[heads.index(ROOT)] if ROOT in heads else None,
    )


def _reads_leftward(sentence: Sentence) -> bool:
    """Whether a sentence's first letter is of a script that is written from right to left."""
    first = _LETTER.search(sentence.text)
    return bool(first and _RIGHT_TO_LEFT.match(first[0]))


def _gaps(tree: Tree, widths: Sequence[float], rooms: Sequence[float], least: float) -> list[float]:
    """The gap after each column, widened until each arc is as long as its room."""
    gaps = [least] * len(widths)
    for arc, room in zip(tree.arcs, rooms, strict=True):
        left, right = sorted((arc.head, arc.dependent))
        length = sum(widths[left:right]) + sum(gaps[left:right])
        lacking = room - length - (widths[right] - widths[left]) / 2
        if lacking > 0:
            gaps[left:right] = [gap + lacking / (right - left) for gap in gaps[left:right]]
    return gaps


def as_svg(sentence: Sentence) -> str:
    """Draw a sentence's dependency tree as an SVG document."""
    tree = laid_out(sentence)
    widths = [max(width(w), width(t, _SMALL)) for w, t in zip(tree.words, tree.tags, strict=True)]
    rooms = [width(arc.relation, _SMALL) + _PORT + 3 * _SLANT for arc in tree.arcs]
    gaps = _gaps(tree, widths, rooms, _GAP)
    edges = [0, *accumulate(across + gap for across, gap in zip(widths, gaps, strict=True))]
    middles = [edge + across / 2 for edge, across in zip(edges, widths, strict=False)]
    foot = tree.height * _LEVEL + _SMALL

    drawing = Drawing()
    labels: list[tuple[float, float, str]] = []
    for arc in tree.arcs:
        onward = 1 if arc.head < arc.dependent else -1
        start, end = middles[arc.head] + onward * _PORT, middles[arc.dependent]
        top, lean = foot - arc.level * _LEVEL, onward * _SLANT
        drawing.path(f"M{start:.1f} {foot}L{start + lean:.1f} {top}H{end - lean:.1f}")
        drawing.path(f"M{end - lean:.1f} {top}L{end:.1f} {foot}{_arrowhead(end, foot)}")
        labels.append(((start + end) / 2, top, arc.relation))
    if tree.root is not None:
        middle = middles[tree.root]
        drawing.path(f"M{middle:.1f} {_SMALL}V{foot}{_arrowhead(middle, foot)}")
        labels.append((middle, _SMALL / 2, ROOT_HEAD))
    # The labels come last, so that no arc is drawn across one.
    for x, y, relation in labels:
        if relation:
            drawing.label(x, y + _ARROW, relation, _SMALL)
    for middle, word, tag in zip(middles, tree.words, tree.tags, strict=True):
        drawing.text(middle, foot + _WORD_BASELINE, word, weight="bold")
        if tag:
            drawing.text(middle, foot + _WORD_BASELINE + LINE, tag, size=_SMALL)
    return drawing.svg(edges[-1] - _GAP, foot + LINE * (2 if any(tree.tags) else 1))


def _arrowhead(x: float, y: float) -> str:
    """The outline of an arrowhead that points down at a place."""
    return f"M{x - _ARROW:.1f} {y - 2 * _ARROW}l{_ARROW} {2 * _ARROW}l{_ARROW} {-2 * _ARROW}"


def as_latex(sentence: Sentence) -> str:
    """Draw a sentence's dependency tree as a LaTeX document, with the package tikz-dependency."""
    tree = laid_out(sentence)
    widths = [len(word) * _LETTER_IN_EM for word in tree.words]
    rooms = [len(arc.relation) * _LETTER_IN_EM + 1 for arc in tree.arcs]
    extras = _gaps(tree, widths, rooms, 0)
    separators = [rf" \&[{extra:.1f}em] " if extra else r" \& " for extra in extras[:-1]]
    words = zip(map(_cell, tree.words), [*separators, ""], strict=True)
    rows = ["".join(word + separator for word, separator in words)]
    if any(tree.tags):
        rows.append(r" \& ".join(rf"\scriptsize {_cell(tag)}" for tag in tree.tags))
    lines = [
        r"\begin{dependency}",
        r"\begin{deptext}[column sep=0.4em]",
        *(rf"{row} \\" for row in rows),
        r"\end{deptext}",
    ]
    if tree.root is not None:
        # The package puts a root's label four of these units up.
        unit = (tree.height + 0.5) * _LEVEL_IN_EX / 4
        lines.append(rf"\deproot[edge unit distance={unit:g}ex]{{{tree.root + 1}}}{{{ROOT_HEAD}}}")
    for arc in sorted(tree.arcs, key=lambda arc: arc.dependent):
        options = f"edge height={arc.level * _LEVEL_IN_EX}ex"
        if not arc.relation:
            options += ", hide label"
        ends = f"{{{arc.head + 1}}}{{{arc.dependent + 1}}}"
        lines.append(rf"\depedge[{options}]{ends}{{{_cell(arc.relation)}}}")
    lines.append(r"\end{dependency}")
    return latex.document("\n".join(lines), packages=["tikz-dependency"])


def _cell(text: str) -> str:
    r"""Escape text for tikz-dependency, which takes `\&` for the end of a cell."""
    return latex.escape(text).replace(r"\&", r"\symbol{38}")
