"""The event or property that a negation denies. Only a statement of fact has one."""

from itertools import dropwhile

from toolchain.negation.clause_bounds import Clauses
from toolchain.negation.cues import Cue
from toolchain.negation.negated_boxes import NegatedBoxes
from toolchain.semantics.signature import word_class_of

_BE = frozenset("be is are was were am been being 's 're 'm".split())
_HAVE = frozenset("have has had having 've".split())
_DO = frozenset("do does did".split())
_CONDITIONS = frozenset("if unless whether lest".split())
_ABILITY = frozenset(["could", "can", "ca"])
_NOUN_PHRASES = frozenset("no nothing none nobody".split())
_SEEMING = frozenset("seem seems seemed".split())
_DESCRIBED = (["JJ", "NN"], ["JJ", "NNS"])
_ATTITUDES = frozenset("think thought believe suppose hope fear fancy imagine wish expect".split())

# In tokens: how far "can" may be from the cue, how far after the cue another modal still governs
# it, and how far before the scope a verb of attitude may stand.
_ABILITY_REACH, _MODAL_REACH, _ATTITUDE_REACH = 3, 2, 2


def event_in_graph(graph: NegatedBoxes, box: str | None, cue: Cue, scope: set[int]) -> set[int]:
    """The first predicate of the negated box that follows the cue, if no modal is over it."""
    if cue.affix:
        return {cue.tokens[0]}
    if box is None or not graph.is_factual(box):
        return set()
    found = (i for i, clause in graph.predicates(box) if not clause.operator.startswith("be.v"))
    following = [index for index in found if index in scope and index > cue.tokens[0]]
    return {min(following)} if following else set()


def event_before(graph: NegatedBoxes, box: str, cue: Cue) -> set[int]:
    """The last verb or adjective of a factual negated box that comes before the cue."""
    found = (i for i, clause in graph.predicates(box) if word_class_of(clause.operator) in "va")
    earlier = [index for index in found if index < cue.tokens[0]]
    return {max(earlier)} if earlier and graph.is_factual(box) else set()


def polished_event(clauses: Clauses, cue: Cue, scope: set[int]) -> set[int]:
    """The tokens of the negated event, found by rules over the tags in the scope.

    This is the paper's walk down the verb phrase, on tags instead of a given tree.
    """
    first, last = cue.tokens[0], cue.tokens[-1]
    if cue.affix:
        return (
            {first} if _is_factual(clauses, first, scope) or clauses.noun_phrase(first) else set()
        )
    if not scope or not _is_factual(clauses, first, scope):
        return set()
    # What "I cannot see" denies is the ability.
    if able := [
        i for i in scope if abs(i - first) <= _ABILITY_REACH and clauses.forms[i] in _ABILITY
    ]:
        return {min(able)}
    following = [index for index in sorted(scope) if index > last]
    if clauses.forms[first] in _NOUN_PHRASES:
        verb = max((i for i in scope if i < first and clauses.tags[i][:2] == "VB"), default=None)
        if verb is not None and clauses.forms[verb] not in _BE:
            return {verb}
        if verb is None:
            following = list(dropwhile(lambda i: not clauses.is_finite(i), following)) or following
    event = _predicate(clauses, following)
    # What "is not a cheerful place" denies is the adjective.
    if clauses.form(first - 1) in _BE and clauses.forms[first] in ("not", "n't"):
        event = {i - 1 if clauses.tags[i - 1 : i + 1] in _DESCRIBED else i for i in event}
    return event | {i + 1 for i in event if clauses.tag(i + 1) == "RP"}


def _is_factual(clauses: Clauses, cue: int, scope: set[int]) -> bool:
    """Whether the negation states a fact.

    It does not in a question, a condition, a command, a belief, an infinitive or a
    counterfactual, or under a modal or "seem".
    """
    start = min([*scope, cue])
    modals = {
        clauses.forms[i] for i in scope if i <= cue + _MODAL_REACH and clauses.tags[i] == "MD"
    }
    question = clauses.form(clauses.latest_end(cue)) == "?"
    condition = clauses.form(start - 1) in _CONDITIONS
    command = clauses.form(start) == "do" or (clauses.tag(start) == "VB" and start < cue)
    infinitive = clauses.tag(cue + 1) == "TO" and clauses.form(cue) in ("not", "never")
    infinitive = infinitive or (start == cue and clauses.tag(cue + 1) in ("VB", "TO"))
    # "Had I not seen it", "he could not have seen it".
    counterfactual = (clauses.form(start), clauses.tag(start + 1)) == ("had", "PRP") or (
        clauses.form(cue - 1) == "could" and clauses.form(cue + 1) == "have"
    )
    seeming = any(clauses.forms[i] in _SEEMING for i in scope if i < cue)
    belief = _ATTITUDES.intersection(clauses.forms[max(0, start - _ATTITUDE_REACH) : start])
    unasserted = question or condition or command or infinitive or counterfactual
    return not (unasserted or belief or seeming or modals - _ABILITY)


def _predicate(clauses: Clauses, indices: list[int]) -> set[int]:
    """The first verb that is no auxiliary, or else the head of the first phrase."""
    for index in indices:
        form, tag = clauses.forms[index], clauses.tags[index]
        ahead = (clauses.tag(index + 1), clauses.tag(index + 2))
        if tag.startswith("VB"):
            auxiliary = form in _HAVE | _DO and ("VBN" in ahead or "VB" in ahead)
            if form not in _BE and not auxiliary:
                return {index}
        elif tag.startswith(("NN", "JJ")) and not ahead[0].startswith(("NN", "JJ")):
            return {index}
        elif tag in ("IN", "WDT", "WP"):
            break
    return set()
