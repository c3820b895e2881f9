"""The polarity of words and sentences."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean, pstdev
from typing import Any, NamedTuple

from toolchain.analysis import Sentence, Token
from toolchain.assistants.domain_senses.racai import WORD_CLASS_OF
from toolchain.assistants.sentiment.differential import Factor
from toolchain.assistants.sentiment.lexicons import Polarities, polar_words, wordnet_polarities
from toolchain.dependencies.trees import heads_of
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset

POLYPATHY = 0.5
"""A word whose senses' scores deviate by more than this has no score until its sense is known."""
NEUTRAL = 0.4
"""A sentence whose score is nearer to zero is neutral."""
_UNDER_NEGATION = -0.5
"""“Not good” is bad, but less so."""
_FAINT = 0.3
"""The stand-in's fainter values reach "wait" and "often", and add up to noise in long sentences."""
_NEAR_NEGATIONS = ("hardly", "scarcely", "barely", "seldom", "rarely")
"""They are no cues of negation, but they turn a feeling round as one does."""


class WordScore(NamedTuple):
    """A token with its score, which already allows for its being negated."""

    token: Token
    score: float
    negated: bool


@dataclass(frozen=True)
class Scorer:
    """Scores words and sentences by polarity, or on a factor."""

    language: str = "en"
    polarities: Polarities | None = None
    """By default, the stand-in."""
    synsets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Another language's wordnet: the ids of each lemma's synsets."""
    factor: Factor | None = None
    """It takes the place of polarity."""
    most_polypathy: float = POLYPATHY
    uses_senses: bool = True
    uses_negation: bool = True

    def check(self, sentences: Sequence[Sentence]) -> None:
        """Raise `InputError` if there is nothing by which to score this language."""
        senses = any(token.value("sense") for sentence in sentences for token in sentence.tokens)
        listed = self.polarities and self.polarities.of_words and not self.factor
        if self.language != "en" and not (self.synsets or listed or senses):
            raise InputError(
                f"Sentiment in “{self.language}” needs that language's wordnet (wn-data-*.tab from "
                "the Open Multilingual Wordnet), or scored words, such as Sentix for Italian."
            )

    def words(self, sentence: Sentence) -> list[WordScore]:
        """Score each token. One that an odd number of negations reach is turned round."""
        scopes = list(_denied_spans(sentence)) if self.uses_negation else []
        scores = []
        for token in sentence.tokens:
            within = sum(start <= token.start and token.end <= end for start, end in scopes)
            negated, score = within % 2 == 1, self._of(token)
            scores.append(WordScore(token, score * _UNDER_NEGATION if negated else score, negated))
        return scores

    def report(self, sentence: Sentence) -> dict[str, Any]:
        """A sentence's score, which is the sum of its words', with its label and its tokens."""
        words, starts = self.words(sentence), {token.start for token in sentence.tokens}
        score = round(sum(word.score for word in words), 3)
        tokens = [
            {
                "start": token.start,
                "end": token.end,
                "text": token.form,
                "space_after": token.end not in starts,
                "score": round(own, 3) + 0.0,  # Adding zero turns -0.0 into 0.0.
                "negated": negated,
                "level": self._level(token),
            }
            for token, own, negated in words
        ]
        return {
            "start": sentence.start,
            "end": sentence.end,
            "score": score,
            "polarity": label(score),
            "tokens": tokens,
        }

    def _level(self, token: Token) -> int | None:
        """The level at which the factor covers a token's sense, if it does."""
        synset = wordnet.synset_of(token.value("sense") or "")
        found = self.factor.of(synset) if self.factor and synset else None
        return found.level if found else None

    def _of(self, token: Token) -> float:
        """Score a token by its chosen sense, else by its lemma, else by the mean of its senses."""
        if token.value("upos") in ("PART", "AUX", "NUM"):  # They have senses, but no feeling.
            return 0
        by_stand_in = self.language == "en" and not (self.polarities or self.factor)
        if by_stand_in and (plain := _plain_polarity(token)):
            return plain
        chosen = self.uses_senses and wordnet.synset_of(token.value("sense") or "")
        if chosen and (self.factor or self._lexicon.of_synsets):
            score = self._of_synset(chosen)
            return 0 if by_stand_in and abs(score) < _FAINT else score
        if not (word_class := WORD_CLASS_OF.get(token.value("upos") or "")):
            return 0
        lemma = "_".join((token.value("lemma") or token.form).lower().split())
        if not self.factor and lemma in self._lexicon.of_words:
            return self._lexicon.of_words[lemma]
        if self.language == "en":
            senses = wordnet.synsets(lemma, word_class)
        else:
            ids = (each for each in self.synsets.get(lemma, ()) if each.endswith(word_class))
            senses = list(filter(None, map(wordnet.synset_with_id, ids)))
        scores = [self._of_synset(sense) for sense in senses]
        return fmean(scores) if scores and pstdev(scores) <= self.most_polypathy else 0

    @property
    def _lexicon(self) -> Polarities:
        return self.polarities or wordnet_polarities()

    def _of_synset(self, synset: Synset) -> float:
        """Score a synset. An adverb without a score takes that of its adjective."""
        if self.factor:
            return found.score if (found := self.factor.of(synset)) else 0
        sources = (synset, *synset.related("\\")) if synset.word_class == "r" else (synset,)
        return next(
            (score for each in sources if (score := self._lexicon.of_synsets.get(each.id))), 0
        )


def _plain_polarity(token: Token) -> float:
    """The score of a word that is polar whatever its sense. "Rudely" has that of "rude"."""
    word_class = WORD_CLASS_OF.get(token.value("upos") or "", "")
    spellings = [token.reading.lower(), (token.value("lemma") or "").lower()]
    if word_class == "r":
        senses = wordnet.synsets(spellings[0], "r")[:1]
        adjectives = (lemma for s in senses for each in s.related("\\") for lemma in each.lemmas)
        stem = spellings[0].removesuffix("ly")
        word_class, spellings = "a", [lemma for lemma in adjectives if lemma.startswith(stem)]
    # "Awfully nice" and "perfectly horrid" only give a degree.
    is_degree = token.value("semtag") == "INT"
    scores = (polar_words().get((each, word_class), 0) for each in spellings if not is_degree)
    return next(filter(None, scores), 0)


def _denied_spans(sentence: Sentence) -> Iterator[Span]:
    """The stretches whose feeling a negation denies.

    A subject is in the scope, as in "joy never came", but "the lovely girl never came" still calls
    her lovely.
    """
    tokens = sentence.tokens
    for negation in sentence.negations:
        for token in tokens:
            describes_subject = token.end <= negation.cue[0][0] and token.value("deprel") == "amod"
            # Whole words only: the stem of "unhappy" is in a scope, but its value allows for that.
            within = any(a <= token.start and token.end <= b for a, b in negation.scope)
            if within and not describes_subject:
                yield token.start, token.end
    for index, head in enumerate(heads_of(sentence)):
        if tokens[index].form.lower() in _NEAR_NEGATIONS and head is not None and head > index:
            yield tokens[index].end, tokens[head].end


def label(score: float) -> str:
    """Name a sentence's score: positive, negative or neutral."""
    if abs(score) < NEUTRAL:
        return "neutral"
    return "positive" if score > 0 else "negative"
