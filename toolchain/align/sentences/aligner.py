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

# How far the band reaches on each side of the path, in sentences, and a limit on its area.
_NARROWEST, _WIDEST_BAND, _MOST_POINTS = 24, 1536, 8_000_000
# The ratios of two texts' lengths that are put down to their languages.
_RATIOS_IN_LATIN_SCRIPT, _RATIOS_IN_ANY_SCRIPT = (0.85, 1.18), (0.2, 5)
_LENGTH_SMOOTHING = 200
"""Characters added to both texts, so that the ratio of two short ones stays near one."""
_CHANCE_SMOOTHING, _LINK_SMOOTHING = 500, 0.5
"""They are added to a text's words and to a stem's links, so that few of either prove little."""
_SEEN_AGAIN = 1.05
"""Fewer links may come from one wrong bead, which would then confirm itself."""
_NO_WORDS = np.zeros((0, WIDEST), np.float32), np.zeros(0, np.int64)

Table = tuple[Array, Array, Array, Array]
"""A sparse matrix: where each row starts, and then the columns and the values of its entries.

Last comes the share of each row that the entries leave unknown.
"""


class Bead(NamedTuple):
    """The sentences of each text, by number. One side may be empty."""

    first: range
    second: range


def align_sentences(
    first: Sequence[Tokens], second: Sequence[Tokens], lexicon: Lexicon, fixed: Sequence[Bead] = ()
) -> list[Bead]:
    """Group the sentences of two texts into beads, in order.

    The `fixed` beads are kept, and the search runs in the gaps between them. They must not overlap
    or cross.
    """
    lexicon = lexicon.knowing(chain(*first, *second))
    texts = _Text(first, lexicon), _Text(second, lexicon)
    for bead in (bead for bead in fixed if not all(bead)):
        for text, own in zip(texts, bead, strict=True):
            text.alone[own.start : own.stop] = 1
    # Languages differ in length, but a greater difference is text that is missing.
    own_length, other_length = (text.lengths.sum() + _LENGTH_SMOOTHING for text in texts)
    texts[1].lengths *= np.clip(own_length / other_length, *_ratios(texts))
    kept = sorted((bead for bead in fixed if all(bead)), key=lambda bead: bead.first.start)
    gaps = list(_gaps(kept, len(first), len(second)))

    def beads(paths: list[Array]) -> Iterator[Bead]:
        for gap, path, following in zip(gaps, paths, [*kept, None], strict=True):
            points = np.add(path, (gap.first.start, gap.second.start)).tolist()
            for (i, j), (next_i, next_j) in pairwise(points):
                yield Bead(range(i, next_i), range(j, next_j))
            if following:
                yield following

    def searched(guides: list[Array], known: Lexicon | None) -> list[Array]:
        tables = (_table(known, texts, 0), _table(known, texts, 1)) if known else None
        return [_search(texts, gap, guide, tables) for gap, guide in zip(gaps, guides, strict=True)]

    paths = searched([_diagonal(gap) for gap in gaps], None)
    paths = searched(paths, lexicon)
    # Without a lexicon to start from, the texts must teach it all, which takes a second round.
    for _ in range(1 if lexicon.links.any() else 2):
        paths = searched(paths, learned(lexicon, sentence_pairs(first, second, list(beads(paths)))))
    return list(beads(paths))


def sentence_pairs(
    first: Sequence[Tokens], second: Sequence[Tokens], beads: Sequence[Bead]
) -> list[Pair]:
    """The words of both sides of each bead."""
    return [
        (
            [word for i in bead.first for word in first[i]],
            [word for j in bead.second for word in second[j]],
        )
        for bead in beads
    ]


class _Text:
    """One text as arrays: its stems, and each sentence's end, length and lack of a translation."""

    def __init__(self, sentences: Sequence[Tokens], lexicon: Lexicon) -> None:
        self.stems = lexicon.encoded(list(chain(*sentences)))
        self.ends = np.cumsum([0, *map(len, sentences)])
        self.lengths = np.array([len(" ".join(words)) for words in sentences], float)
        self.alone = np.zeros(len(sentences))
        self.is_latin = (
            sum(word.isascii() for words in sentences for word in words) > len(self.stems) / 2
        )

    def words(self, part: range) -> tuple[Array, Array]:
        """All the stems, with the places at which these sentences start and end."""
        return self.stems, self.ends[part.start : part.stop + 1]


