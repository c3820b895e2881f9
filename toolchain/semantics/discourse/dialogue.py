"""Who speaks each quotation, and to whom: the model's rankings, and the way people take turns."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

import regex

from toolchain.semantics.discourse.choice import Bar, Chosen, likeliest
from toolchain.semantics.discourse.entities import PEOPLE
from toolchain.semantics.discourse.ranker import Ranker, Ranking
from toolchain.semantics.discourse.speakers import ADJOINING, PARTS, Question, speaker_pairs
from toolchain.semantics.discourse.table import MentionTable

_FOR_SPEAKERS, _FOR_HEARERS = Bar(0.4), Bar(0.6)
_TURNS_REMEMBERED = 6
_NEIGHBOURS = 2
_LONGEST_PAUSE = 3
"""A quotation that comes more than so many sentences after another does not answer it."""

# How often each of these is right in LitBank's training set.
_TURNS_ALTERNATE = 0.94
_CALLED_IS_HEARER = 0.8

_BLANK_LINE, _LINE_BREAK = regex.compile(r"\n\s*\n"), regex.compile(r"\n")


class Dialogue:
    """Gives out the parts in a text's quotations. Those in `corrected` are taken as they are."""

    def __init__(
        self,
        table: MentionTable,
        text: str,
        entity_of: Callable[[int], str],
        corrected: Mapping[Question, Chosen],
    ) -> None:
        self._table, self._entity_of, self._corrected = table, entity_of, corrected
        breaks = _BLANK_LINE if _BLANK_LINE.search(text) else _LINE_BREAK
        # Where one quotation follows straight on another, a paragraph break has been lost.
        joins = [b.start for a, b in pairwise(table.quotations) if b.start - a.end < ADJOINING]
        ends = (match.end() for match in breaks.finditer(text))
        self._paragraph_starts = sorted({*ends, *joins})
        self._speakers: list[Chosen | None] = []

    def parts(self, ranker: Ranker, addressed: list[int]) -> dict[Question, Chosen | None]:
        """The speaker of every quotation, and the hearer of those that are `addressed`."""
        table, (speaker, hearer) = self._table, PARTS
        questions = [(index, speaker) for index in range(len(table.quotations))]
        questions += [(index, hearer) for index in addressed]
        rankings = ranker.rankings("speakers", table.mentions, speaker_pairs(table, questions))
        parts = {}
        for (index, part), ranking in zip(questions, rankings, strict=True):
            choose = self._speaker if part == speaker else self._hearer
            parts[index, part] = self._corrected.get((index, part)) or choose(index, ranking)
            if part == speaker:
                self._speakers.append(parts[index, part])
        return parts

    def _paragraph(self, offset: int) -> int:
        return bisect_right(self._paragraph_starts, offset)

    def _entity(self, chosen: Chosen | None) -> str:
        return self._entity_of(chosen.number) if chosen else ""

    def _speaker(self, index: int, ranking: Ranking) -> Chosen | None:
        """The model's choice, unless this is a new turn in a paragraph that names no speaker.

        Such a turn goes back to whoever spoke before the last speaker. No one calls their own name.
        """
        quotations = self._table.quotations
        called = set(map(self._entity_of, self._called(index)))
        chosen = likeliest(ranking, self._entity_of, lambda e: e not in called, _FOR_SPEAKERS)
        start = quotations[index].start
        paragraph = self._paragraph(start)
        opens_turn = index > 0 and self._paragraph(start - 1) != paragraph
        if not opens_turn or self._paragraph(quotations[index - 1].end) != paragraph - 1:
            return chosen
        if chosen and self._paragraph(self._table.mentions[chosen.number].start) == paragraph:
            return chosen
        if not (last := self._entity(self._speakers[-1])):
            return chosen
        silent = called | {last}
        for earlier in filter(None, reversed(self._speakers[-_TURNS_REMEMBERED:])):
            if self._entity(earlier) not in silent:
                return Chosen(earlier.number, _TURNS_ALTERNATE * (earlier.confidence or 1))
        return likeliest(ranking, self._entity_of, lambda e: e not in silent, _FOR_SPEAKERS)

    def _hearer(self, index: int, ranking: Ranking) -> Chosen | None:
        """Whoever a quotation calls by name, if anyone. It is never its own speaker.

        Otherwise the model's ranking has one vote, and so has each other speaker close by.
        """
        own = self._entity(self._speakers[index])
        others = (self._speakers[other] for other in self._neighbours(index))
        votes = [[(number, _CALLED_IS_HEARER)] for number in self._called(index)] or [
            ranking,
            *([(s.number, s.confidence or 1)] for s in others if s and self._entity(s) != own),
        ]
        means: dict[int, float] = {}
        for number, chance in (each for vote in votes for each in vote):
            means[number] = means.get(number, 0) + chance / len(votes)
        joint = sorted(means.items(), key=lambda each: -each[1])
        return likeliest(joint, self._entity_of, own.__ne__, _FOR_HEARERS)

    def _called(self, index: int) -> list[int]:
        """The names by which a quotation addresses people, as in "Come here, Tom"."""
        table, quotation = self._table, self._table.quotations[index]
        within = range(*table.starts[: table.thing_count].searchsorted(quotation[:2]))
        names = ((number, table.mentions[number]) for number in within)
        return [number for number, name in names if name.set_off and name.gender in PEOPLE]

    def _neighbours(self, index: int) -> Iterator[int]:
        """The quotations that come just before and after one, in the same conversation."""
        quotations = self._table.quotations
        for way in (-1, 1):
            for other in range(index + way, index + way * (_NEIGHBOURS + 1), way):
                if not 0 <= other < len(quotations):
                    break
                earlier, later = sorted([quotations[other], quotations[other - way]])
                if later.first_sentence - earlier.last_sentence > _LONGEST_PAUSE:
                    break
                yield other
