"""What the lexical assistants propose for analysed texts."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from rapidfuzz.distance import OSA

from toolchain.analysis import Analysis, Sentence, Token
from toolchain.assistants.domain_senses.domains import Domains, term_scores
from toolchain.assistants.domain_senses.racai import DomainModel, Lexeme, content_words
from toolchain.assistants.spelling.speller import SEARCHES, Speller
from toolchain.assistants.spelling.vocabulary import Vocabulary, english_vocabulary
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.inference.store import read_tables
from toolchain.text.typography import plain

_SURE = 0.8
"""The least probability of a correction that is proposed."""
_SHORTEST = 3
_LETTERS_A_FURTHER_EDIT = 8
"""A correction may make one edit, and one more for each so many letters."""
_TERM = 1.0
"""A term scores more than this, which is about what chance alone gives."""


def speller_for(language: str, own: Vocabulary | None = None, search: str = SEARCHES[0]) -> Speller:
    """Make a speller from a vocabulary. Only English has one already, to which `own` adds."""
    if language != "en" and not own:
        raise InputError(f"Spelling in “{language}” needs a vocabulary: a file with a word a line.")
    shipped = english_vocabulary() if language == "en" else {}
    return Speller((own or {}) | shipped, _ranking_weights(), search)


@cache
def _ranking_weights() -> list[float]:
    return list(read_tables("any-speller")["weights"])


def doubtful_words(sentences: Iterable[Sentence], speller: Speller) -> Iterator[Token]:
    """Yield the words that the speller does not know, but not names or the halves of "don't"."""
    for sentence in sentences:
        tokens = sentence.tokens
        for token, following in zip(tokens, [*tokens[1:], None], strict=True):
            if following and following.start == token.end and "'" in plain(following.form):
                continue
            word = plain(token.form)
            opening = token is tokens[0] and word.istitle() and token.value("upos") != "PROPN"
            ordinary = (word.islower() or opening) and word.isalpha() and len(word) >= _SHORTEST
            if ordinary and not speller.knows(word):
                yield token


def corrected_spellings(analysis: Analysis, speller: Speller) -> Iterator[Constraint]:
    """Propose a spelling for each unknown word whose best correction is sure and near."""
    for token in doubtful_words(analysis.sentences, speller):
        for word, sure in speller.corrections(token.form, 1):
            most_edits = 1 + len(word) // _LETTERS_A_FURTHER_EDIT
            if sure >= _SURE and OSA.distance(word, token.form) <= most_edits:
                yield Constraint("spelling", token.start, token.end, word, None, round(sure, 2))


class Terms:
    """The domain of a corpus: its terms, and the senses that suit them."""

    def __init__(self, sentences: Iterable[Sentence], domains: Domains) -> None:
        words = [word for sentence in sentences for _, word in content_words(sentence)]
        self.model, self.counts = DomainModel(words, domains), Counter(words)
        self.scores: dict[Lexeme, float] = {
            w: score for w, score in term_scores(words).items() if score > _TERM
        }

    def senses(self, sentence: Sentence, method: str) -> Iterator[tuple[Token, Lexeme, str]]:
        """Yield each content word of a sentence with the sense that a RACAI method chooses."""
        words = content_words(sentence)
        chosen = self.model.disambiguated([word for _, word in words], method)
        for (token, word), synset in zip(words, chosen, strict=True):
            yield token, word, synset.sense_of(word[0])

    def proposed_senses(self, analysis: Analysis, method: str) -> Iterator[Constraint]:
        """Propose the senses that differ from the analysis's own, for terms only.

        Elsewhere the supervised layer is right more often.
        """
        for sentence in analysis.sentences:
            for token, word, sense in self.senses(sentence, method):
                own = token.value("sense") or ""
                if word in self.scores and own.startswith(f"{word[0]}.") and own != sense:
                    yield Constraint("sense", token.start, token.end, sense)


def usual_names(analysis: Analysis, usual: Mapping[str, str]) -> Iterator[Constraint]:
    """Propose the usual spelling of each name that is a variant."""
    for token in (t for sentence in analysis.sentences for t in sentence.tokens if t.form in usual):
        yield Constraint("spelling", token.start, token.end, usual[token.form])
