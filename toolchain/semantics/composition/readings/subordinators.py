"""The readings of the words that open a subordinate clause."""

from toolchain.ccg.category import Functor, is_modifier, parse, shape, target
from toolchain.semantics.composition.clausal.syntax import Syntax
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.readings.retagging import Words, retag

_PAIRED_SUBORDINATORS = {
    ("as", "if"): "AS-IF",
    ("as", "though"): "AS-IF",
    ("only", "if"): "ONLY-IF",
    ("only if", "if"): "ONLY-IF",
}
_COMPLEMENTISERS = ("that", "whether", "if")
BACKGROUNDING = ("when", "while", "whilst", "after", "once", "since", "as soon as")


def mark_subordinator(index: int, words: Words, syntax: Syntax) -> None:
    """The subordinators of two words, and those whose clause is a complement or is given."""
    word, verb = words[index], syntax.head(index)
    tag = _PAIRED_SUBORDINATORS.get((words[index - 1].form, word.form)) if index else None
    if tag:
        own = [i for i in (index - 1, index) if _takes_clause(words[i])]
        if own and retag(words, own[0], tag):
            retag(words, index if own[0] < index else index - 1, PART)
    elif word.form in _COMPLEMENTISERS and verb is not None and _takes_clause(word):
        if words[verb].deprel in ("ccomp", "csubj", "csubj:pass"):
            retag(words, index, "COMPLEMENT")
    elif word.form in ("while", "whilst") and verb is not None and _concedes(verb, words, syntax):
        if "relation" not in word.corrected and retag(words, index, "BUT"):
            words[index] = words[index]._replace(relation="CONTRAST")
    elif word.form in BACKGROUNDING and verb is not None and _takes_clause(word):
        finite = [verb, *syntax.dependents(verb, "aux", "aux:pass", "cop")]
        main = syntax.above(verb)[:2][-1]
        perfect = any(words[i].lemma == "have" for i in syntax.dependents(main, "aux"))
        if any(words[i].pos == "VBD" for i in finite) and (word.form != "since" or perfect):
            retag(words, index, "GIVEN")


def _concedes(verb: int, words: Words, syntax: Syntax) -> bool:
    """Whether the clause of a "while" is denied or modal, and so describes no stretch of time."""
    return any(words[i].pos == "MD" or words[i].semtag == "NOT" for i in syntax.dependents(verb))


def _takes_clause(word: LexicalUnit) -> bool:
    """Whether a word makes a modifier of a verb or a clause out of a clause."""
    category = word.category
    if not isinstance(category, Functor) or shape(category.argument) != parse("s"):
        return False
    return is_modifier(category.result) and target(category).base == "s"
