"""Runs a query over the corpus."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Any

from django.db.models import Max, Min

from annotation.access import Reader
from annotation.corpus.filters import selected
from annotation.models import StoredSentence
from annotation.models.analyses import document_of, sentence_key
from annotation.search import cql, index
from annotation.search.patterns import Match, narrowed
from annotation.search.searched import Searched
from bows.site_settings import site_layers
from toolchain.errors import InputError, located
from toolchain.formats.tables import csv_lines
from toolchain.semantics.amendments.notation import AMENDING

SECONDS_A_REQUEST, SECONDS_A_DOWNLOAD = 3, 120
PAGE_SIZE = 50
NARROWING = ("pos", "category")

_OF_HEADS = ("head.lemma", "head.upos", "head.deprel")
"""What hits can be counted by, of their heads' attributes."""
_CONTEXT = 12
"""How many tokens are shown on each side of a hit."""
_FIRST_FETCH, _LARGEST_FETCH = 64, 512
"""How many sentences are read at a time. It doubles, as most searches end after a page."""


@dataclass(frozen=True)
class Hit:
    """One match in one sentence, whose key is `key`."""

    key: int
    document: int
    title: str
    sentence: Searched
    match: Match

    @property
    def start(self) -> int:
        """The offset of its first character in the document."""
        return int(self.sentence.tokens[self.match.first]["start"])

    @property
    def end(self) -> int:
        """The offset after its last character."""
        return int(self.sentence.tokens[self.match.end - 1]["end"])

    @property
    def text(self) -> str:
        """The matched words."""
        return self._spelled(self.match.first, self.match.end).strip()

    @property
    def left(self) -> str:
        """The words before it in its sentence."""
        first = self.match.first
        with_gap = self._spelled(max(0, first - _CONTEXT), first + 1)
        return with_gap.removesuffix(self.sentence.forms[first])

    @property
    def right(self) -> str:
        """The words after it in its sentence."""
        last = self.match.end - 1
        return self._spelled(last, last + 1 + _CONTEXT).removeprefix(self.sentence.forms[last])

    @property
    def target(self) -> dict[str, Any]:
        """The token marked with @, or else the first."""
        first, _, target = self.match
        return self.sentence.tokens[first if target is None else target]

    def value(self, attribute: str) -> str:
        """An attribute's value on the token marked with @, or else on each matched token."""
        first, end, target = self.match
        wanted = slice(first, end) if target is None else slice(target, target + 1)
        return " ".join(",".join(own) or "–" for own in self.sentence.values(attribute)[wanted])

    def _spelled(self, first: int, end: int) -> str:
        """A range of tokens, with a space wherever the text has a gap."""
        tokens, forms = self.sentence.tokens[first:end], self.sentence.forms[first:end]
        gaps = [
            "",
            *(" " if left["end"] < right["start"] else "" for left, right in pairwise(tokens)),
        ]
        return "".join(gap + form for gap, form in zip(gaps, forms, strict=True))


class Search:
    """One run of a query over the documents that a reader may see.

    `parameters` hold the query as `q`, with any of `NARROWING` and of the list's filters.
    """

    def __init__(self, reader: Reader, parameters: Mapping[str, str], after: int = 0) -> None:
        self.layers = {name: layer for name, layer in site_layers().items() if layer.on_tokens}
        self._pattern = cql.parse(parameters.get("q", ""), self.layers)
        for name in filter(parameters.get, NARROWING):
            with located(name):
                self._pattern = narrowed(self._pattern, name, parameters[name], self.layers)
        self._documents = selected(reader, parameters)
        self.after: int | None = after
        """Where to go on; `None` once the whole corpus has been searched."""
        self.stopped = False
        """Whether it ran out of time."""

    @property
    def attributes(self) -> list[str]:
        """What hits can be counted by."""
        return ["word", *self.layers, "role", "negated", *_OF_HEADS, *sorted(AMENDING)]

    def hits(self, enough: int | None = None, seconds: float | None = None) -> Iterator[Hit]:
        """Yield hits in the corpus's order, until there are enough or the time is up.

        It stops only between sentences, so there may be more than `enough`.
        """
        deadline, count = time.monotonic() + (seconds or SECONDS_A_REQUEST), 0
        for key, row in self._sentences():
            if row:
                document, title, *blobs = row
                sentence = Searched(*blobs)
                for match in self._matches(sentence):
                    count += 1
                    yield Hit(key, document, title, sentence, match)
            self.after = key
            if enough is not None and count >= enough:
                return
            if time.monotonic() > deadline:
                self.stopped = True
                return
        self.after = None

    def counts(self, attribute: str) -> Counter[str]:
        """Count the hits by their value of an attribute."""
        if attribute not in self.attributes:
            raise InputError(f"Hits can be counted by: {', '.join(self.attributes)}.")
        return Counter(hit.value(attribute) for hit in self.hits())

    def _matches(self, sentence: Searched) -> list[Match]:
        try:
            return list(self._pattern.matches(sentence))
        except TimeoutError:
            raise InputError(
                "The query takes too long on a single sentence. Simplify it."
            ) from None

    def _sentences(self) -> Iterator[tuple[int, tuple[Any, ...] | None]]:
        """Each candidate's key, and its row if the filters let it through."""
        ends = self._documents.aggregate(low=Min("pk", default=0), high=Max("pk", default=0))
        after = max(self.after or 0, sentence_key(ends["low"], 0) - 1)
        keys = index.candidates(self._pattern.needs, after, sentence_key(ends["high"] + 1, 0))
        size = _FIRST_FETCH
        while some := list(islice(keys, size)):
            titles = self._documents.filter(pk__in={document_of(key) for key in some})
            known = dict(titles.values_list("pk", "title"))
            wanted = StoredSentence.objects.filter(
                pk__in=[k for k in some if document_of(k) in known]
            )
            rows = {key: blobs for key, *blobs in wanted.values_list("pk", "content", "drs")}
            for key in some:
                document = document_of(key)
                yield key, (document, known[document], *rows[key]) if key in rows else None
            size = min(2 * size, _LARGEST_FETCH)


def as_csv(search: Search) -> Iterator[str]:
    """All of a search's hits as lines of CSV. If it is cut short, the last line says so."""
    return csv_lines(_rows(search))


def _rows(search: Search) -> Iterator[list[object]]:
    """A header, and then a row for each hit. Newer layers come last, so that no column moves."""
    by_age = sorted(search.layers.values(), key=lambda layer: layer.edition)
    layers = [layer.name for layer in by_age if layer.own or not layer.sparse]
    yield ["document", "title", "start", "end", "left", "hit", "right", *layers]
    try:
        for hit in search.hits(seconds=SECONDS_A_DOWNLOAD):
            place = [hit.document, hit.title, hit.start, hit.end]
            yield [*place, hit.left, hit.text, hit.right, *map(hit.value, layers)]
    except InputError as error:
        yield [f"Incomplete. {error}"]
    if search.stopped:
        yield [f"Incomplete: stopped after {SECONDS_A_DOWNLOAD} s. Add after={search.after}."]
