"""A text as the measures see it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from toolchain.analysis import Analysis, Token
from toolchain.assistants.comparison import LONGEST
from toolchain.assistants.comparison.spaces import embeddings, spaces
from toolchain.drs import Clause
from toolchain.errors import InputError
from toolchain.lexicon.wordnet import SENSE
from toolchain.logic.normal_form.meanings import Meaning
from toolchain.logic.proofs import meaning_of
from toolchain.pipeline import analyze
from toolchain.semantics.signature import ROLES
from toolchain.text.decoding import document_text
from toolchain.text.typography import plain

_MOST_MATCHED = 300
"""How many content words of a text are compared."""
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X")


def check_length(text: str) -> str:
    """Return a text as a document would store it, unless it is too long to compare."""
    if len(text) > LONGEST:
        raise InputError(
            f"A text to compare may have {LONGEST:,} characters, and not {len(text):,}."
        )
    return document_text(text)


class Gist:
    """A text's content words, with their lemmas (`keys`), their weights and their vectors."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = [token for token in tokens if token.value("upos") != "PUNCT"] or list(tokens)
        content = [t for t in self.tokens if t.value("upos") in _CONTENT and lemma_of(t) != "be"]
        if len(content) > _MOST_MATCHED:
            content = list({lemma_of(token): token for token in content}.values())[:_MOST_MATCHED]
        self.content = content or self.tokens[:_MOST_MATCHED]
        self.keys = [lemma_of(token) for token in self.content]
        self.weights = spaces().rarity(self.keys)
        self.embeddings = embeddings(self.keys)

    def greedy(self, other: "Gist", table: np.ndarray) -> tuple[float, float]:
        """For each text, the mean likeness of its words to their best partners in a table.

        Rare words count more (Mihalcea et al. 2006).
        """
        own = np.average(table.max(axis=1), weights=self.weights)
        return float(own), float(np.average(table.max(axis=0), weights=other.weights))

    def likeness(self, other: "Gist") -> float:
        """How alike two texts are by their word vectors. It is quick, and for any language."""
        return sum(self.greedy(other, (self.embeddings @ other.embeddings.T).clip(0, 1))) / 2


class Text(Gist):
    """An analysed English text, with all its words and its DRS besides its gist."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__([token for sentence in analysis.sentences for token in sentence.tokens])
        self.analysis, self.lsa = analysis, spaces().lsa(self.keys)
        self.words = [plain(token.reading).lower() for token in self.tokens]
        self.lemmas = [lemma_of(token) for token in self.tokens]

    @classmethod
    def of(cls, text: str) -> "Text":
        """Analyse a text as far as its DRS."""
        return cls(analyze(check_length(text), layers=["relation"]))

    @cached_property
    def clauses(self) -> list[Clause]:
        """The clauses of its DRS."""
        return self.analysis.discourse.clauses

    @cached_property
    def meaning(self) -> Meaning | None:
        """Its DRS as proofs need it, unless it is too long for them."""
        return meaning_of(self.analysis)

    @cached_property
    def dependencies(self) -> np.ndarray:
        """For each two content words, one if a role of the DRS joins them and else zero."""
        places = {token.start: number for number, token in enumerate(self.content)}
        words: defaultdict[str, list[int]] = defaultdict(list)
        for clause in self.clauses:
            if SENSE.fullmatch(clause.operator) and clause.operator != "time.n.08":
                words[clause.arguments[0]] += [places[at] for at, _ in clause.spans if at in places]
        joined = np.zeros((len(places), len(places)))
        for clause in self.clauses:
            if clause.operator.removesuffix("Of") in ROLES:
                joined[np.ix_(words[clause.arguments[0]], words[clause.arguments[1]])] = 1
        return np.maximum(joined, joined.T)

    def having(self, layer: str, *values: str) -> list[int]:
        """The numbers of the content words whose value on a layer begins so."""
        return [
            n
            for n, token in enumerate(self.content)
            if (token.value(layer) or "").startswith(values)
        ]


def lemma_of(token: Token) -> str:
    """A token's lemma in lower case, or the word itself if it has none."""
    return (token.value("lemma") or token.reading).lower()
