"""An admin runs an assistant over a filter. What it proposes becomes a batch of tool BOWs."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from django.contrib.auth.models import AnonymousUser
from django.db.models import Q, QuerySet

from annotation.access import closed_subcorpora
from annotation.accounts.models import User
from annotation.accounts.services import tool_account
from annotation.analyses.stored import stored_analysis
from annotation.assistants import resources
from annotation.batches import revise_batch
from annotation.corpus.filters import describe, selected
from annotation.exchange.exporting import one_by_one
from annotation.models import Document, Job
from annotation.scheduling.jobs import start
from bows.models import LONGEST_TITLE, Batch
from bows.validation import Draft
from toolchain.analysis import Analysis
from toolchain.assistants import proposals
from toolchain.assistants.domain_senses.racai import METHODS
from toolchain.assistants.spelling.names import Names
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.text.decoding import language_code

Proposer = Callable[[Analysis], Iterable[Constraint]]

_FEWEST_DOCUMENTS = 3
"""A word that so many have is the site's own, and no slip."""


def _spelling(documents: QuerySet[Document], language: str) -> Proposer:
    """Gather the site's own words from the documents, and then propose spellings for the rest."""
    resources.site_speller(language)  # Without a vocabulary, say so before the long part.
    spread: Counter[str] = Counter()
    # Everyone is offered these words, so they do not come from limited subcorpora.
    for analysis in _analyses(documents.exclude(subcorpus__in=closed_subcorpora(AnonymousUser()))):
        words = {token.reading for sentence in analysis.sentences for token in sentence.tokens}
        spread.update(word for word in words if word.isalpha() and word.islower())
    earlier = dict.fromkeys(resources.supplied(f"corpus-{language}") or (), _FEWEST_DOCUMENTS)
    widespread = {word: count for word, count in spread.items() if count >= _FEWEST_DOCUMENTS}
    if own := earlier | widespread:
        lines = "".join(f"{word} {count}\n" for word, count in own.items())
        resources.keep(f"corpus-{language}", lines, "the site's documents")
    return partial(proposals.corrected_spellings, speller=resources.site_speller(language))


def _names(documents: QuerySet[Document], language: str) -> Proposer:
    """Gather the documents' names, and then propose the usual spelling for each variant."""
    names = Names()
    for analysis in _analyses(documents):
        names.add(analysis.sentences)
    return partial(
        proposals.usual_names, usual={each.name: each.usual for each in names.variants()}
    )


def _senses(method: str, documents: QuerySet[Document], language: str) -> Proposer:
    """Find the documents' domain terms, and then propose their senses by one method."""
    if language != "en":
        raise InputError("WordNet's senses are proposed for English only.")
    sentences = (sentence for analysis in _analyses(documents) for sentence in analysis.sentences)
    return partial(
        proposals.Terms(sentences, resources.site_domains()).proposed_senses, method=method
    )


def _analyses(documents: QuerySet[Document]) -> Iterator[Analysis]:
    return map(stored_analysis, one_by_one(documents))


class Assistant(NamedTuple):
    """Something that studies a set of documents, and can then propose BOWs for each."""

    title: str
    study: Callable[[QuerySet[Document], str], Proposer]


_SENSE_METHODS = {
    "racai-1": "their frequency",
    "racai-2": "nearness in WordNet",
    "racai-3": "overlap of definitions",
}
ASSISTANTS = {
    "spelling": Assistant("Correct clear misspellings", _spelling),
    "names": Assistant("Give variants of a name its usual spelling", _names),
    **{
        method: Assistant(
            f"Choose the senses of domain terms, by {_SENSE_METHODS[method]} ({method.upper()})",
            partial(_senses, method),
        )
        for method in METHODS
    },
}


def start_assistant(admin: User, name: str, filters: Mapping[str, str]) -> Job:
    """Start a job that runs an assistant on the filtered documents of one language.

    By default that is English.
    """
    filters = {**filters, "language": language_code(filters.get("language") or "en")}
    title = f"{ASSISTANTS[name].title} in {describe(filters)}"
    total = selected(admin, filters).count()
    batch = Batch.objects.create(title=title[:LONGEST_TITLE], author=tool_account(name))
    return start(Job.Kind.ASSIST, title, admin, total, name=name, filters=filters, batch=batch.pk)


def run(job: Job) -> Generator[int, None, None]:
    """Study the documents and submit each one's proposals, yielding how many are done."""
    filters, batch = job.parameters["filters"], Batch.objects.get(pk=job.parameters["batch"])
    documents = selected(job.author, filters)
    propose = ASSISTANTS[job.parameters["name"]].study(documents, filters["language"])
    for done, document in enumerate(one_by_one(documents), start=1):
        analysis = stored_analysis(document)
        # Neither what someone has decided, nor what it proposed before, even if that was undone.
        settled = {
            (layer, t.start) for s in analysis.sentences for t in s.tokens for layer in t.corrected
        }
        earlier = document.bows.filter(Q(batch__retracted_at=None), author=batch.author)
        settled.update(earlier.values_list("layer", "start"))
        drafts = [
            Draft.of(claim, analysis.text)
            for claim in propose(analysis)
            if (claim.layer, claim.start) not in settled
        ]
        if drafts and not batch.bows.filter(document=document).exists():
            revise_batch(batch, document, drafts, bulk=True)
        yield done
