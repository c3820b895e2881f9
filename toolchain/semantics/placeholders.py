"""What a word puts in the place of SENSE, ROLE1 and the rest when its term is evaluated."""

from collections.abc import Callable
from functools import partial

import regex

from toolchain.ccg.category import arguments
from toolchain.lexicon.affixes import positive_of
from toolchain.lexicon.calendar import MONTHS
from toolchain.semantics.candidates import EVENT_TAGS, NAME_TAGS, NO_SENSE
from toolchain.semantics.connectives import DEFAULT_RELATION
from toolchain.semantics.reduction import Reducer, Stated, Value
from toolchain.semantics.symbols import PRONOUNS
from toolchain.semantics.terms import parse
from toolchain.semantics.words import Word

NOTHING = '"∅"'
"""An expletive's referent. A condition that mentions it is left out."""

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
_SIGNS = {
    "$": "dollar.n.01",
    "us$": "dollar.n.01",
    "€": "euro.n.01",
    "£": "pound.n.02",
    "%": "percent.n.01",
}
_UNSPELLABLE = regex.compile(r'["\s\p{C}]')


def concept(word: Word) -> str:
    """The word's sense, or else the first sense that its lemma would have."""
    if word.sense != NO_SENSE:
        return word.sense
    if word.pos == "MD":  # "as high as he could"
        return "do.v.01"
    if word.form in _SIGNS:
        return _SIGNS[word.form]
    if word.semtag in NAME_TAGS or not any(map(str.isalpha, word.lemma)) or word.form in PRONOUNS:
        return "person.n.01" if PRONOUNS.get(word.form) == "person" else "entity.n.01"
    word_class = (
        "v" if word.semtag in EVENT_TAGS else {"V": "v", "J": "a", "R": "r"}.get(word.pos[:1], "n")
    )
    return regex.sub(r"[^\w.'-]", "_", word.lemma)[:60] + f".{word_class}.01"


def _constant(word: Word) -> str:
    symbol = word.symbol
    if word.semtag == "MOY" and symbol in MONTHS:
        symbol = str(MONTHS.index(symbol) + 1)
    if word.semtag in ("MOY", "DOM"):
        symbol = symbol.zfill(2)
    return f'"{_UNSPELLABLE.sub("~", symbol.replace(chr(34), chr(39)))}"'


def placeholders(word: Word, reducer: Reducer) -> dict[str, Value]:
    span, roles = word.span, word.roles

    def role(name: str) -> Callable[[str], Callable[[str], Value]]:
        return lambda one: lambda other: [Stated(name, (one, other), span)]

    def sense(referent: str) -> Value:
        return [Stated(concept(word), (referent,), span)]

    def affix(box: Value) -> Value:
        """ "Unhappy" is not happy."""
        if not (word.symbol.startswith("not~") and (positive := positive_of(word.sense))):
            return box
        turned = [
            i._replace(operator=positive) if i[0] == word.sense and i.span == span else i
            for i in box
        ]
        return [Stated("NEGATION", (turned,), span)]

    def tense(event: str) -> Value:
        finite = str(word.category).lstrip("(").startswith(("s:dcl", "s:q"))
        term = _TENSES.get(word.semtag) or (_TENSES_OF_TAGS.get(word.pos) if finite else None)
        # "Has gone" is past, though "has" is present.
        if word.lemma == "have" and r"s:pt\np" in str(word.category).partition("/")[2]:
            term = _PAST
        return reducer.evaluate(parse(term), {}, span)(event) if term else []

    last = roles[-1] if roles else "Attribute"
    return {
        "SENSE": sense,
        "SYMBOL": _constant(word),
        **{f"ROLE{n + 1}": role(roles[n] if n < len(roles) else "Theme") for n in range(4)},
        "BEARER": role(f"{last}Of" if last in ("Attribute", "Colour") else last),
        "TENSE": tense,
        "DEGREE": partial(_degree, word, reducer),
        "AFFIX": affix,
        "RELATION": lambda box: [Stated(word.relation or DEFAULT_RELATION, (box,), span)],
        "NOTHING": NOTHING,
    }


_BOUNDS = {
    "APX": "APX(q, SYMBOL)",
    "MOR": "LES(SYMBOL, q)",
    "LES": "LES(q, SYMBOL)",
    "BOT": "LEQ(SYMBOL, q)",
    "TOP": "LEQ(q, SYMBOL)",
}


def _degree(word: Word, reducer: Reducer, referent: str) -> Value:
    """For a number, its quantity; for an adjective or adverb, its degree if it has one."""
    if word.semtag == "QUC":
        bound = _BOUNDS.get(word.degree.semtag) if word.degree else None
        term = (
            rf"\x.[q | quantity.n.01(q), {bound}, Quantity(x, q)]"
            if bound
            else r"\x.Quantity(x, SYMBOL)"
        )
        return reducer.evaluate(parse(term), {"SYMBOL": _constant(word)}, word.span)(referent)
    if word.degree is None:  # "Tall", with no measure, is taller than usual.
        plain = word.semtag == "DEG" and len(arguments(word.category)) == 1
        return [Stated("Value", (referent, '"+"'), word.span)] * plain
    term = r"\s.[s1 | SENSE(s1), Degree(s, s1)]"
    return reducer.evaluate(parse(term), placeholders(word.degree, reducer), word.degree.span)(
        referent
    )
