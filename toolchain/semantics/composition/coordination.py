"""What a conjunction means between two phrases of one category."""

from toolchain.ccg.category import (
    BACKWARD,
    FORWARD,
    Category,
    Functor,
    arguments,
    is_modifier,
    target,
)
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lexicon import Meaning, entries, matches
from toolchain.semantics.composition.lifting import pointwise
from toolchain.semantics.lambda_drt import terms
from toolchain.semantics.lambda_drt.types import fits, type_of_category


def coordination(word: LexicalUnit, conjunct: Category) -> Meaning:
    """What a conjunction means between two phrases of a category."""
    settled = word.semtag in ("DIS", PART) or "-" in word.semtag
    semtag = word.semtag if settled else {"or": "DIS", "nor": "NOT"}.get(word.form, word.semtag)
    category = Functor(Functor(conjunct, BACKWARD, conjunct), FORWARD, conjunct)
    if word.term and fits(terms.parse(word.term), type_of_category(category)):
        return Meaning(word.term)
    listed = (entry for entry in entries() if f"&{semtag}" in entry.semtags)
    if entry := next((e for e in listed if matches(e.categories[0], conjunct)), None):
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
