"""What a word puts in the place of SENSE, ROLE1 and the rest when its term is evaluated."""

from collections.abc import Callable
from functools import lru_cache, partial

import regex

from toolchain.ccg.category import FORWARD, Atom, Functor, arguments
from toolchain.lexicon.affixes import positive_of
from toolchain.lexicon.calendar import MONTHS
from toolchain.semantics.composition.connectives import DEFAULT_RELATION
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lexicon import meaning_of
from toolchain.semantics.composition.tenses import tense
from toolchain.semantics.lambda_drt.reduction import Reducer, Stated, Value
from toolchain.semantics.lambda_drt.terms import parse
from toolchain.semantics.lambda_drt.types import PLACEHOLDERS
from toolchain.semantics.senses.candidates import EVENT_TAGS, NAME_TAGS, NO_SENSE
from toolchain.semantics.senses.symbols import PRONOUNS

NOTHING = '"∅"'
"""An expletive's referent. A condition that mentions it is left out."""

_SIGNS = {
    "$": "dollar.n.01",
    "us$": "dollar.n.01",
    "€": "euro.n.01",
    "£": "pound.n.02",
    "¥": "yen.n.02",
    "°": "degree.n.06",
    "%": "percent.n.01",
}
_ADJUNCT_ROLES = ("Manner", "Goal")
"""The roles that the bearer of an adjective cannot have."""
_UNSPELLABLE = regex.compile(r'["\s\p{C}]')
_LONGEST_LEMMA = 60
"""How much of a lemma goes into the name of a concept that WordNet lacks."""


def concept(word: LexicalUnit) -> str:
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
    return (
        regex.sub(r"[^\w.'-]", "_", word.lemma).strip("_.'-")[:_LONGEST_LEMMA] + f".{word_class}.01"
    )


def _constant(word: LexicalUnit) -> str:
    """The word's symbol as a constant of the DRS. Months and days get two digits."""
    symbol = word.symbol
    if word.semtag == "MOY" and symbol in MONTHS:
        symbol = str(MONTHS.index(symbol) + 1)
    if word.semtag in ("MOY", "DOM"):
        symbol = symbol.zfill(2)
    spelled = _UNSPELLABLE.sub("~", symbol.replace('"', "'"))
    return f'"{spelled}"'


def evaluated(source: str, word: LexicalUnit, reducer: Reducer) -> Value:
    """Evaluate a word's term, with its placeholders filled in."""
    filler = _Filler(word, reducer)
    return reducer.evaluate(
        parse(source), {name: filler.value(name) for name in _used(source)}, word.span
    )


@lru_cache(4096)
def _used(source: str) -> list[str]:
    """The placeholders that a term's text has."""
    return [name for name in PLACEHOLDERS if name in source]


class _Filler:
    """Gives each placeholder the value that it has for one word."""

    def __init__(self, word: LexicalUnit, reducer: Reducer) -> None:
        self._word, self._reducer = word, reducer

    def value(self, name: str) -> Value:
        """The value of the placeholder with this name."""
        word, roles = self._word, self._word.roles
        if name.startswith("ROLE"):
            index = int(name.removeprefix("ROLE")) - 1
            return self._role(roles[index] if index < len(roles) else "Theme")
        match name:
            case "SENSE":
                return lambda referent: [Stated(concept(word), (referent,), word.span)]
            case "SYMBOL":
                return _constant(word)
            case "BEARER":
                last = roles[-1] if roles else "Attribute"
                if last in _ADJUNCT_ROLES and "roles" not in word.corrected:
                    last = "Attribute"
                return self._role(f"{last}Of" if last in ("Attribute", "Colour") else last)
            case "TENSE":
                return partial(tense, word, self._reducer)
            case "DEGREE":
                return partial(_degree, word, self._reducer)
            case "AFFIX":
                return self._affix
            case "RELATION":
                return lambda box: [Stated(word.relation or DEFAULT_RELATION, (box,), word.span)]
        return NOTHING

    def _role(self, name: str) -> Callable[[str], Callable[[str], Value]]:
        """The function that takes two referents in turn, and relates them by this role."""
        return lambda one: lambda other: [Stated(name, (one, other), self._word.span)]

    def _affix(self, box: Value) -> Value:
        """Negate the box of a word with a negative affix, so that "unhappy" is not happy."""
        word = self._word
        if not (word.symbol.startswith("not~") and (positive := positive_of(word.sense))):
            return box
        turned = [
            item._replace(operator=positive)
            if isinstance(item, Stated) and item.operator == word.sense and item.span == word.span
            else item
            for item in box
        ]
        return [Stated("NEGATION", (turned,), word.span)]


_BOUNDS = {
    "APX": "APX(q, SYMBOL)",
    "LES-ALMOST": "LES(q, SYMBOL), APX(q, SYMBOL)",
    "MOR": "LES(SYMBOL, q)",
    "LES": "LES(q, SYMBOL)",
    "BOT": "LEQ(SYMBOL, q)",
    "TOP": "LEQ(q, SYMBOL)",
    "TOP-REACH": "LEQ(q, SYMBOL)",
}
"""What each kind of bound says of a quantity `q`."""
_NOUN_MODIFIER = Functor(Atom("n"), FORWARD, Atom("n"))


def _degree(word: LexicalUnit, reducer: Reducer, referent: str) -> Value:
    """A number's quantity or an adjective's degree, and what the word's own modifiers say."""
    is_number = word.semtag.startswith("QUC")
    items = (_quantity if is_number else _grade)(word, reducer, referent)
    for each in word.modifiers:
        modifier = each._replace(category=_NOUN_MODIFIER)
        items += evaluated(meaning_of(modifier).source, modifier, reducer)(lambda _: [])(referent)
    return items


def _quantity(word: LexicalUnit, reducer: Reducer, referent: str) -> Value:
    """A number as the quantity of a referent: exact, bounded, or in a range."""
    if word.least:
        bounds = [("BOT", word.least), ("TOP", word)]
    elif word.degree and word.degree.semtag in _BOUNDS:
        bounds = [(word.degree.semtag, word.degree._replace(symbol=word.symbol))]
    else:
        return evaluated(r"\x.Quantity(x, SYMBOL)", word, reducer)(referent)

    def bounded(quantity: str) -> Value:
        boxes = (evaluated(rf"\q.[| {_BOUNDS[tag]}]", by, reducer)(quantity) for tag, by in bounds)
        return [item for box in boxes for item in box]

    term = r"\B.\x.[q | quantity.n.01(q), B(q), Quantity(x, q)]"
    return evaluated(term, word, reducer)(bounded)(referent)


def _grade(word: LexicalUnit, reducer: Reducer, referent: str) -> Value:
    """The degree of an adjective or an adverb, if it has one."""
    if word.degree is None:  # "Tall", with no measure, is taller than usual.
        plain = word.semtag == "DEG" and len(arguments(word.category)) == 1
        return [Stated("Value", (referent, '"+"'), word.span)] if plain else []
    return evaluated(r"\s.[s1 | SENSE(s1), Degree(s, s1)]", word.degree, reducer)(referent)
