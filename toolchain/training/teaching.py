"""Raw text as the accurate set analyses it, for the fast set to learn from.

These sentences are model-labelled on every layer, so one pass of the small encoder over them
teaches all its heads.
"""

import json
import logging
import random
import sys
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Any

from toolchain.analysis import Sentence
from toolchain.ccg.tree import trees_of
from toolchain.corpora.pmb import Parsed
from toolchain.corpora.raw_texts import raw_paragraphs
from toolchain.corpora.words import Word
from toolchain.dependencies.trees import heads_of
from toolchain.inference.encoders import remember
from toolchain.inference.model_sets import ACCURATE, ROBERTA, using
from toolchain.pipeline import analyze, analyze_words
from toolchain.training.derivations.material import everyday_sentences
from toolchain.training.stored_vectors import StoredVectors, training_cache

log = logging.getLogger(__name__)

EVERYDAY = "everyday"
WORDS = {
    EVERYDAY: 300_000,
    "fiction": 130_000,
    "news": 130_000,
    "wikipedia": 100_000,
    "travel-and-essays": 100_000,
    "government": 60_000,
    "textbooks": 50_000,
    "science": 50_000,
}
"""How much is taken from each genre, and from Tatoeba's everyday sentences."""

_SHORTEST, _LONGEST = 3, 50
_CHARACTERS_A_PARAGRAPH = 4000
"""Only the start of a very long one is read, so that many documents are heard."""
_UD_SHARE = 0.3
"""The share of paragraphs that are cut in UD's convention and not the GMB's."""
_LAYERS = {
    "pos": "pos",
    "upos": "upos",
    "lemma": "lemma",
    "features": "feats",
    "entity": "entity",
    "relation": "deprel",
    "category": "category",
    "semtag": "semtag",
    "symbol": "symbol",
    "sense": "sense",
    "roles": "roles",
}
"""The layer that fills each field of a `Word`."""


def taught_sentences(data: Path, genre: str) -> list[Parsed]:
    """A genre's model-labelled sentences. They are made once, and kept in the training cache."""
    file = training_cache() / f"taught-{genre}.jsonl"
    if not file.exists():
        log.info("labelling: %s", genre)
        lines = map(_to_json, _labelled(unlabelled_sentences(data, genre)))
        unfinished = file.with_suffix(".part")
        unfinished.write_text("\n".join(lines))
        unfinished.rename(file)
    return list(map(_from_json, file.read_text().splitlines()))


def unlabelled_sentences(data: Path, genre: str) -> list[list[str]]:
    """The words of a seeded sample of a genre's sentences."""
    rng = random.Random(genre)
    if genre == EVERYDAY:
        everyday = everyday_sentences(data)
        candidates = iter(rng.sample(everyday, len(everyday)))
    else:
        candidates = _cut(raw_paragraphs(data, genre, "train"), rng)
    chosen, count = [], 0
    while count < WORDS[genre] and (words := next(candidates, None)):
        if _SHORTEST <= len(words) <= _LONGEST:
            chosen.append(list(words))
            count += len(words)
    return chosen


def _cut(paragraphs: list[str], rng: random.Random) -> Iterator[list[str]]:
    """The sentences of the paragraphs, which are taken in a random order."""
    for paragraph in rng.sample(paragraphs, len(paragraphs)):
        convention = "ud" if rng.random() < _UD_SHARE else "gmb"
        text = paragraph[:_CHARACTERS_A_PARAGRAPH]
        sentences = analyze(text, convention=convention, layers=()).sentences
        whole = sentences if text == paragraph else sentences[:-1]
        yield from ([token.form for token in sentence.tokens] for sentence in whole)


def _labelled(sentences: Sequence[list[str]]) -> Iterator[Parsed]:
    stored = StoredVectors()
    stored.add(sentences)  # It encodes in batches, which is twice as fast as the pipeline.
    with using(ACCURATE):
        for words in sentences:
            remember(ROBERTA, words, stored[words])
            sentence = analyze_words(words, layers=_LAYERS.values())
            if sentence.complete:
                yield _as_parsed(sentence)


def _as_parsed(sentence: Sentence) -> Parsed:
    words = [
        Word(token.form, True, head=head, **{f: token.value(layer) for f, layer in _LAYERS.items()})
        for token, head in zip(sentence.tokens, heads_of(sentence), strict=True)
    ]
    return Parsed(words, frozenset(trees_of(sentence)[0].brackets()))


def _to_json(sentence: Parsed) -> str:
    return json.dumps([list(map(astuple, sentence.words)), sorted(sentence.brackets or ())])


def _from_json(line: str) -> Parsed:
    rows, brackets = json.loads(line)
    words = [Word(*map(_shared, row)) for row in rows]
    return Parsed(words, frozenset((first, end) for first, end in brackets))


def _shared(value: Any) -> Any:
    """A million words repeat a few thousand values, of which one copy each is enough."""
    return sys.intern(value) if isinstance(value, str) else value
