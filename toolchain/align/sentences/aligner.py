"""Aligns sentences: by length, then by words, then by words that the pair itself has taught.

The search keeps to a band around the path before, so time and memory grow with the length of the
texts, and not with its square.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from toolchain.align.lexicon.estimation import learned
from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.stems import Pair, Tokens
from toolchain.align.lexicon.table import Lexicon, halves
from toolchain.align.sentences.bead_search import WIDEST, best_path, explained

_NARROWEST, _WIDEST_BAND, _MOST_POINTS = 24, 1536, 8_000_000
_SEEN_AGAIN = 1.05
"""Fewer links may come from one wrong bead, which would then confirm itself."""
_NO_WORDS = np.zeros((0, WIDEST), np.float32), np.zeros(0, np.int64)

Table = tuple[Array, Array, Array]


class Bead(NamedTuple):
    """The sentences of each text, by number. One side may be empty."""

    first: range
    second: range


def align_sentences(
    first: Sequence[Tokens], second: Sequence[Tokens], lexicon: Lexicon, fixed: Sequence[Bead] = ()
) -> list[Bead]:
    """`fixed` beads are kept. They must not overlap or cross."""
    lexicon = lexicon.knowing(chain(*first, *second))
    texts = _Text(first, lexicon), _Text(second, lexicon)
    for bead in (bead for bead in fixed if not all(bead)):
        for text, own in zip(texts, bead, strict=True):
            text.alone[own.start : own.stop] = 1
    # Languages differ in length, but a greater difference is text that is missing.
    texts[1].lengths *= np.clip(
        (texts[0].lengths.sum() + 200) / (texts[1].lengths.sum() + 200), *_ratios(texts)
    )
    kept = sorted((bead for bead in fixed if all(bead)), key=lambda bead: bead.first.start)
    gaps = list(_gaps(kept, len(first), len(second)))

    def beads(paths: list[Array]) -> Iterator[Bead]:
        for gap, path, following in zip(gaps, paths, [*kept, None], strict=True):
            points = np.add(path, (gap.first.start, gap.second.start)).tolist()
            yield from (Bead(range(i, k), range(j, l)) for (i, j), (k, l) in pairwise(points))  # noqa: E741
            yield from [following] if following else []

    def searched(guides: list[Array], known: Lexicon | None) -> list[Array]:
        tables = (_table(known, texts[1], 0), _table(known, texts[0], 1)) if known else None
        return [_search(texts, gap, guide, tables) for gap, guide in zip(gaps, guides, strict=True)]

    paths = searched([_diagonal(gap) for gap in gaps], None)
    paths = searched(paths, lexicon)
    for _ in range(1 if lexicon.links.any() else 2):
        paths = searched(paths, learned(lexicon, sentence_pairs(first, second, list(beads(paths)))))
    return list(beads(paths))


def sentence_pairs(
    first: Sequence[Tokens], second: Sequence[Tokens], beads: Sequence[Bead]
) -> list[Pair]:
    return [
        (
            [word for i in bead.first for word in first[i]],
            [word for j in bead.second for word in second[j]],
        )
        for bead in beads
    ]


class _Text:
    def __init__(self, sentences: Sequence[Tokens], lexicon: Lexicon) -> None:
        self.stems = lexicon.encoded(list(chain(*sentences)))
        self.ends = np.cumsum([0, *map(len, sentences)])
        self.lengths = np.array([len(" ".join(words)) for words in sentences], float)
        self.alone = np.zeros(len(sentences))
        self.is_latin = (
            sum(word.isascii() for words in sentences for word in words) > len(self.stems) / 2
        )

    def words(self, part: range) -> tuple[Array, Array]:
        return self.stems, self.ends[part.start : part.stop + 1]


def _ratios(texts: tuple[_Text, _Text]) -> tuple[float, float]:
    return (0.85, 1.18) if all(text.is_latin for text in texts) else (0.2, 5)


def _gaps(kept: list[Bead], rows: int, columns: int) -> Iterator[Bead]:
    edges = [Bead(range(0), range(0)), *kept, Bead(range(rows, rows), range(columns, columns))]
    for before, after in pairwise(edges):
        yield Bead(*(range(a.stop, b.start) for a, b in zip(before, after, strict=True)))


def _diagonal(gap: Bead) -> Array:
    ends = len(gap.first), len(gap.second)
    return np.linspace((0, 0), ends, max(ends) + 1).round().astype(np.int64)


def _table(lexicon: Lexicon, explained_text: _Text, side: int) -> Table:
    """For each stem of one side: its translations, each with its probability over chance."""
    size, usable = len(lexicon.stems), lexicon.links > _SEEN_AGAIN
    given, other = (
        np.append(own[usable], np.arange(size)) for own in halves(lexicon.keys)[:: 1 - 2 * side]
    )
    counts = np.append(lexicon.links[usable], np.ones(size))  # Any stem may stand for itself.
    seen = np.bincount(explained_text.stems, minlength=size)
    usual = lexicon.frequency[1 - side]
    chance = 0.5 * (seen + 1) / (seen.sum() + 500) + 0.5 * usual / (usual.sum() + 1)
    ratios = counts / (np.bincount(given, counts, size)[given] + 0.5) / chance[other]
    order = np.argsort(given, kind="stable")
    order = order[seen[other[order]] > 0]
    return np.searchsorted(given[order], np.arange(size + 1)), other[order], ratios[order]


def _search(
    texts: tuple[_Text, _Text], gap: Bead, path: Array, tables: tuple[Table, Table] | None
) -> Array:
    """The band is widened for as long as the best path runs near its edge."""
    lengths, alone = (
        tuple(
            np.cumsum([0.0, *getattr(t, name)[own.start : own.stop]])
            for t, own in zip(texts, gap, strict=True)
        )
        for name in ("lengths", "alone")
    )
    first, second = texts[0].words(gap.first), texts[1].words(gap.second)
    width = _NARROWEST
    while True:
        band = _band(path, width)
        onward = back = _NO_WORDS
        if tables:
            onward = explained(first, second, tables[0], band)
            back = explained(second, first, tables[1], _turned(band))
        inner = _band(path, width // 2)
        path = best_path(lengths, alone, band, onward, back)  # type: ignore[arg-type]
        low, high = inner[path[:, 0]].T
        width *= 2
        settled = ((low <= path[:, 1]) & (path[:, 1] <= high)).all()
        if settled or width > _WIDEST_BAND or 4 * width * len(path) > _MOST_POINTS:
            return path


def _band(path: Array, width: int) -> Array:
    rows, columns = np.arange(path[-1, 0] + 1), path[:, 1]
    low = columns[(np.searchsorted(path[:, 0], rows - width) - 1).clip(0)] - width
    high = (
        columns[np.searchsorted(path[:, 0], rows + width, "right").clip(max=len(path) - 1)] + width
    )
    return np.column_stack([low, high]).clip(0, columns[-1])


def _turned(band: Array) -> Array:
    columns = np.arange(band[-1, 1] + 1)
    low, high = (
        np.searchsorted(band[:, 1], columns),
        np.searchsorted(band[:, 0], columns, "right") - 1,
    )
    return np.column_stack([low, high])
