"""Sentences like a given one, and experts' verdicts on pairs of texts."""

from collections.abc import Iterator
from itertools import combinations, islice
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from annotation.access import Reader, listed
from annotation.accounts.models import User
from annotation.analyses.serialization import unpacked_sentence
from annotation.models import Document, StoredSentence, Verdict
from annotation.models.analyses import document_of, sentence_key
from annotation.search import index
from annotation.search.terms import value_terms
from toolchain.analysis import Sentence
from toolchain.assistants.comparison.texts import Gist, check_length
from toolchain.formats.tables import csv_lines

_KEY_WORDS, _A_QUERY, _CANDIDATES, _SHOWN = 5, 60, 400, 10
_COLUMNS = ("first", "second", "relatedness", "entailment", "paraphrase", "author__username")


class Similar(NamedTuple):
    score: float
    document: int
    title: str
    start: int
    end: int
    text: str


def similar_sentences(document: Document, sentence: Sentence, reader: Reader) -> list[Similar]:
    """The index gives sentences that share its rarest words, and greedy matching ranks them."""
    gist, own = Gist(sentence.tokens), sentence_key(document.pk, sentence.start)
    rarest = list(dict.fromkeys(gist.keys[n] for n in (-gist.weights).argsort(kind="stable")))[
        :_KEY_WORDS
    ]
    groups = (group for size in (3, 2, 1) for group in combinations(rarest, size))
    keys: dict[int, None] = {}
    for group in groups:
        if len(keys) < _CANDIDATES:
            needs = [frozenset([term]) for lemma in group for term in value_terms("lemma", lemma)]
            keys |= dict.fromkeys(islice(index.candidates(needs, 0, 2**62), _A_QUERY))
    visible = listed(reader).filter(language=document.language, pk__in=set(map(document_of, keys)))
    titles = dict(visible.values_list("pk", "title"))
    found = []
    for key, content in StoredSentence.objects.filter(pk__in=keys.keys() - {own}).values_list(
        "pk", "content"
    ):
        if (pk := document_of(key)) in titles:
            other = unpacked_sentence(content)
            score = round(gist.likeness(Gist(other.tokens)), 3)
            found.append(Similar(score, pk, titles[pk], other.start, other.end, other.text))
    return sorted(found, key=lambda each: (-each.score, each.document, each.start))[:_SHOWN]


def record_verdict(expert: User, **fields: Any) -> Verdict:
    verdict = Verdict(author=expert, **fields)
    verdict.first, verdict.second = map(check_length, (verdict.first, verdict.second))
    verdict.full_clean()
    if verdict.relatedness is None and verdict.paraphrase is None and not verdict.entailment:
        raise ValidationError({"relatedness": "Say at least one thing of the pair."})
    if verdict.relatedness is not None and not 1 <= verdict.relatedness <= 5:
        raise ValidationError({"relatedness": "It is from 1 to 5."})
    verdict.save()
    return verdict


def verdicts_as_csv() -> Iterator[str]:
    return csv_lines([(*_COLUMNS[:-1], "author"), *Verdict.objects.values_list(*_COLUMNS)])
