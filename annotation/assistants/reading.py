"""What the assistants have to say of one document, for its page and for the API."""

from collections.abc import Sequence
from typing import Any

from annotation.assistants import resources
from toolchain.analysis import Analysis, Sentence
from toolchain.assistants import proposals
from toolchain.assistants.domain_senses.racai import METHODS, content_words
from toolchain.errors import InputError
from toolchain.lexicon import wordnet

Rows = list[dict[str, Any]]

_MOST_WORDS, _MOST_TERMS = 100, 25


def misspellings(analysis: Analysis) -> Rows:
    """The first hundred doubtful words that have no spelling yet, each with its corrections."""
    speller = resources.site_speller(analysis.language)
    tokens = [
        t for t in proposals.doubtful_words(analysis.sentences, speller) if not t.value("spelling")
    ]
    return [
        {
            "start": t.start,
            "end": t.end,
            "text": t.text,
            "corrections": [word for word, _ in speller.corrections(t.form)],
        }
        for t in tokens[:_MOST_WORDS]
    ]


def terms(analysis: Analysis) -> Rows:
    """The domain's terms, with the sense that each method gives to the first use of each."""
    if analysis.language != "en":
        raise InputError("Terms and their senses are found in English only.")
    domain = proposals.Terms(analysis.sentences, resources.site_domains())
    # Backwards, so that a word's first use is the one that stays.
    first_uses = {
        word: (sentence, token)
        for sentence in reversed(analysis.sentences)
        for token, word in reversed(content_words(sentence))
    }
    rows = []
    for word, score in list(domain.scores.items())[:_MOST_TERMS]:
        sentence, token = first_uses[word]
        senses = {"layer": token.value("sense")} | {
            method: next(sense for own, _, sense in domain.senses(sentence, method) if own is token)
            for method in METHODS
        }
        glosses = {
            sense: synset.definition
            for sense in senses.values()
            if (synset := wordnet.synset_of(sense or ""))
        }
        rows.append(
            {
                "start": token.start,
                "end": token.end,
                "text": token.text,
                "lemma": word[0],
                "count": domain.counts[word],
                "score": round(score, 2),
                "senses": senses,
                "glosses": glosses,
            }
        )
    return rows


def sentiment(sentences: Sequence[Sentence], language: str, factor: str = "") -> Rows:
    """Score each sentence and its tokens for polarity, or on a factor such as `weak/strong`."""
    scorer = resources.site_scorer(language, factor)
    scorer.check(sentences)
    return [scorer.report(sentence) for sentence in sentences]
