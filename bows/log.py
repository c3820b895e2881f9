"""Reads the log: the votes that stand, and what became of each BOW."""

from collections.abc import Callable, Collection, Iterable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from django.db.models import QuerySet

from bows.bundles import bundle_of, id_of_whole, unpack
from bows.judge import Panel, Source, Verdicts, Vote, verdicts
from bows.models import Bow, Bundle, Retraction
from bows.prepared_queries import prepared
from toolchain.constraints import Constraint


class State(StrEnum):
    """What has become of a BOW.

    It is `unmatched` while its token does not exist, and `unsatisfiable` if no analysis can hold
    it.
    """

    PENDING = "pending"
    APPLIED = "applied"
    OUTVOTED = "outvoted"
    UNMATCHED = "unmatched"
    UNSATISFIABLE = "unsatisfiable"
    RETRACTED = "retracted"


class Fate(NamedTuple):
    """A BOW's state, with the reason if it is not applied."""

    state: State
    reason: str = ""


def whole_log(document: int, revision: int, layers: Collection[str] | None = None) -> list[Vote]:
    """Every BOW made up to a revision, retracted or not, oldest first."""
    if layers is not None and not layers:
        return []
    wanted = None if layers is None else frozenset(layers)
    bundled = _made(document, revision, table=Bundle, layers=wanted)
    single = _made(document, revision, table=Bow, layers=wanted)
    votes = []
    for number, author, source, *origin, layer, content in bundled:
        claims, source = unpack(number, layer, content), Source(source)
        votes += [Vote(claim.id or 0, author, source, claim, *origin) for claim in claims]
    for number, author, source, *origin, layer, start, end, value, confidence in single:
        claim = Constraint(layer, start, end, value, number, confidence)
        votes.append(Vote(number, author, Source(source), claim, *origin))
    return sorted(votes, key=lambda vote: vote.revision)


@prepared
def _made(
    document: int, revision: int, *, table: type[Bow | Bundle], layers: frozenset[str] | None
) -> QuerySet[Any, Any]:
    """The rows that one of the two tables had by a revision, with the shared columns first."""
    rows = table.objects.filter(document=document, revision__lte=revision).order_by("id")
    shared = ("id", "author", "source", "revision", "created_at", "batch", "settles", "layer")
    own = ("content",) if table is Bundle else ("start", "end", "value", "confidence")
    return (rows if layers is None else rows.filter(layer__in=layers)).values_list(*shared, *own)


@prepared
def _retractions(document: int, revision: int) -> QuerySet[Retraction, tuple[int, int, int]]:
    rows = Retraction.objects.filter(document=document, revision__lte=revision)
    return rows.values_list("bow", "author", "revision")


def as_vote(bow: Bow) -> Vote:
    """A stored BOW as the judge sees it."""
    claim = Constraint(bow.layer, bow.start, bow.end, bow.value, bow.pk, bow.confidence)
    origin = bow.revision, bow.created_at, bow.batch_id, bow.settles
    return Vote(bow.pk, bow.author_id, Source(bow.source), claim, *origin)


class Retractions:
    """Who had retracted which of a document's BOWs, by a revision."""

    def __init__(self, rows: Iterable[tuple[int, int, int]]) -> None:
        self._rows = list(rows)
        self._authors = {bow: author for bow, author, _ in self._rows}

    @classmethod
    def at(cls, document: int, revision: int) -> "Retractions":
        """Read a document's retractions up to a revision."""
        return cls(_retractions(document, revision))

    def until(self, revision: int) -> "Retractions":
        """Only those that were made by an earlier revision."""
        return Retractions(row for row in self._rows if row[2] <= revision)

    def author_of(self, bow: int) -> int | None:
        """Who retracted a BOW, alone or with its whole bundle; `None` if it stands."""
        if author := self._authors.get(bow):
            return author
        bundle = bundle_of(bow)
        return self._authors.get(id_of_whole(bundle)) if bundle else None

    def standing(self, votes: list[Vote]) -> list[Vote]:
        """Those of these votes that have not been retracted."""
        return [vote for vote in votes if not self.author_of(vote.id)] if self._authors else votes


def votes_at(document: int, revision: int, layers: Collection[str] | None = None) -> list[Vote]:
    """The BOWs that stood at a revision, oldest first."""
    return Retractions.at(document, revision).standing(whole_log(document, revision, layers))


def approvals_at(document: int, revision: int) -> list[Bundle]:
    """The bundles with which experts have pinned layers, and that they have not withdrawn."""
    if not (made := _approvals(document, revision)):
        return []
    retractions = Retractions.at(document, revision)
    standing = [pk for (pk,) in made if not retractions.author_of(id_of_whole(pk))]
    bundles = Bundle.objects.filter(pk__in=standing).defer("content")
    return list(bundles.select_related("author").order_by("id"))


@prepared
def _approvals(document: int, revision: int) -> QuerySet[Bundle, tuple[int]]:
    made = Bundle.objects.filter(document=document, settles=True, revision__lte=revision)
    return made.values_list("pk")


def document_of(bow: int) -> int | None:
    """The id of the document that a BOW is about; `None` if there is no such BOW."""
    bundle = bundle_of(bow)
    rows = Bow.objects.filter(pk=bow) if bundle is None else Bundle.objects.filter(pk=bundle)
    return rows.values_list("document", flat=True).first()


def fates_of(
    judged: Verdicts, was_tried: Callable[[Vote], bool], unmet: Mapping[int, Fate], waiting: str
) -> dict[int, Fate]:
    """The fate of each judged BOW, by id. This is the rule for documents and alignments alike.

    A BOW that differs from its question's winner is outvoted. The others share the winner's fate:
    pending, for the reason `waiting`, until a run has tried it, and then applied unless `unmet`
    says why not.
    """
    result = {}
    for rivals, (winner, reason) in judged:
        for vote in rivals:
            if winner is None or vote.value != winner.value:
                result[vote.id] = Fate(State.OUTVOTED, reason)
            elif was_tried(winner):
                result[vote.id] = unmet.get(winner.id, Fate(State.APPLIED))
            else:
                result[vote.id] = Fate(State.PENDING, waiting)
    return result


def fates(
    votes: Iterable[Vote], analysed: Iterable[Vote], unmet: Mapping[int, Fate], panel: Panel
) -> dict[int, Fate]:
    """The fate of each standing BOW of a document, by id.

    `analysed` are the votes behind the stored analysis, and `unmet` those that it could not hold.
    """
    tried = {verdict.winner.id for _, verdict in verdicts(analysed, panel) if verdict.winner}
    judged = verdicts(votes, panel)
    result = fates_of(judged, lambda won: won.id in tried, unmet, "It waits for the next analysis.")
    for rivals, _ in judged:
        latest = {(vote.author, vote.source, vote.settles): vote.id for vote in rivals}
        for replaced in {vote.id for vote in rivals}.difference(latest.values()):
            result[replaced] = Fate(State.OUTVOTED, "Its author has answered again since.")
    return result
