"""Who might speak a quotation or be spoken to, and the features of each such pair."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from toolchain.lexicon.wordnet import synset_of
from toolchain.semantics.discourse.table import (
    NO_ONE,
    OUTSIDE,
    YES_OR_NO,
    MentionTable,
    Pairs,
    Scales,
    classified,
    column,
)

PARTS = ("speaker", "hearer")

Question = tuple[int, str]
"""The number of a quotation, and one of the `PARTS`."""

_BEFORE, _AFTER = 24, 8
"""How many mentions of the narration are tried on each side of a quotation."""
_NEIGHBOURS = 2
"""The names in so many quotations on each side are tried too, since they may address someone."""
ADJOINING = 5
"""Two quotations with fewer characters between them have no narration in between."""
_COMMUNICATION = 32
"""WordNet's file of the verbs of saying."""
_ENDINGS = {",": 1, "?": 2, "!": 3, ".": 4}

_GAPS = (4, 8, 14, 25, 60, 150)
SCALES: Scales = {
    "asks for the hearer": YES_OR_NO,
    "mentions away": (-12, -7, -4, -2, -1, 0, 1, 2, 3, 5),
    "sentences away": (-8, -4, -2, -1, 0, 1, 2, 3),
    "characters away": _GAPS,
    "quotations between": (1, 2, 3, 4, 5),
    "odd turns between": YES_OR_NO,
    "changes of turn between": (1, 2, 3),
    "sayers between": (1, 2, 3),
    "subjects between": (1, 2, 3),
    "says": YES_OR_NO,
    "quoted": (1, 2),
    "gap to the quotation before it": _GAPS,
    "gap to the quotation after it": _GAPS,
    "shares a sentence with a quotation": (1, 2, 3),
    "its like nearby": (2, 3, 5),
    "named in the quotation": YES_OR_NO,
    "ending": (1, 2, 3, 4),
    "length": (15, 40, 200),
    "adjoins a quotation": (1, 2, 3),
    "has a sayer in its sentences": (1, 2, 3),
}


def speaker_pairs(table: MentionTable, questions: Sequence[Question]) -> Pairs:
    """The candidates for each question. A question has no anaphor of its own."""
    narrative = _Narrative(table)
    rows = [list(narrative.rows(*question)) for question in questions]
    sizes = column(map(len, rows))
    candidates = column(number for own in rows for number, _ in own)
    values = {name: [row.get(name, 0) for own in rows for _, row in own] for name in SCALES}
    features = classified(SCALES, values, candidates)
    return Pairs(np.cumsum(sizes) - sizes, np.full_like(candidates, NO_ONE), candidates, features)


class _Narrative:
    """A text's quotations, and the narration around them."""

    def __init__(self, table: MentionTable) -> None:
        self._mentions, self._quotations = table.mentions, table.quotations
        self._sentences, self._quoted = table.sentences.tolist(), table.quoted.tolist()
        self._quotation_starts = [quotation.start for quotation in table.quotations]
        self._narration: list[int] = []
        self._names: list[list[int]] = [[] for _ in table.quotations]
        for number in np.argsort(table.starts, kind="stable").tolist():
            mention = self._mentions[number]
            if self._quoted[number] == OUTSIDE:
                if mention.gender != "thing" or mention.prominence or mention.kind == "name":
                    self._narration.append(number)
            elif mention.kind == "name":
                self._names[self._quoted[number]].append(number)
        self._starts = [self._mentions[number].start for number in self._narration]
        self._sayers = [0, *accumulate(map(self._says, self._narration))]
        subjects = (self._mentions[number].prominence > 1 for number in self._narration)
        self._subjects = [0, *accumulate(subjects)]
        # Where two quotations share a sentence, a phrase such as "he said" interrupts one turn.
        pairs = list(pairwise(table.quotations))
        self._turns = [0, *accumulate(b.first_sentence > a.last_sentence for a, b in pairs)]
        self._adjoining = [False, *(b.start - a.end < ADJOINING for a, b in pairs), False]
        self._changes = list(accumulate(self._adjoining))

    def _says(self, number: int) -> bool:
        verb = synset_of(self._mentions[number].predicate)
        return verb is not None and verb.lexicographer_file == _COMMUNICATION

    def rows(self, index: int, part: str) -> Iterator[tuple[int, dict[str, int]]]:
        """Each candidate for a part in a quotation, with the values of the pair's features."""
        quotation = self._quotations[index]
        place = bisect_left(self._starts, quotation.start)
        near = self._narration[max(0, place - _BEFORE) : place + _AFTER]
        neighbours = self._names[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]
        candidates = near + [number for names in neighbours for number in names[:_AFTER]]
        likes = Counter(self._mentions[number].key for number in candidates)
        named = {self._mentions[number].key for number in self._names[index]}
        sayers = {self._sentences[number] for number in near if self._says(number)}
        shared = {
            "asks for the hearer": PARTS.index(part),
            "ending": _ENDINGS.get(quotation.ending, 0),
            "length": quotation.end - quotation.start,
            "adjoins a quotation": 2 * self._adjoining[index] + self._adjoining[index + 1],
            "has a sayer in its sentences": 2 * (quotation.first_sentence in sayers)
            + (quotation.last_sentence in sayers),
        }
        for number in candidates:
            key = self._mentions[number].key
            own = {"its like nearby": likes[key], "named in the quotation": key in named}
            yield number, shared | own | self._position(number, index, place)
        yield NO_ONE, {}

    def _position(self, number: int, index: int, place: int) -> dict[str, int]:
        """Where a candidate stands, seen from a quotation at this `place` in the narration."""
        quotation, mention = self._quotations[index], self._mentions[number]
        sentence, own_place = self._sentences[number], bisect_left(self._starts, mention.start)
        following = bisect_left(self._quotation_starts, mention.start)
        previous = self._quotations[max(0, following - 1)]
        coming = self._quotations[min(following, len(self._quotations) - 1)]
        is_before = mention.start < quotation.start
        first, end = (own_place + 1, place) if is_before else (place, own_place)
        first = min(first, end)
        # The quotation to which it belongs, if it is in one or is its tag.
        follows, leads = previous.last_sentence == sentence, coming.first_sentence == sentence
        quoted = self._quoted[number]
        nearest = following if leads and not follows else following - 1
        nearest = min(max(nearest, 0), len(self._quotations) - 1) if quoted == OUTSIDE else quoted
        edge = quotation.first_sentence if is_before else quotation.last_sentence
        return {
            "mentions away": own_place - place,
            "sentences away": sentence - edge,
            "characters away": max(quotation.start - mention.end, mention.start - quotation.end),
            "quotations between": index - following if is_before else following - index - 1,
            "odd turns between": (self._turns[index] - self._turns[nearest]) % 2,
            "changes of turn between": abs(self._changes[index] - self._changes[nearest]),
            "sayers between": self._sayers[end] - self._sayers[first],
            "subjects between": self._subjects[end] - self._subjects[first],
            "says": self._says(number),
            "quoted": (quoted != OUTSIDE) + (quoted == index),
            "gap to the quotation before it": abs(mention.start - previous.end),
            "gap to the quotation after it": abs(coming.start - mention.end),
            "shares a sentence with a quotation": 2 * follows + leads,
        }
