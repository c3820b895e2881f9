"""A word's meaning: an expert's own term, an entry of the table, or a frame for its category."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from toolchain.ccg.category import (
    BACKWARD,
    FORWARD,
    Atom,
    Category,
    Functor,
    arguments,
    is_modifier,
    parse,
    shape,
    target,
)
from toolchain.semantics.composition import frames
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import pointwise, under_operator, with_property
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.types import (
    OPERATOR,
    PROPERTY,
    Function,
    Type,
    fits,
    type_of_category,
)
from toolchain.semantics.senses.candidates import EVENT_TAGS, NAME_TAGS

_MODIFIER = Atom("pr", "any")
"""How M is read, as a category that no word has."""

_MEANINGLESS = {
    PART,
    *"NIL EMP ALT XCL QUE BUT COO SUB EQU APX AND DIS REF ITJ HES GRE PRG PFT".split(),
}
"""The semantic tags of words that may add nothing to a DRS without that being a fallback."""

# For an auxiliary's semantic tag, the operators around the verb phrase, which goes in the {}.
_AUXILIARIES = dict.fromkeys(
    ("NOW", "PST", "FUT", "PFT", "PRG", "NIL", "EQU", "SUB", "REL", PART), "{}"
) | {
    "POS": "POSSIBILITY({})",
    "NEC": "NECESSITY({})",
    "POS-NOT": "POSSIBILITY(NEGATION({}))",
    "NEC-NOT": "NECESSITY(NEGATION({}))",
}

# Each takes a property for its complements, and gives a property.
_TIME = r"\C.\t.[| time.n.08(t), {}(t, SYMBOL), C(t)]"
_NOUNS = {
    "ROL": r"\C.\x.[r | person.n.01(x), Role(x, r), SENSE(r), C(r)]",
    "UOM": r"\C.\x.[y | measure.n.02(x), Unit(x, y), SENSE(y), C(x)]",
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
_NAME, _COMMON_NOUN = r"\C.\x.[| SENSE(x), Name(x, SYMBOL), C(x)]", r"\C.\x.[| SENSE(x), C(x)]"


class Meaning(NamedTuple):
    """A word's term, in the notation of `lambda_drt.terms`."""

    source: str
    is_fallback: bool = False
    """Whether nothing better than a placeholder was found."""

    @property
    def term(self) -> terms.Term:
        """The parsed term."""
        return terms.parse(self.source)


@dataclass(frozen=True)
class Entry:
    """An entry of a table: a term, and the tags, categories and words that it is for."""

    semtags: frozenset[str]
    categories: tuple[Category, ...]
    words: frozenset[str]
    term: str


@cache
def entries() -> list[Entry]:
    """The entries of all the tables, in order."""
    files = sorted(Path(__file__).with_name("tables").glob("*.txt"))
    table = "\n".join(file.read_text("utf-8") for file in files)
    lines = [line for line in table.splitlines() if line.strip() and not line.startswith("#")]
    return [
        _entry(conditions, term) for conditions, term in zip(lines[::2], lines[1::2], strict=True)
    ]


def _entry(conditions: str, term: str) -> Entry:
    """Read an entry from its two lines."""
    semtags, categories, *words = conditions.split(" : ")
    spelled = (
        each.replace("VP", r"(s\np)").replace("M", str(_MODIFIER)) for each in categories.split()
    )
    forms = (word.replace("~", " ") for word in "".join(words).split())
    return Entry(
        frozenset(semtags.split()), tuple(map(parse, spelled)), frozenset(forms), term.strip()
    )


def _matches(pattern: Category, category: Category) -> bool:
    """Whether a category fits an entry's pattern, in which a missing feature matches any."""
    if pattern == _MODIFIER:
        return is_modifier(category)
    if isinstance(pattern, Atom) or isinstance(category, Atom):
        return pattern in (category, shape(category))
    same = pattern.slash == category.slash
    return (
        same
        and _matches(pattern.result, category.result)
        and _matches(pattern.argument, category.argument)
    )


def fitted(entry: Entry, category: Category) -> str | None:
    """The entry's term for a category, lifted if it gives only a property or an operator."""
    term = terms.parse(entry.term)
    stages = arguments(category)
    for count, stage in enumerate(stages):
        if not is_modifier(stage):
            continue
        for core, lift in ((PROPERTY, with_property), (OPERATOR, under_operator)):
            wanted: Type = core
            for earlier in reversed(stages[:count]):
                wanted = Function(type_of_category(earlier.argument), wanted)
            if not fits(term, type_of_category(category)) and fits(term, wanted):
                names = [f"A{index}" for index in range(count)]
                given = f"({entry.term})({', '.join(names)})" if names else entry.term
                return "".join(rf"\{name}." for name in names) + f"({lift(stage.result)})({given})"
    return entry.term if fits(term, type_of_category(category)) else None


