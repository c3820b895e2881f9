"""Comparing two texts, finding sentences like a given one, and experts' verdicts on pairs."""

from collections.abc import Iterator
from itertools import chain, combinations, islice
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from annotation.access import Reader, listed
from annotation.accounts.models import User
from annotation.analyses.serialization import unpacked_sentence
from annotation.models import LARGEST_ID, Document, StoredSentence, Verdict
from annotation.models.analyses import document_of, sentence_key
from annotation.scheduling.site_models import site_models
from annotation.search import index
from annotation.search.terms import value_terms
from toolchain.analysis import Sentence
from toolchain.assistants.comparison.classifiers import Pair
from toolchain.assistants.comparison.texts import Gist, check_length
from toolchain.formats.tables import csv_lines

_KEY_WORDS = 5
"""How many of a sentence's rarest words are looked up together, among those that recur."""
_MOST_WORDS_TRIED = 60
_GROUP_SIZES = (3, 2)
"""Sentences that share three of them are sought first."""
_CANDIDATES_A_GROUP = 60
_ENOUGH_CANDIDATES = 400
_SHOWN = 10
_UNRELATED, _SAME_MEANING = 1, 5
"""The ends of the scale of relatedness."""
_COLUMNS = ("first", "second", "relatedness", "entailment", "paraphrase", "author__username")


class Similar(NamedTuple):
    """A sentence of the corpus, with how alike it is to the one asked about."""

    score: float
    document: int
    title: str
    start: int
    end: int
    text: str


def similar_sentences(document: Document, sentence: Sentence, reader: Reader) -> list[Similar]:
    """The sentences that the reader may see that are most like this one, best first.

    The index gives sentences that share its rarest words, and greedy matching ranks them.
    """
    gist = Gist(sentence.tokens)
    keys = _sharing_rare_words(gist, sentence_key(document.pk, sentence.start))
    visible = listed(reader).filter(language=document.language, pk__in=set(map(document_of, keys)))
    titles = dict(visible.values_list("pk", "title"))
    found = []
    for key, content in StoredSentence.objects.filter(pk__in=keys).values_list("pk", "content"):
        if (pk := document_of(key)) in titles:
            other = unpacked_sentence(content)
            score = round(gist.likeness(Gist(other.tokens)), 3)
            found.append(Similar(score, pk, titles[pk], other.start, other.end, other.text))
    return sorted(found, key=lambda each: (-each.score, each.document, each.start))[:_SHOWN]


def _sharing_rare_words(gist: Gist, own: int) -> set[int]:
    """The keys of the sentences besides `own` that have some of its rarest lemmas.

    In a small corpus the very rarest are in no other sentence. So the search goes on to commoner
    ones, for as long as there are few candidates.
    """

    def having(*lemmas: str) -> list[int]:
        needs = [frozenset([term]) for lemma in lemmas for term in value_terms("lemma", lemma)]
        others = (key for key in index.candidates(needs, 0, LARGEST_ID) if key != own)
        return list(islice(others, _CANDIDATES_A_GROUP)) if needs else []

    by_rarity = (gist.keys[n] for n in (-gist.weights).argsort(kind="stable"))
    recurring: dict[str, list[int]] = {}
    for lemma in list(dict.fromkeys(by_rarity))[:_MOST_WORDS_TRIED]:
        if found := having(lemma):
            recurring[lemma] = found
        if sum(map(len, recurring.values())) >= _ENOUGH_CANDIDATES:
            break
    rarest = list(recurring)[:_KEY_WORDS]
    groups = (having(*group) for size in _GROUP_SIZES for group in combinations(rarest, size))
    keys: set[int] = set()
    for found in chain(groups, recurring.values()):
        keys.update(found)
        if len(keys) >= _ENOUGH_CANDIDATES:
            break
    return keys


def compared(first: str, second: str) -> dict[str, Any]:
    """Analyse two texts with the site's models, and report how they relate."""
    with site_models():
        return Pair.of(first, second).report()


def record_verdict(expert: User, **fields: Any) -> Verdict:
    """Check and store what an expert says of a pair of texts."""
    verdict = Verdict(author=expert, **fields)
    verdict.first, verdict.second = map(check_length, (verdict.first, verdict.second))
    verdict.full_clean()
    if verdict.relatedness is None and verdict.paraphrase is None and not verdict.entailment:
        raise ValidationError({"relatedness": "Say at least one thing of the pair."})
    if verdict.relatedness is not None and not _UNRELATED <= verdict.relatedness <= _SAME_MEANING:
        raise ValidationError({"relatedness": f"It is from {_UNRELATED} to {_SAME_MEANING}."})
    verdict.save()
    return verdict


def verdicts_as_csv() -> Iterator[str]:
    """All verdicts as lines of CSV, under a header."""
    return csv_lines([(*_COLUMNS[:-1], "author"), *Verdict.objects.values_list(*_COLUMNS)])
