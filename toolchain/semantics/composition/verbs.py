"""The term of a verb, an auxiliary or a predicative adjective, by its category."""

from toolchain.ccg.category import BACKWARD, Functor, arguments, parse, shape, target
from toolchain.semantics.composition import frames
from toolchain.semantics.composition.clausal.control import SUBJECT_CONTROL
from toolchain.semantics.composition.clausal.type_changes import COMMAND
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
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

_TAKING = parse(r"(((s\np)/(s\np))/np)/np")
_AMOUNTS = frozenset(["Value", "Duration", "Asset", "Extent"])
"""An object with such a role does nothing: "It takes two hours to get there"."""

# The verbs whose subject or object is not what their category suggests, by their complement.
_SPECIAL = (
    # "She seems to sleep" says what "It seems that she sleeps" does.
    (
        "seem appear",
        r"s:to\np",
        r"\V.\Q.\F.Q(\x.[e | SENSE(e), TENSE(e), Proposition(e, V(\P.P(x), TENSE)), F(e)])",
    ),
    # In "It tends to rain", nothing does the tending.
    (
        "happen tend chance",
        r"s:to\np",
        r"\V.\Q.\F.Q(\x.[e | SENSE(e), TENSE(e), V(\P.P(x), \f.Theme(e, f)), F(e)])",
    ),
    # In 'She said, "Go!"', the hearer is to go.
    (
        "say shout cry yell whisper write reply answer add",
        r"s:b\np",
        r"\V.\Q.\F.Q(\x.[e | SENSE(e), Agent(e, x), TENSE(e), "
        rf"Proposition(e, ({COMMAND})(V, \f.[|])), F(e)])",
    ),
)


def as_verb(word: LexicalUnit) -> str | None:
    """A verb comes before the table, as it may look like a modifier: "help (carry)"."""
    stages, result = arguments(word.category), target(word.category)
    if not word.pos.startswith(("VB", "MD", "TO")) or result.base != "s" or not result.feature:
        return None
    if word.semtag in _AUXILIARIES:
        return frames.auxiliary(word.category, _AUXILIARIES[word.semtag])
    if word.semtag in EVENT_TAGS and not any(map(_follows_quotation, stages)):
        if term := _as_taking_time(word):
            return term
        own = (term for lemmas, category, term in _SPECIAL if _is_for(word, lemmas, category))
        controls = word.lemma in SUBJECT_CONTROL or not _AMOUNTS.isdisjoint(word.roles[:1])
        return next(own, None) or frames.predicate(word.category, subject_controls=controls)
    return None


def _as_taking_time(word: LexicalUnit) -> str | None:
    """As in the PMB, "It took me an hour to walk" says that I walked for an hour."""
    if word.lemma != "take" or shape(word.category) != _TAKING or "roles" in word.corrected:
        return None
    if _AMOUNTS.isdisjoint(word.roles):
        return None
    return r"\A.\B.\V.\Q.\F.Q(\x.B(\y.V(A, \e.[| Duration(e, y), TENSE(e), F(e)])))"


def _is_for(word: LexicalUnit, lemmas: str, complement: str) -> bool:
    """Whether a verb is one of these, and seeks only this complement and its subject."""
    stages = arguments(word.category)
    fits = len(stages) == 2 and stages[0].argument == parse(complement)
    return fits and is_verb_phrase(stages[1]) and word.lemma in lemmas.split()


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
