"""The incremental analyser: it computes only the sentences that are not known already.

A sentence is known by the digest of its task, which covers its tokens and its constraints. Workers
use this to publish a new revision, and readers to see any revision without storing it.
"""

from collections.abc import Iterator, Mapping
from typing import Generic, NamedTuple, TypeVar

from annotation.analyses.unmodelled_columns import kept_trees
from annotation.models import Document
from bows.judge import Verdicts, winning_constraints
from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.drs import Span
from toolchain.layers.declarations import Layer
from toolchain.pipeline import analyze_sentences
from toolchain.plan import Plan, plan

Known = TypeVar("Known")
"""Whatever a caller keeps of a sentence that need not be analysed again."""


class Outcome(NamedTuple, Generic[Known]):
    """What a run gives for one sentence."""

    span: Span
    digest: str
    sentence: Known | Sentence
    """The memo's entry if it had one, and else the new analysis."""


def constraints_on(document: Document, judged: Verdicts) -> list[Constraint]:
    """All that a document's analysis must hold true, weakest first."""
    return [*kept_trees(document, judged), *winning_constraints(judged)]


def incremental_run(
    document: Document,
    judged: Verdicts,
    layers: Mapping[str, Layer],
    memo: Mapping[str, Known],
) -> tuple[Plan, Iterator[Outcome[Known]]]:
    """Plan a document under the winning BOWs, and give the plan and each sentence's outcome.

    `memo` has the known sentences by digest. The others are analysed as they are read, so call
    this and read them while the site's components are in force. Nothing is written.
    """
    constraints = constraints_on(document, judged)
    planned = plan(
        document.text, constraints, document.language, document.convention, layers=layers
    )
    return planned, _outcomes(planned, memo)


def _outcomes(planned: Plan, memo: Mapping[str, Known]) -> Iterator[Outcome[Known]]:
    tasks = [(task.digest(), task) for task in planned.tasks]
    fresh = analyze_sentences(task for digest, task in tasks if digest not in memo)
    for digest, task in tasks:
        span = (task.start, task.start + len(task.text))
        yield Outcome(span, digest, memo[digest] if digest in memo else next(fresh))
