"""What BOWs would do to a document's meaning if they were submitted. Nothing is stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from annotation.analyses.stored import stored_analysis, warnings_of
from annotation.history.at_revision import analysis_at, analysis_under
from annotation.models import Document
from annotation.scheduling.components import Components
from bows.judge import Source, Vote, verdicts
from bows.log import votes_at
from bows.site_settings import site_panel
from bows.validation import Draft
from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.drawing.changes import Changes, changes
from toolchain.drawing.frames import Row, term_row
from toolchain.semantics.inspection import meaning_at


@dataclass(frozen=True)
class Preview:
    """The outcome of some BOWs."""

    bows: Sequence[Draft]
    changes: Changes
    refusal: str | None
    """Why one of them would not be applied, if one would not."""
    warnings: list[str]
    """Those that their sentences would gain."""
    term: Row | None
    """If there is one BOW, on a word's term: its meaning, with the placeholders filled in."""


def preview(document: Document, drafts: Sequence[Draft], author: int, source: Source) -> Preview:
    """Judge checked drafts together with the BOWs that stand, and analyse under the winners."""
    proposed = _as_votes(drafts, author, source, document.revision + 1)
    judged = verdicts([*votes_at(document.pk, document.revision), *proposed], site_panel())
    analysis = analysis_under(document, judged)
    reasons = [
        reason
        for rivals, (winner, reason) in judged
        if rivals[-1] in proposed and (winner is None or winner.value != rivals[-1].value)
    ]
    ids = {vote.id for vote in proposed}
    reasons += [unmet.reason for unmet in analysis.unmet if unmet.constraint.id in ids]
    start, end = min(draft.start for draft in drafts), max(draft.end for draft in drafts)
    touched = [each for each in analysis.sentences if each.start < end and start < each.end]
    drawn = not reasons and [draft.layer for draft in drafts] == ["term"] and touched[0].drs
    known = set(warnings_of(document))
    return Preview(
        drafts,
        changes(_present_analysis(document), analysis, (start, end)),
        next(iter(reasons), None),
        [each.message for sentence in touched for each in sentence.warnings if each not in known],
        term_row(meaning_at(touched[0], *touched[0].token_range(start, start + 1)))
        if drawn
        else None,
    )


def _present_analysis(document: Document) -> Analysis:
    """The meaning under every BOW so far and today's components, whatever the workers have done."""
    if document.behind or document.toolchain_version != Components.current().version:
        return analysis_at(document, document.revision)
    return stored_analysis(document)


def analysis_seen(document: Document, revision: int) -> Analysis:
    """The analysis that a page had at a revision, in which the names of its gestures hold."""
    stored = stored_analysis(document)
    return stored if document.processed_revision == revision else analysis_at(document, revision)


def _as_votes(drafts: Sequence[Draft], author: int, source: Source, revision: int) -> list[Vote]:
    """The drafts as votes. Their ids are negative, which those of stored BOWs never are."""
    return [
        Vote(
            number,
            author,
            source,
            Constraint(draft.layer, draft.start, draft.end, draft.value, number, draft.confidence),
            revision,
            settles=draft.settles,
        )
        for number, draft in enumerate(drafts, -len(drafts))
    ]
