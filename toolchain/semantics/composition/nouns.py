"""The term of a noun or a name, by its semantic tag."""

from toolchain.ccg.category import target
from toolchain.semantics.composition import frames
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.senses.candidates import NAME_TAGS
from toolchain.semantics.signature import word_class_of

# Each takes a property for its complements, and gives a property.
_TIME = r"\C.\t.[| time.n.08(t), {}(t, SYMBOL), C(t)]"
_NOUNS = {
    "ROL": r"\C.\x.[r | person.n.01(x), Role(x, r), SENSE(r), C(r)]",
    "UOM": r"\C.\x.[y | measure.n.02(x), Unit(x, y), SENSE(y), C(x)]",
    # Two pounds of butter are butter, and 5% of the voters are voters.
    "UOM-AMOUNT": r"\C.\x.[m y | C(x), Quantity(x, m), measure.n.02(m), Unit(m, y), SENSE(y), "
    "DEGREE(m)]",
    "QUC-SHARE": r"\C.\x.[m y | C(x), Quantity(x, m), measure.n.02(m), Unit(m, y), "
    "percent.n.01(y), DEGREE(m)]",
    "QUV-MEASURE": r"\C.\x.[| measure.n.02(x), Quantity(x, SYMBOL), C(x)]",
    "QUC-SCALE": r"\C.\x.[| DEGREE(x), C(x)]",
    "ALT": r"\C.\x.[y | DEFINITE(y, SENSE(y)), SENSE(x), NEQ(x, y), C(x)]",
    "GPO": r"\C.\x.[y | DEFINITE(y, [| SENSE(y), Name(y, SYMBOL)]), "
    "person.n.01(x), Source(x, y), C(x)]",
    "LIT": r"\C.\x.[| name.n.01(x), EQU(x, SYMBOL), C(x)]",
    "SCO": r"\C.\x.[| score.n.03(x), Value(x, SYMBOL), C(x)]",
    "QUC": r"\C.\x.[| entity.n.01(x), DEGREE(x), C(x)]",
    "QUV": r"\C.\x.[| entity.n.01(x), Quantity(x, SYMBOL), C(x)]",
    "ORD": r"\C.\x.[| entity.n.01(x), Order(x, SYMBOL), C(x)]",
    "YOC": _TIME.format("YearOfCentury"),
    "DEC": _TIME.format("Decade"),
    "MOY": _TIME.format("MonthOfYear"),
    "DOM": _TIME.format("DayOfMonth"),
    "DOW": _TIME.format("DayOfWeek"),
    "CLO": _TIME.format("ClockTime"),
    PART: r"\C.C",
}
_NAME = r"\C.\x.[| SENSE(x), Name(x, SYMBOL), C(x)]"
_COMMON_NOUN = r"\C.\x.[| SENSE(x), C(x)]"
_ADJECTIVE = r"\C.\x.[s | entity.n.01(x), SENSE(s), AttributeOf(s, x), C(x)]"
"""An adjective with no noun: "the former", "the rich"."""
_MODIFIED = r"\C.({})(\r.[| DEGREE(r), C(r)])"


def as_noun(word: LexicalUnit, has_content: bool) -> str | None:
    """The term of a word that heads a noun phrase. `has_content` is by its semantic tag."""
    category, result, semtag = word.category, target(word.category), word.semtag
    if result.base in ("n", "np") and (
        has_content or semtag in (PART, "DIS", "ALT") or category == result
    ):
        return frames.noun(category, _description(word))
    return None


def _description(word: LexicalUnit) -> str:
    """What a noun says of its referent, given what its complements say."""
    if word.semtag in _NOUNS:
        term = _NOUNS[word.semtag]
    elif word.semtag in NAME_TAGS:
        term = _NAME
    else:
        term = _ADJECTIVE if word_class_of(word.sense) == "a" else _COMMON_NOUN
    return _MODIFIED.format(term) if word.modifiers and "DEGREE" not in term else term
