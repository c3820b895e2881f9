"""The event or property that a negation denies. Only a statement of fact has one."""

from itertools import dropwhile

from toolchain.negation.clause_bounds import Clauses
from toolchain.negation.cues import Cue
from toolchain.negation.negated_boxes import NegatedBoxes

_BE = frozenset("be is are was were am been being 's 're 'm".split())
_HAVE = frozenset("have has had having 've".split())
_DO = frozenset("do does did".split())
_CONDITIONS = frozenset("if unless whether lest".split())
_ABILITY = frozenset(["could", "can", "ca"])
_NOUN_PHRASES = frozenset("no nothing none nobody".split())
_ATTITUDES = frozenset("think thought believe suppose hope fear fancy imagine wish expect".split())


def event_in_graph(graph: NegatedBoxes, box: str | None, cue: Cue, scope: set[int]) -> set[int]:
    """The first predicate of the negated box that follows the cue, if no modal is over it."""
    if cue.affix:
        return {cue.tokens[0]}
    if box is None or not graph.is_factual(box):
        return set()
    found = (i for i, c in graph.predicates(box) if not c.operator.startswith("be.v"))
    return set(sorted(i for i in found if i in scope and i > cue.tokens[0])[:1])


def polished_event(clauses: Clauses, cue: Cue, scope: set[int]) -> set[int]:
    """The paper's walk down the verb phrase, on tags instead of a given tree."""
    first, last = cue.tokens[0], cue.tokens[-1]
    if cue.affix:
        return (
            {first} if _is_factual(clauses, first, scope) or clauses.noun_phrase(first) else set()
        )
    if not scope or not _is_factual(clauses, first, scope):
        return set()
    # What "I cannot see" denies is the ability.
    if able := [i for i in scope if abs(i - first) < 4 and clauses.forms[i] in _ABILITY]:
        return {min(able)}
    following = [index for index in sorted(scope) if index > last]
    if clauses.forms[first] in _NOUN_PHRASES:
        verb = max((i for i in scope if i < first and clauses.tags[i][:2] == "VB"), default=None)
        if verb is not None and clauses.forms[verb] not in _BE:
            return {verb}
        if verb is None:
            following = list(dropwhile(lambda i: not clauses.is_finite(i), following)) or following
    event = _predicate(clauses, following)
    return event | {i + 1 for i in event if clauses.tag(i + 1) == "RP"}


def _is_factual(clauses: Clauses, cue: int, scope: set[int]) -> bool:
    """Not in a question, a condition, a command, a belief, an infinitive or under a modal."""
    start = min([*scope, cue])
    modals = {clauses.forms[i] for i in scope if i < cue + 3 and clauses.tags[i] == "MD"}
    return not (
        clauses.form(clauses.latest_end(cue)) == "?"
        or clauses.form(start - 1) in _CONDITIONS
        or clauses.form(start) == "do"
        or (start == cue and clauses.tag(cue + 1) in ("VB", "TO"))
        or modals - _ABILITY
        or _ATTITUDES.intersection(clauses.forms[max(0, start - 2) : start])
    )


def _predicate(clauses: Clauses, indices: list[int]) -> set[int]:
    """The first verb that is no auxiliary, or else the head of the first phrase."""
    for index in indices:
        form, tag = clauses.forms[index], clauses.tags[index]
        ahead = (clauses.tag(index + 1), clauses.tag(index + 2))
        if tag.startswith("VB"):
            if form not in _BE and not (form in _HAVE | _DO and {"VBN", "VB"} & set(ahead)):
                return {index}
        elif tag.startswith(("NN", "JJ")) and not ahead[0].startswith(("NN", "JJ")):
            return {index}
        elif tag in ("IN", "WDT", "WP"):
            break
    return set()
