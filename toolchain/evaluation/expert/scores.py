"""Scores how near to the gold the page's BOWs can bring a DRS, and how many that takes."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import mean

from toolchain.corpora import pmb
from toolchain.errors import InputError
from toolchain.evaluation.expert.attempts import Attempt, Attempts
from toolchain.evaluation.expert.drafts import Draft
from toolchain.evaluation.measures import Score
from toolchain.evaluation.smatch import valid_graph
from toolchain.formats.sbn.reader import Graph

_MOST_PASSES = 4


def expert(data: Path) -> Iterator[Score]:
    """Mend the PMB's long texts. The control is the same texts before any BOW."""
    texts = pmb.sbn_texts(data, "long")
    golds = [(text, graph) for text, content in texts if (graph := valid_graph(content))]
    return expert_scores("pmb 5.1.0 long", golds)


def expert_scores(corpus: str, texts: Iterable[tuple[str, Graph]]) -> Iterator[Score]:
    """The mean Smatch before and after, and the BOWs for 100 words."""
    before = [Draft(text, gold) for text, gold in texts]
    after = list(map(mended, before))
    tokens = (t for draft in before for s in draft.analysis.sentences for t in s.tokens)
    words = sum(any(map(str.isalnum, token.form)) for token in tokens)
    bows = sum(len(draft.constraints) for draft in after)
    yield Score(corpus, "Smatch with no BOWs", mean(draft.smatch for draft in before))
    yield Score(corpus, "Smatch after the expert", mean(draft.smatch for draft in after))
    yield Score(corpus, "BOWs for 100 words", 100 * bows / words)


def mended(draft: Draft) -> Draft:
    """Go over the differences from the gold, again and again while that helps."""
    for _ in range(_MOST_PASSES):
        start = draft
        draft = _with_spurious_removed(_with_missing_supplied(draft))
        draft = Draft(draft.text, draft.gold, draft.constraints)
        if draft.smatch <= start.smatch:
            break
    return draft


def _with_missing_supplied(draft: Draft) -> Draft:
    # Concepts and boxes come first, since the roles need them.
    for triple in sorted(draft.missing, key=lambda each: each[2] is not None):
        if triple in draft.missing:
            draft = _improved(draft, Attempts(draft).to_supply(triple))
    return draft


def _with_spurious_removed(draft: Draft) -> Draft:
    # From the end, so that taking a node out does not renumber those still to come.
    for triple in sorted(draft.spurious, key=lambda each: (-int(each[0][1:]), each[2] is not None)):
        if triple in draft.spurious:
            draft = _improved(draft, Attempts(draft).to_remove(triple))
    return draft


def _improved(draft: Draft, attempts: Iterable[Attempt]) -> Draft:
    """Keep the first attempt that holds and brings the DRS nearer, as its preview would show."""
    for attempt in attempts:
        try:
            tried = draft.with_bows(attempt())
        except InputError:
            continue
        if tried.smatch > draft.smatch and not tried.analysis.unmet:
            return tried
    return draft
