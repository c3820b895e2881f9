"""The review queues: conflicts, drift from approved values, and the models' doubts."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from django.db.models import QuerySet

from annotation.access import Reader
from annotation.accounts.models import User
from annotation.analyses.serialization import unpacked
from annotation.corpus.filters import selected
from annotation.history.bow_entries import Excerpt
from annotation.models import Document, Doubt, Finding, StoredSentence
from annotation.review.findings import DOUBTFUL
from bows.judge import Vote, ballots, by_question, is_contested, judge
from bows.log import votes_at
from bows.site_settings import site_layers, site_panel
from toolchain.constraints import Constraint
from toolchain.layers.declarations import FEATS, Layer, question
from toolchain.lexicon import wordnet
from toolchain.semantics.amendments.wording import described

PAGE_SIZE = 25
_CONTEXT = 110
"""How many characters are shown on each side of a question."""
_LONGEST_EXPLANATION = 200


@dataclass(frozen=True)
class Option:
    """One answer that an expert can give to a question."""

    value: str
    meaning: str
    support: str
    """Who says so, or how likely a model finds it."""
    holds: bool
    """Whether it is the value now."""


@dataclass(frozen=True)
class Question:
    """A place on a layer that waits for an expert's ruling."""

    document: Document
    layer: Layer
    start: int
    end: int
    options: list[Option]

    @property
    def excerpt(self) -> Excerpt:
        """Its words, in their context."""
        return Excerpt.of(self.document.text, self.start, self.end, _CONTEXT)


def explained(layer: Layer, value: str, text: str) -> str:
    """What a value means: the words that it points to, a sense's gloss, or a tag's description."""
    if layer.offsets:
        spans = (part.partition(":") for part in value.split() if ":" in part)
        return " … ".join(text[int(start) : int(end)] for start, _, end in spans)[
            :_LONGEST_EXPLANATION
        ]
    if layer.name == "sense" and (synset := wordnet.synset_of(value)):
        return synset.gloss.partition('; "')[0]
    meanings = layer.tagset or layer.suggestions or {}
    parts = value.split("|") if layer is FEATS else [value]
    return ", ".join(meanings[part] for part in parts if part in meanings)


def findings(kind: str, reader: Reader, filters: Mapping[str, str]) -> QuerySet[Finding]:
    """The findings of one kind in the documents that the filters pick, in the corpus's order."""
    found = Finding.objects.filter(kind=kind, document__in=selected(reader, filters))
    found = found.filter(layer=filters["layer"]) if filters.get("layer") else found
    return found.select_related("document__stored_text").order_by("document", "start", "layer")


def conflicts(reader: Reader, filters: Mapping[str, str], skipped: int = 0) -> list[Question]:
    """A page of the questions on which people differ.

    Each answer has its backers, and the verdict so far comes first.
    """
    layers, panel = site_layers(), site_panel()
    page = findings(Finding.Kind.CONFLICT, reader, filters)[skipped : skipped + PAGE_SIZE]
    contested: list[tuple[Finding, list[Vote]]] = []
    for document, group in groupby(page, key=lambda finding: finding.document):
        own = list(group)
        votes = votes_at(document.pk, document.revision, {finding.layer for finding in own})
        at_place = defaultdict(list)  # A word may have several amendments in dispute.
        for rivals in filter(is_contested, by_question(votes)):
            at_place[rivals[0].question[:3]].append(rivals)
        for f in own:
            contested += [(f, rivals) for rivals in at_place[question(f.layer, f.start, f.end)[:3]]]
    authors = {vote.author for _, votes in contested for vote in votes}
    names = dict(User.objects.filter(pk__in=authors).values_list("pk", "username"))

    def options(finding: Finding, votes: list[Vote]) -> Iterator[Option]:
        winner, standing = judge(votes, panel).winner, ballots(votes)
        winner_first = [winner, *standing] if winner else standing
        for value in dict.fromkeys(vote.value for vote in winner_first):
            backers = (f"{names[v.author]} ({v.source})" for v in standing if v.value == value)
            layer, text = layers[finding.layer], finding.document.text
            if layer.scope == "meaning":
                meaning = described(Constraint(layer.name, finding.start, finding.end, value), text)
            else:
                meaning = explained(layer, value, text)
            yield Option(value, meaning, ", ".join(backers), bool(winner and winner.value == value))

    return [
        Question(f.document, layers[f.layer], f.start, f.end, list(options(f, votes)))
        for f, votes in contested
    ]


def drifted(reader: Reader, filters: Mapping[str, str], skipped: int = 0) -> list[Question]:
    """A page of the approved values that the present models would change."""
    layers = site_layers()

    def options(finding: Finding) -> Iterator[Option]:
        for value, who in ((finding.approved, "approved"), (finding.predicted, "the model now")):
            if value:
                meaning = explained(layers[finding.layer], value, finding.document.text)
                yield Option(value, meaning, who, value == finding.approved)

    page = findings(Finding.Kind.DRIFT, reader, filters)[skipped : skipped + PAGE_SIZE]
    return [Question(f.document, layers[f.layer], f.start, f.end, list(options(f))) for f in page]


def doubted(reader: Reader, filters: Mapping[str, str], skipped: int = 0) -> list[Question]:
    """A page of the values that the models are least sure of, the least certain first.

    A sentence gives one question a layer, as its answer changes the rest.
    """
    doubts = Doubt.objects.filter(document__in=selected(reader, filters))
    doubts = doubts.filter(layer=filters["layer"]) if filters.get("layer") else doubts
    page = list(doubts.order_by("confidence")[skipped : skipped + PAGE_SIZE])
    stored = StoredSentence.objects.select_related("document__stored_text").defer("drs")
    sentences, layers = stored.in_bulk([doubt.key for doubt in page]), site_layers()
    asked = (_least_certain(sentences[d.key], layers[d.layer]) for d in page if d.key in sentences)
    return [each for each in asked if each]


def _least_certain(stored: StoredSentence, layer: Layer) -> Question | None:
    """The question about a sentence's least certain token, if that is doubtful enough."""
    tokens = zip(unpacked(stored.content)["tokens"], unpacked(stored.rivals), strict=True)
    token, rivals = min(tokens, key=lambda pair: pair[0]["confidence"].get(layer.name, 1))
    if (confidence := token["confidence"].get(layer.name, 1)) >= DOUBTFUL:
        return None
    odds = {token[layer.name]: confidence} | {
        value: p for value, p in rivals.get(layer.name, ()) if value != token[layer.name]
    }
    text = stored.document.text
    options = [
        Option(value, explained(layer, value, text), f"{p:.0%}", value == token[layer.name])
        for value, p in odds.items()
    ]
    return Question(stored.document, layer, token["start"], token["end"], options)


ReviewQueue = Callable[[Reader, Mapping[str, str], int], list[Question]]
"""Gives one page of questions, from a reader, the filters and how many to skip."""

REVIEW_QUEUES: dict[str, ReviewQueue] = {
    "conflicts": conflicts,
    "drift": drifted,
    "doubts": doubted,
}