@lru_cache(8192)
def _listed(semtag: str, category: Category) -> list[tuple[frozenset[str], str]]:
    """The terms of the entries that fit a tag and a category, each with the words it is for."""
    return [
        (entry.words, term)
        for entry in entries()
        if not entry.semtags.isdisjoint((semtag, "*"))
        and any(_matches(pattern, category) for pattern in entry.categories)
        and (term := fitted(entry, category))
    ]


def meaning_of(word: LexicalUnit) -> Meaning:
    """A word's meaning, from the first source that has one.

    The sources are an expert's term, a verb's frame, the table, another frame, and last a term that
    only keeps the arguments alive.
    """
    if (
        term := word.term
        or _as_part(word)
        or _as_verb(word)
        or _from_table(word)
        or _from_frame(word)
    ):
        return Meaning(term)
    empty = word.semtag in _MEANINGLESS or not any(map(str.isalnum, word.form))
    modifying = any(map(is_modifier, arguments(word.category)))
    generic = frames.transparent if empty or modifying else frames.fallback
    return Meaning(generic(word.category), is_fallback=not empty)


def _as_part(word: LexicalUnit) -> str | None:
    """A modifier that is part of a multiword leaves its head as it is."""
    return r"\H.H" if word.semtag == PART and is_modifier(word.category) else None


def _as_verb(word: LexicalUnit) -> str | None:
    """A verb comes before the table, as it may look like a modifier: "help (carry)"."""
    stages, result = arguments(word.category), target(word.category)
    if not word.pos.startswith(("VB", "MD", "TO")) or result.base != "s" or not result.feature:
        return None
    if word.semtag in _AUXILIARIES:
        return frames.auxiliary(word.category, _AUXILIARIES[word.semtag])
    if word.semtag in EVENT_TAGS and not any(map(_follows_quotation, stages)):
        return frames.predicate(word.category, subject_controls=word.lemma == "promise")
    return None


def _follows_quotation(stage: Functor) -> bool:
    """Whether a verb seeks a clause on its left, as "asked" does in "Where? asked Tom"."""
    sought = target(stage.argument)
    return stage.slash == BACKWARD and sought.base == "s" and sought.feature != "adj"


def _from_table(word: LexicalUnit) -> str | None:
    """The term of the first entry of the tables that fits the word."""
    fitting = _listed(word.semtag, word.category)
    return next(
        (term for words, term in fitting if not words or words & {word.form, word.lemma}), None
    )


def _from_frame(word: LexicalUnit) -> str | None:
    """The term of a noun, an auxiliary, a verb or an adjective, built from its category."""
    category, result, semtag = word.category, target(word.category), word.semtag
    if any(map(is_modifier, arguments(category))):
        return None
    if result.base in ("n", "np") and (
        semtag in (PART, "DIS") or semtag not in _MEANINGLESS or category == result
    ):
        return frames.noun(
            category, _NOUNS.get(semtag, _NAME if semtag in NAME_TAGS else _COMMON_NOUN)
        )
    if result.base != "s":
        return None
    if semtag in _AUXILIARIES and (term := frames.auxiliary(category, _AUXILIARIES[semtag])):
        return term
    verbal = word.pos.startswith(("VB", "MD")) or semtag in EVENT_TAGS
    if verbal or result.feature == "adj" or semtag not in _MEANINGLESS:
        return frames.predicate(category, adjective=result.feature == "adj" or not verbal)
    return None


def coordination(word: LexicalUnit, conjunct: Category) -> Meaning:
    """What a conjunction means between two phrases of a category."""
    semtag = {"or": "DIS", "nor": "NOT"}.get(word.form, word.semtag)
    category = Functor(Functor(conjunct, BACKWARD, conjunct), FORWARD, conjunct)
    if word.term and fits(terms.parse(word.term), type_of_category(category)):
        return Meaning(word.term)
    listed = (entry for entry in entries() if f"&{semtag}" in entry.semtags)
    if entry := next((e for e in listed if _matches(e.categories[0], conjunct)), None):
        return Meaning(entry.term)
    if is_modifier(conjunct) and semtag not in ("DIS", "NOT"):
        return Meaning(r"\B.\A.\H.B(A(H))")
    clausal = (
        target(conjunct).base == "s" and not is_modifier(conjunct) and len(arguments(conjunct)) < 2
    )
    makes_units = clausal and (target(conjunct).feature != "adj" or semtag == "BUT")
    join = {"DIS": "DIS(A, B)", "NOT": "[| NEGATION(A), NEGATION(B)]"}.get(semtag)
    join = join or ("[| A, RELATION(B)]" if makes_units else "[| A, B]")
    return Meaning(rf"({pointwise(conjunct)})(\A.\B.{join})")
