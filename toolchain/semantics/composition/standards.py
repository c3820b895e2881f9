"""Ties the standard of a comparison to its degree.

In "grew more slowly than the controls" the derivation attaches "than" to the verb, from which no
term can reach the degree of the adverb.
"""

from collections.abc import Iterator, Mapping, Sequence

from toolchain.drs import Span
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.lambda_drt.reduction import Stated, Value
from toolchain.semantics.lambda_drt.terms import TRIGGERS

_STANDARD = "Co-Theme"
_DEGREES = ("more.", "less.", "fewer.", "as.r.")
"""How the concepts of the degrees that take a standard begin."""
_SUBJECT_ROLES = ("AttributeOf", "Agent", "Experiencer", "Pivot", "Causer", "Theme", "Patient")
"""The roles of what is compared, the likeliest first."""


def with_standards(box: Value, words: Sequence[LexicalUnit]) -> Value:
    """An evaluated box, with each standard moved to the nearest degree before it."""
    spans = {word.span for word in words if word.semtag == "REL-THAN"}
    return _moved(box, spans, []) if spans else box


def _moved(box: Value, spans: set[Span], outer: list[Stated]) -> Value:
    """The box with its standards moved. `outer` has the conditions that are accessible from it."""
    known = [*outer, *(item for item in box if isinstance(item, Stated))]
    result = []
    for item in box:
        if not isinstance(item, Stated):
            result.append(item)
        elif item.operator == _STANDARD and item.span in spans:
            result += _comparison(item, known)
        else:
            # A presupposition leaves its box, and so cannot use that box's referents.
            seen = [] if item.operator in TRIGGERS else known
            inner = (_moved(a, spans, seen) if isinstance(a, list) else a for a in item.arguments)
            result.append(item._replace(arguments=tuple(inner)))
    return result


def _comparison(standard: Stated, known: Sequence[Stated]) -> Iterator[Stated]:
    """The conditions that give a degree its standard, and what is compared with that."""
    host, other = standard.arguments
    degrees = {
        each.span: each.arguments[0]
        for each in known
        if each.operator.startswith(_DEGREES)
        and each.span
        and standard.span
        and each.span < standard.span
    }
    if not degrees or host in degrees.values():
        yield standard
        return
    degree = degrees[max(degrees)]
    roles = {(each.operator, each.arguments[0]): each.arguments[-1] for each in _roles(known)}
    graded = (each.arguments[0] for each in _roles(known) if each.arguments[-1] == degree)
    compared = _subject(next(graded, host), roles) or _subject(host, roles)
    if compared and ("Theme", degree) not in roles:
        yield Stated("Theme", (degree, compared), standard.span)
    yield standard._replace(arguments=(degree, other))


def _roles(conditions: Sequence[Stated]) -> Iterator[Stated]:
    """The conditions that relate two referents."""
    return (c for c in conditions if [type(a) for a in c.arguments] == [str, str])


def _subject(eventuality: str, roles: Mapping[tuple[str, str], str]) -> str | None:
    """What an event or a state is about."""
    return next((roles[r, eventuality] for r in _SUBJECT_ROLES if (r, eventuality) in roles), None)
