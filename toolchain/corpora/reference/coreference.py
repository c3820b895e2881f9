"""Texts with gold coreference chains, and the reader of GUM's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from toolchain.corpora.entities.gum_names import mentions_in
from toolchain.corpora.words import read_corpus_file
from toolchain.drs import Span
from toolchain.formats import conllu
from toolchain.formats.conllu.rows import Row, surface_tokens
from toolchain.formats.source import Source
from toolchain.segment.labels import tokens_of


class GoldMention(NamedTuple):
    """A phrase that a corpus puts in a chain."""

    entity: str
    heads: tuple[int, ...]
    """The offsets of its head word, and of the other parts of a name."""
    is_pronoun: bool
    """Whether it is a personal pronoun of the third person."""


@dataclass(frozen=True)
class Chains:
    """A text with its gold mentions in order, and with its quotations' speakers if it has them."""

    text: str
    boundaries: str | None
    mentions: Sequence[GoldMention]
    speakers: Sequence[tuple[Span, str]] = ()

    @cached_property
    def _by_head(self) -> dict[int, set[str]]:
        entities: dict[int, set[str]] = {}
        for mention in self.mentions:
            for offset in mention.heads:
                entities.setdefault(offset, set()).add(mention.entity)
        return entities

    def entities_at(self, span: Span) -> set[str]:
        """The entities of the mentions whose heads lie in a span."""
        return {entity for offset in range(*span) for entity in self._by_head.get(offset, ())}

    def later_mentions(self) -> Iterator[GoldMention]:
        """The mentions that are not the first of their chains."""
        seen = set()
        for mention in self.mentions:
            if mention.entity in seen:
                yield mention
            seen.add(mention.entity)


def gum_chains(data: Path, split: str) -> list[Chains]:
    """The documents of a split of GUM, cut as the treebank cuts them."""
    content = read_corpus_file(data / f"ud-en-gum/en_gum-open-{split}.conllu.xz")
    return [
        Chains(source.text, source.boundaries, list(_gum_mentions(source)))
        for source in conllu.read(content)
    ]


def _gum_mentions(source: Source) -> Iterator[GoldMention]:
    starts = (token.start for token in tokens_of(source.text, source.boundaries or "", 0))
    for given in source.given:
        lines = (line for line in given.lines.split("\n") if not line.startswith("#"))
        rows = [token.row for token in surface_tokens(map(Row.parse, lines))]
        offsets = [next(starts) for _ in rows]
        for first, end, entity, _ in sorted(mentions_in([row.get("Entity") for row in rows])):
            heads = tuple(offsets[first + index] for index in _heads(rows[first:end]))
            features = set(rows[first].fields["feats"].split("|"))
            is_pronoun = end - first == 1 and {"Person=3", "PronType=Prs"} <= features
            yield GoldMention(entity, heads, is_pronoun)


def _heads(phrase: Sequence[Row]) -> Iterator[int]:
    """The indices of the words that depend on none in the phrase, and of their names' parts."""
    numbers = {row.fields["id"] for row in phrase}
    heads = {row.fields["id"] for row in phrase if row.fields["head"] not in numbers}
    for index, row in enumerate(phrase):
        in_name = row.fields["head"] in heads and row.fields["deprel"] == "flat"
        if in_name or row.fields["id"] in heads:
            yield index
