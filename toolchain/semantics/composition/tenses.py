"""The time that a verb's tense gives to its event."""

from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.lambda_drt.reduction import Reducer, Value
from toolchain.semantics.lambda_drt.terms import parse

_TIME = r"\e.[t | HOISTED(t, [| time.n.08(t), {}]), Time(e, t)]"
_PRESENT, _PAST, _FUTURE = (
    _TIME.format(c) for c in ('EQU(t, "now")', 'TPR(t, "now")', 'TPR("now", t)')
)
_TENSES = {
    "NOW": _PRESENT,
    "ENS": _PRESENT,
    "PST": _PAST,
    "EPS": _PAST,
    "FUT": _FUTURE,
    "EFS": _FUTURE,
}
_TENSES_OF_TAGS = {"VBZ": _PRESENT, "VBP": _PRESENT, "VBD": _PAST}


def tense(word: LexicalUnit, reducer: Reducer, event: str) -> Value:
    """The conditions that place an event in time; none if the word has no tense."""
    if word.semtag == PART:  # The "is" of "is going to".
        return []
    finite = str(word.category).lstrip("(").startswith(("s:dcl", "s:q"))
    term = _TENSES.get(word.semtag) or (_TENSES_OF_TAGS.get(word.pos) if finite else None)
    # "Has gone" is past, though "has" is present.
    if word.lemma == "have" and r"s:pt\np" in str(word.category).partition("/")[2]:
        term = _PAST
    return reducer.evaluate(parse(term), {}, word.span)(event) if term else []
