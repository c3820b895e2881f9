"""The term of a verb, an auxiliary or a predicative adjective, by its category."""

from toolchain.ccg.category import BACKWARD, Functor, arguments, target
from toolchain.semantics.composition import frames
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.senses.candidates import EVENT_TAGS

# For an auxiliary's semantic tag, the operators around the verb phrase, which goes in the {}.
_AUXILIARIES = dict.fromkeys(
    ("NOW", "PST", "FUT", "PFT", "PRG", "NIL", "EQU", "SUB", "REL", PART), "{}"
) | {
    "POS": "POSSIBILITY({})",
    "NEC": "NECESSITY({})",
    "POS-NOT": "POSSIBILITY(NEGATION({}))",
    "NEC-NOT": "NECESSITY(NEGATION({}))",
}


def as_verb(word: LexicalUnit) -> str | None:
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


def as_predicate(word: LexicalUnit, has_content: bool) -> str | None:
    """The term of a word that heads a clause and is in no table. `has_content` is by its tag."""
    category, result, semtag = word.category, target(word.category), word.semtag
    if result.base != "s":
        return None
    if semtag in _AUXILIARIES and (term := frames.auxiliary(category, _AUXILIARIES[semtag])):
        return term
    verbal = word.pos.startswith(("VB", "MD")) or semtag in EVENT_TAGS
    if verbal or result.feature == "adj" or has_content:
        return frames.predicate(category, adjective=result.feature == "adj" or not verbal)
    return None
