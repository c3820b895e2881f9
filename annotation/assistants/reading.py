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
    """The first hundred that have no spelling yet."""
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
    first_uses = {
        word: (s, token) for s in analysis.sentences[::-1] for token, word in content_words(s)[::-1]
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
        place = {"start": token.start, "end": token.end, "text": token.text}
        rows.append(
            place
            | {
                "lemma": word[0],
                "count": domain.counts[word],
                "score": round(score, 2),
                "senses": senses,
                "glosses": glosses,
            }
        )
    return rows


def sentiment(sentences: Sequence[Sentence], language: str, factor: str = "") -> Rows:
    """Each sentence with its tokens' scores."""
    scorer = resources.site_scorer(language, factor)
    scorer.check(sentences)
    return [scorer.report(sentence) for sentence in sentences]
