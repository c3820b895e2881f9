"""Deciding on proposals, and taking the accepted ones out."""

from collections.abc import Iterator

from django.db import transaction
from django.db.models import Q, QuerySet

from annotation.access import Reader, listed
from annotation.accounts.models import User
from annotation.models import Proposal
from annotation.translations.linking import link_by_id
from toolchain.errors import InputError
from toolchain.formats import tmx
from toolchain.formats.parallel import Unit
from toolchain.formats.tables import csv_lines
from toolchain.text.decoding import language_pair, storable

FORMATS = {"csv": "text/csv", "tmx": "application/xml"}
_LONGEST_WORDING = 2000


def proposals_of(reader: Reader, **filters: object) -> QuerySet[Proposal]:
    """The proposals that quote no document closed to the reader. Empty filters are passed over."""
    documents = listed(reader)
    visible = Q(first_document=None) | Q(
        first_document__in=documents, second_document__in=documents
    )
    return Proposal.objects.filter(
        visible, **{name: value for name, value in filters.items() if value}
    )


@transaction.atomic
def decide(proposals: QuerySet[Proposal], expert: User, state: str) -> int:
    """Accept, reject or reopen proposals, and return how many.

    Accepted documents are linked. The aligners learn from accepted sentences and terms.
    """
    if state == Proposal.State.ACCEPTED:
        for each in proposals.filter(kind=Proposal.Kind.DOCUMENTS):
            link_by_id(each.first_document_id or 0, each.second_document_id or 0, expert)
    return proposals.update(state=state, decided_by=expert)


def reword(proposals: QuerySet[Proposal], words: str) -> None:
    """Correct the words of a proposed synset, which commas separate."""
    tidied = (" ".join(word.split()) for word in storable(words).split(","))
    kept = dict.fromkeys(word for word in tidied if word)
    if not kept or len(words) > _LONGEST_WORDING:
        raise InputError(
            f"A synset has at least one word, and {_LONGEST_WORDING:,} characters at most."
        )
    proposals.filter(kind=Proposal.Kind.SYNSETS).update(second=", ".join(kept))


def exported(proposals: QuerySet[Proposal], to: str) -> Iterator[str]:
    """The proposals as a file in one of `FORMATS`, piece by piece."""
    columns = ("languages", "first", "second", "score", "state")
    rows = list(proposals.values_list(*columns))
    if to == "csv":
        return csv_lines([columns, *rows])
    return tmx.write_units((language_pair(codes), Unit(a, b)) for codes, a, b, *_ in rows)
