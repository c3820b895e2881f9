"""What a DRS says as it stands, on the questions that some amendments raise."""

from collections.abc import Collection, Iterator

from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.drs import is_constant
from toolchain.errors import InputError
from toolchain.semantics.amendments.amended import Amended, amended_again
from toolchain.semantics.amendments.notation import (
    ATTACHMENT,
    PLACE,
    REMOVED,
    ROLE,
    Amendment,
    parsed,
    spelled_amendment,
)
from toolchain.semantics.amendments.tracing import TextAmender


def answers_in(analysis: Analysis, asked: Collection[Constraint]) -> Iterator[Constraint]:
    """For each amendment, the rival or the equal that states what this analysis has.

    There is none where the analysis lacks the thing, or where no BOW could say what it has.
    """
    meanings = [sentence.drs for sentence in analysis.sentences if sentence.drs]
    for drs, unit in zip(meanings, analysis.discourse.units, strict=True):
        own = [parsed(each) for each in asked if unit.start <= each.start < unit.end]
        told = {(each.layer, each.slot): each for each in map(parsed, drs.amendments)}
        amended = amended_again(drs) if own else None
        for question in own:
            assert amended is not None
            if question.layer == ATTACHMENT and unit.relation:
                site = TextAmender(analysis).anchor(unit.clauses[0].box)
                yield question._replace(arguments=(site,)).constraint()
            elif answer := told.get(question[:2]) or _unamended(question, amended):
                yield answer.constraint()


def _unamended(question: Amendment, drs: Amended) -> Amendment | None:
    """The amendment that would leave a slot as it is."""
    clause = drs.parts.get(question.slot)
    if question.layer in (PLACE, ATTACHMENT):
        return clause and question._replace(arguments=(drs.anchors[clause.box],))
    if clause is None:
        place = question.arguments if question.creates else ()
        return question._replace(label=REMOVED, arguments=place)
    ends = tuple(each if is_constant(each) else drs.anchors[each] for each in clause.arguments)
    is_implied = question.layer != ROLE or ends == question.slot[:2]
    answer = question._replace(label=clause.operator, arguments=() if is_implied else ends)
    try:
        spelled_amendment(answer.layer, answer.constraint().value)
    except InputError:  # A concept that WordNet lacks.
        return None
    return answer
