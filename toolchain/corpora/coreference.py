"""GUM's coreference chains."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from toolchain.corpora.gum_names import mentions_in
from toolchain.corpora.words import read_corpus_file
from toolchain.formats import conllu
from toolchain.formats.conllu.rows import Row, surface_tokens
from toolchain.formats.source import Source
from toolchain.segment.labels import tokens_of


@dataclass
class Chains:
    source: Source
    entities: defaultdict[int, set[str]] = field(default_factory=lambda: defaultdict(set))
    """By a token's offset: the entities whose mentions it heads or is a name's part of."""
    pronouns: list[tuple[int, str]] = field(default_factory=list)
    """The third-person pronouns that have an earlier mention, each with its entity."""


def gum_chains(data: Path, split: str) -> list[Chains]:
    documents = []
    for source in conllu.read(read_corpus_file(data / f"ud-en-gum/en_gum-open-{split}.conllu.xz")):
        chains, seen = Chains(source), set[str]()
        starts = iter(token.start for token in tokens_of(source.text, source.boundaries or "", 0))
        for *_, given in source.given:
            rows = [
                token.row
                for token in surface_tokens(
                    Row.parse(line) for line in given.split("\n") if line[0] != "#"
                )
            ]
            offsets = [next(starts) for _ in rows]
            for first, end, entity, _ in sorted(mentions_in([row.get("Entity") for row in rows])):
                numbers = {row.fields["id"] for row in rows[first:end]}
                heads = {
                    row.fields["id"] for row in rows[first:end] if row.fields["head"] not in numbers
                }
                for row, offset in zip(rows[first:end], offsets[first:end], strict=True):
                    if row.fields["id"] in heads or (
                        row.fields["head"] in heads and row.fields["deprel"] == "flat"
                    ):
                        chains.entities[offset].add(entity)
                personal = {"Person=3", "PronType=Prs"} <= set(
                    rows[first].fields["feats"].split("|")
                )
                if personal and end - first == 1 and entity in seen:
                    chains.pronouns.append((offsets[first], entity))
                seen.add(entity)
        documents.append(chains)
    return documents
