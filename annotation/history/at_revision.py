"""A document as of any revision: the BOWs that stood then, under today's models and judges."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from annotation.analyses.incremental import incremental_run
from annotation.analyses.serialization import unpacked_drs, unpacked_sentence
from annotation.analyses.stored import stored_analysis
from annotation.history.bow_entries import Excerpt
from annotation.models import Document
from annotation.scheduling.components import Components
from bows.judge import Verdicts, verdicts
from bows.log import votes_at
from bows.site_settings import site_layers, site_panel
from toolchain.analysis import Analysis, Notice, Sentence
from toolchain.drs import Span, is_constant
from toolchain.errors import InputError
from toolchain.layers.declarations import LAYERS, SEGMENTATION
from toolchain.layers.span_values import differences
from toolchain.pipeline import assembled
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT


def analysis_at(document: Document, revision: int) -> Analysis:
    """Analyse a document under the BOWs that stood at a revision.

    Only the sentences that differ from the stored ones are computed. Nothing is written.
    """
    if not 1 <= revision <= document.revision:
        raise InputError(f"The document has revisions 1 to {document.revision}, not {revision}.")
    return analysis_under(document, verdicts(votes_at(document.pk, revision), site_panel()))


def analysis_under(document: Document, judged: Verdicts) -> Analysis:
    """Analyse a document under the winners of these verdicts, with the site's components."""
    components = Components.current()
    memo = _stored(document) if document.toolchain_version == components.version else {}
    with components.in_force():
        planned, outcomes = incremental_run(document, judged, site_layers(), memo)
        sentences = [outcome.sentence for outcome in outcomes]
        return assembled(document.text, document.language, planned, sentences)


def current_analysis(document: Document) -> Analysis:
    """The analysis with every BOW so far, whether or not a worker has come to it."""
    if document.behind:
        return analysis_at(document, document.revision)
    return stored_analysis(document)


def _stored(document: Document) -> dict[str, Sentence]:
    """The stored sentences, by the digests of their tasks."""
    rows = document.sentences.values_list("task_digest", "content", "drs", "notes")
    return {
        digest: replace(
            unpacked_sentence(content),
            drs=unpacked_drs(drs),
            warnings=tuple(Notice(**each) for each in (notes["warnings"] if notes else ())),
        )
        for digest, content, drs, notes in rows
    }


@dataclass(frozen=True)
class Difference:
    """A value that is not the same in two revisions. `None` means that it is absent."""

    layer: str
    """Or `drs`, for the conditions that some words give."""
    start: int
    end: int
    excerpt: Excerpt
    before: str | None
    after: str | None
    targets: tuple[str, ...] = ("", "")
    """The words that the two values link to."""


def difference(document: Document, older: int, newer: int) -> list[Difference]:
    """Every value and DRS condition that differs between two revisions, in the text's order."""
    before, after = analysis_at(document, older), analysis_at(document, newer)
    found = [
        (layer.name, span, was, now)
        for layer in site_layers().values()
        if layer is not SEGMENTATION
        for span, was, now in differences(before, after, layer)
        if layer.blank is None or {was, now} != {None, layer.blank}
    ]
    old, new = _conditions(before), _conditions(after)
    for span in sorted(old.keys() | new.keys()):
        gone = ", ".join(sorted(old[span] - new[span]))
        added = ", ".join(sorted(new[span] - old[span]))
        if gone or added:
            found.append(("drs", span, gone or None, added or None))
    found.sort(key=lambda each: each[1])
    text = document.text
    return [
        Difference(layer, *span, Excerpt.of(text, *span), was, now, _targets(layer, text, was, now))
        for layer, span, was, now in found
    ]


def _targets(name: str, text: str, *values: str | None) -> tuple[str, ...]:
    """The words that each of a layer's values links to, if any."""
    layer = LAYERS.get(name)
    return tuple(layer.linked_words(value, text) if layer and value else "" for value in values)


def _conditions(analysis: Analysis) -> defaultdict[Span, Counter[str]]:
    """The DRS conditions of each word, without variables, whose numbers shift with any edit."""
    conditions: defaultdict[Span, Counter[str]] = defaultdict(Counter)
    for _, operator, arguments, spans in analysis.discourse.clauses:
        if spans and operator not in (REFERENT, PRESUPPOSITION):
            conditions[spans[0]][" ".join([operator, *filter(is_constant, arguments)])] += 1
    return conditions
