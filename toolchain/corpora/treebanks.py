"""Universal Dependencies treebanks: EWT and GUM."""

from dataclasses import replace
from pathlib import Path

import conllu

from toolchain.corpora.entities.gum_names import named_entities
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.words import Paragraph, Word, Words, read_corpus_file


def ewt(data: Path, split: str) -> list[Paragraph]:
    return _read(data / f"ud-en-ewt/en_ewt-ud-{split}.conllu.xz", names=False)


def gum(data: Path, split: str) -> list[Paragraph]:
    return _read(data / f"ud-en-gum/en_gum-open-{split}.conllu.xz", names=True)


def sentences_of(paragraphs: list[Paragraph]) -> list[Words]:
    return [sentence for paragraph in paragraphs for sentence in paragraph]


def in_both_conventions(data: Path, treebank: str) -> list[Words]:
    """The training sentences of "ewt" or "gum". One with hyphens comes again with them joined."""
    sentences = sentences_of({"ewt": ewt, "gum": gum}[treebank](data, "train"))
    joined = [whole for words in sentences if len(whole := join_hyphenated(words)) < len(words)]
    return sentences + joined


def _read(path: Path, *, names: bool) -> list[Paragraph]:
    paragraphs: list[Paragraph] = []
    for sentence in conllu.parse(read_corpus_file(path)):
        if any(key.startswith(("newpar", "newdoc")) for key in sentence.metadata):
            paragraphs.append([])
        words = _words(sentence)
        if names:
            tags = named_entities([row for row in sentence if isinstance(row["id"], int)])
            words = [replace(word, entity=tag) for word, tag in zip(words, tags, strict=True)]
        paragraphs[-1].append(words)
    return paragraphs


def _words(sentence: conllu.TokenList) -> Words:
    words = []
    fused_until, space_after_fused = 0, True
    for row in sentence:
        space_after = (row["misc"] or {}).get("SpaceAfter") != "No"
        if not isinstance(row["id"], int):
            if row["id"][1] == "-":
                fused_until, space_after_fused = row["id"][2], space_after
            continue
        if row["id"] <= fused_until:
            space_after = row["id"] == fused_until and space_after_fused
        words.append(
            Word(
                row["form"],
                space_after,
                pos=row["xpos"],
                upos=row["upos"],
                lemma=row["lemma"],
                features="|".join(map("=".join, (row["feats"] or {}).items())) or "_",
                relation=row["deprel"],
                head=row["head"] - 1,
            )
        )
    return words
