"""What the coreference model is told of a mention, from which it makes the mention's vector."""

from collections.abc import Iterator, Sequence

import numpy as np

from toolchain.analysis import Sentence
from toolchain.drs import Mention
from toolchain.inference.words import VECTOR_SIZE, Floats, word_vectors
from toolchain.lexicon.wordnet import synset_of

_AS_NAME = VECTOR_SIZE // 2
"""Where a word's vector as a name starts."""
# The first dimensions of a static vector are a smaller vector of the same word.
_HEAD, _FIRST_WORD, _PREDICATE, _NEIGHBOUR = 192, 128, 48, 24
STATIC_SIZE = _HEAD + _FIRST_WORD + _PREDICATE + 2 * _NEIGHBOUR
ENCODED_SIZE = 768
"""How many of the encoder's last dimensions are read: those of its highest layers."""
_EDGE = "|"
"""Stands for a word beyond the sentence, and for a missing predicate."""
_MOST_WORDS_BEFORE, _MOST_PHRASE_WORDS = 6, 4


class Contexts:
    """The surroundings of a sentence's mentions, and then those of its participants."""

    def __init__(self, sentence: Sentence) -> None:
        drs = sentence.drs
        self.mentions: Sequence[Mention] = (*drs.mentions, *drs.participants) if drs else ()
        self.readings = [token.reading for token in sentence.tokens]
        self._tokens = sentence.tokens
        self._ranges = [sentence.token_range(m.start, m.end) for m in self.mentions]
        self._by_referent = {mention.referent: mention for mention in self.mentions}

    def _word(self, index: int) -> str:
        return self.readings[index].lower() if 0 <= index < len(self.readings) else _EDGE

    def _value(self, layer: str, index: int) -> str | None:
        return self._tokens[index].value(layer) if 0 <= index < len(self._tokens) else _EDGE

    def features(self) -> Iterator[list[str]]:
        """The named features of each mention."""
        for mention, (first, end) in zip(self.mentions, self._ranges, strict=True):
            phrase = mention.words.split()
            before = end - len(phrase) - 1
            host = self._by_referent.get(mention.host) if mention.host else None
            yield [
                f"kind {mention.kind} {mention.plural}",
                f"gender {mention.gender} {mention.plural}",
                f"kind and gender {mention.kind} {mention.gender}",
                f"prominence {mention.prominence} {mention.host[:1]}",
                f"host {host.prominence if host else mention.host[:1]}",
                f"field {_field(mention.concept)}",
                f"predicate {_field(mention.predicate)} {mention.prominence}",
                f"opens {phrase[0]}",
                f"head {phrase[-1]}",
                f"length {min(len(phrase), _MOST_PHRASE_WORDS)}",
                f"place {min(before + 1, _MOST_WORDS_BEFORE)}",
                f"tag {self._value('pos', end - 1)}",
                f"entity {(self._value('entity', end - 1) or '')[2:]}",
                f"capital {self.readings[first][0].isupper()} {first == 0}",
                f"word before {self._word(before)}",
                f"word after {self._word(end)}",
                f"second word after {self._word(end + 1)}",
                f"tag before {self._value('pos', before)}",
                f"second tag before {self._value('pos', before - 1)}",
                f"tag after {self._value('pos', end)}",
                f"second tag after {self._value('pos', end + 1)}",
                f"third tag after {self._value('pos', end + 2)}",
            ]

    def static_vectors(self) -> Floats:
        """For each mention: its head, its first word as a name, its predicate, its neighbours."""
        words = []
        for mention, (first, end) in zip(self.mentions, self._ranges, strict=True):
            predicate = mention.predicate.partition(".")[0].partition("_")[0] or _EDGE
            before = self._word(end - len(mention.words.split()) - 1)
            words += [self._word(end - 1), self._word(first), predicate, before, self._word(end)]
        vectors = word_vectors(words).reshape(len(self.mentions), -1, VECTOR_SIZE)
        parts = (
            vectors[:, 0, :_HEAD],
            vectors[:, 1, _AS_NAME : _AS_NAME + _FIRST_WORD],
            vectors[:, 2, :_PREDICATE],
            vectors[:, 3, :_NEIGHBOUR],
            vectors[:, 4, :_NEIGHBOUR],
        )
        return np.concatenate(parts, axis=1)

    def encoder_vectors(self, encoded: Floats) -> Floats:
        """For each mention, the mean of its words' rows in the sentence's encoding."""
        return np.stack([encoded[first:end, -ENCODED_SIZE:].mean(0) for first, end in self._ranges])


def _field(concept: str) -> int | None:
    """A concept's broad field, such as people or communication: its file in WordNet."""
    synset = synset_of(concept)
    return synset.lexicographer_file if synset else None
