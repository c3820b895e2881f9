"""Mines two parts of the corpus as a job, whose proposals people then accept."""

from collections.abc import Generator, Mapping
from operator import attrgetter

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet, Sum

from annotation.accounts.models import User
from annotation.analyses.stored import stored_analysis
from annotation.corpus.filters import describe, selected
from annotation.models import ROWS_A_QUERY, Document, Job, Proposal, Translation
from annotation.scheduling.jobs import start
from annotation.translations.lexicons import site_lexicon
from toolchain.align.mining.miners import MINERS, Text
from toolchain.errors import InputError

MOST_TOKENS = 1_000_000
"""On one side. It is held in memory, and retrieval compares each sentence with all the others."""

KINDS = list(MINERS)

Filters = Mapping[str, str]


def start_mining(
    expert: User, kind: str, first: Filters, second: Filters, threshold: float | None = None
) -> Job:
    """Start a job that mines two sets of documents. Each side's filters must name a language."""
    total = 0
    for name, filters in {"first": first, "second": second}.items():
        documents = _side(expert, filters)
        if not filters.get("language") or not (count := documents.count()):
            raise ValidationError({name: "It needs a language, and analysed documents in it."})
        if documents.aggregate(tokens=Sum("token_count"))["tokens"] > MOST_TOKENS:
            raise ValidationError({name: f"It has over {MOST_TOKENS:,} tokens. Take a subcorpus."})
        total += count
    if first["language"] == second["language"]:
        raise InputError("The two sides must be in different languages.")
    title = f"Mine {kind} from {describe(first)} and {describe(second)}"
    least = MINERS[kind].threshold if threshold is None else threshold
    return start(Job.Kind.MINE, title, expert, total, what=kind, sides=[first, second], least=least)


def _side(expert: User, filters: Filters) -> QuerySet[Document]:
    return selected(expert, filters).filter(processed_revision__gt=0).order_by("pk")


def run(job: Job) -> Generator[int, None, None]:
    """Read both sides, yielding how many documents are read, and store what the miner finds."""
    kind, sides = job.parameters["what"], job.parameters["sides"]
    ids: tuple[list[int], list[int]] = [], []
    texts: tuple[list[Text], list[Text]] = [], []
    for side, filters in enumerate(sides):
        for document in list(_side(job.author, filters)):
            ids[side].append(document.pk)
            texts[side].append(Text.of(str(document), stored_analysis(document)))
            yield len(ids[0]) + len(ids[1])
    languages = sides[0]["language"], sides[1]["language"]
    found = MINERS[kind].run(*texts, site_lexicon(languages), job.parameters["least"])
    shared = {"job": job, "kind": kind, "languages": "-".join(languages)}
    proposals = [
        Proposal(
            **shared,
            score=score,
            first=a,
            second=b,
            first_document_id=ids[0][i],
            second_document_id=ids[1][j],
        )
        for score, a, b, (i, j) in found
    ]
    _store_new(proposals, kind, shared["languages"])


@transaction.atomic
def _store_new(proposals: list[Proposal], kind: str, languages: str) -> None:
    """Store the proposals, except what was proposed before or is linked already."""
    of_documents = kind == Proposal.Kind.DOCUMENTS
    columns = ("first_document_id", "second_document_id") if of_documents else ("first", "second")
    known = set(Proposal.objects.filter(kind=kind, languages=languages).values_list(*columns))
    if of_documents:
        linked = set(Translation.objects.values_list("first", "second"))
        known |= linked | {(second, first) for first, second in linked}
    sides = attrgetter(*columns)
    new = (each for each in proposals if sides(each) not in known)
    Proposal.objects.bulk_create(new, batch_size=ROWS_A_QUERY)