def _ratios(texts: tuple[_Text, _Text]) -> tuple[float, float]:
    """The least and the greatest ratio of lengths that the two languages may explain."""
    return (
        _RATIOS_IN_LATIN_SCRIPT if all(text.is_latin for text in texts) else _RATIOS_IN_ANY_SCRIPT
    )


def _gaps(kept: list[Bead], rows: int, columns: int) -> Iterator[Bead]:
    """Yield the sentences before, between and after the beads that are kept."""
    edges = [Bead(range(0), range(0)), *kept, Bead(range(rows, rows), range(columns, columns))]
    for before, after in pairwise(edges):
        yield Bead(*(range(a.stop, b.start) for a, b in zip(before, after, strict=True)))


def _diagonal(gap: Bead) -> Array:
    """The straight path through a gap, which guides the first search."""
    ends = len(gap.first), len(gap.second)
    return np.linspace((0, 0), ends, max(ends) + 1).round().astype(np.int64)


def _table(lexicon: Lexicon, texts: tuple[_Text, _Text], side: int) -> Table:
    """For each stem of one side, its translations, each with its probability over chance."""
    given_text, explained_text = texts[side], texts[1 - side]
    size, usable = len(lexicon.stems), lexicon.links > _SEEN_AGAIN
    stems = [np.append(own[usable], np.arange(size)) for own in halves(lexicon.keys)]
    given, other = stems[side], stems[1 - side]
    counts = np.append(lexicon.links[usable], np.ones(size))  # Any stem may stand for itself.
    seen = np.bincount(explained_text.stems, minlength=size)
    usual = lexicon.frequency[1 - side]
    # A stem's chance is the mean of its share of this text and its share of the language.
    chance = ((seen + 1) / (seen.sum() + _CHANCE_SMOOTHING) + usual / (usual.sum() + 1)) / 2
    ratios = counts / (np.bincount(given, counts, size)[given] + _LINK_SMOOTHING) / chance[other]
    order = np.argsort(given, kind="stable")
    order = order[seen[other[order]] > 0]
    # A lexicon that lacks most of a text's words cannot hold their going unexplained against a
    # pair. One that lacks only a few can, since those are mostly names that should recur.
    lacking = (np.bincount(given, minlength=size) == 1) & (seen == 0)
    unknown = lacking * (lacking[given_text.stems].sum() / max(1, len(given_text.stems)))
    return np.searchsorted(given[order], np.arange(size + 1)), other[order], ratios[order], unknown


def _search(
    texts: tuple[_Text, _Text], gap: Bead, path: Array, tables: tuple[Table, Table] | None
) -> Array:
    """Find the best path through a gap, within a band around the path given.

    The band is widened for as long as the best path runs near its edge.
    """
    lengths = _totals(texts[0].lengths, gap.first), _totals(texts[1].lengths, gap.second)
    alone = _totals(texts[0].alone, gap.first), _totals(texts[1].alone, gap.second)
    first, second = texts[0].words(gap.first), texts[1].words(gap.second)
    width = _NARROWEST
    while True:
        band = _band(path, width)
        onward = back = _NO_WORDS
        if tables:
            onward = explained(first, second, tables[0], band)
            back = explained(second, first, tables[1], _turned(band))
        inner = _band(path, width // 2)
        path = best_path(lengths, alone, band, onward, back)
        low, high = inner[path[:, 0]].T
        width *= 2
        settled = ((low <= path[:, 1]) & (path[:, 1] <= high)).all()
        if settled or width > _WIDEST_BAND or 4 * width * len(path) > _MOST_POINTS:
            return path


def _totals(values: Array, part: range) -> Array:
    """The running totals, from zero, of the values of some sentences."""
    return np.cumsum([0.0, *values[part.start : part.stop]])


def _band(path: Array, width: int) -> Array:
    """For each row, the least and the greatest column within `width` of a path."""
    rows, columns = np.arange(path[-1, 0] + 1), path[:, 1]
    low = columns[(np.searchsorted(path[:, 0], rows - width) - 1).clip(0)] - width
    high = (
        columns[np.searchsorted(path[:, 0], rows + width, "right").clip(max=len(path) - 1)] + width
    )
    return np.column_stack([low, high]).clip(0, columns[-1])


def _turned(band: Array) -> Array:
    """The same band with rows and columns swapped."""
    columns = np.arange(band[-1, 1] + 1)
    low, high = (
        np.searchsorted(band[:, 1], columns),
        np.searchsorted(band[:, 0], columns, "right") - 1,
    )
    return np.column_stack([low, high])
