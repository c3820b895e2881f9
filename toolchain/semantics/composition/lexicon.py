"""A word's meaning: an expert's own term, an entry of the table, or a frame for its category."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from toolchain.ccg.category import (
    Atom,
    Category,
    arguments,
    is_modifier,
    parse,
    shape,
)
from toolchain.semantics.composition import fallback, nouns, verbs
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import under_operator, with_property
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.types import (
    OPERATOR,
    PROPERTY,
    Function,
    Type,
    fits,
    type_of_category,
)

_MODIFIER = Atom("pr", "any")
"""How M is read, as a category that no word has."""

MEANINGLESS = {
    PART,
    *"NIL EMP ALT XCL QUE BUT COO SUB EQU APX AND DIS REF ITJ HES GRE PRG PFT".split(),
}
"""The semantic tags of function words that may add nothing to a DRS."""
_EMPTY = (PART, "NIL")
"""Those of them that say so of a content word too."""
_OPEN_CLASSES = ("NN", "VB", "JJ", "RB", "CD", "FW")
_AUXILIARIES = ("be", "have", "do")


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


def matches(pattern: Category, category: Category) -> bool:
    """Whether a category fits an entry's pattern, in which a missing feature matches any."""
    if pattern == _MODIFIER:
        return is_modifier(category)
    if isinstance(pattern, Atom) or isinstance(category, Atom):
        return pattern in (category, shape(category))
    same = pattern.slash == category.slash
    return (
        same
        and matches(pattern.result, category.result)
        and matches(pattern.argument, category.argument)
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
        and any(matches(pattern, category) for pattern in entry.categories)
        and (term := fitted(entry, category))
    ]


def meaning_of(word: LexicalUnit) -> Meaning:
    """A word's meaning, from the first source that has one.

    The sources are an expert's term, a verb's frame, the table, another frame, and last a term that
    only keeps the word's concept and its arguments.
    """
    if (
        term := word.term
        or _as_part(word)
        or verbs.as_verb(word)
        or _from_table(word)
        or _from_frame(word)
    ):
        return Meaning(term)
    if is_content_word(word) and word.semtag not in _EMPTY:
        return Meaning(fallback.with_concept(word), is_fallback=True)
    empty = word.semtag in MEANINGLESS or not any(map(str.isalnum, word.form))
    return Meaning(fallback.without_concept(word.category), is_fallback=not empty)


def is_content_word(word: LexicalUnit) -> bool:
    """Whether a word is a noun, a number, an adjective, an adverb, or a verb but no auxiliary."""
    auxiliary = word.pos.startswith("VB") and word.lemma in _AUXILIARIES
    return word.pos.startswith(_OPEN_CLASSES) and not auxiliary and any(map(str.isalnum, word.form))


def _as_part(word: LexicalUnit) -> str | None:
    """A modifier that is part of a multiword leaves its head as it is."""
    return r"\H.H" if word.semtag == PART and is_modifier(word.category) else None


def _from_table(word: LexicalUnit) -> str | None:
    """The term of the first entry of the tables that fits the word."""
    fitting = _listed(word.semtag, word.category)
    return next(
        (term for words, term in fitting if not words or words & {word.form, word.lemma}), None
    )


def _from_frame(word: LexicalUnit) -> str | None:
    """The term of a noun, an auxiliary, a verb or an adjective, built from its category."""
    if any(map(is_modifier, arguments(word.category))):
        return None
    has_content = word.semtag not in MEANINGLESS
    return nouns.as_noun(word, has_content) or verbs.as_predicate(word, has_content)
