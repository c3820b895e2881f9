"""The conditionals whose derivation does not put the condition over its consequence."""

from collections.abc import Sequence

from toolchain.ccg.category import Atom, is_modifier, shape
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.clausal.regrouping import Regrouping, bare
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.senses.candidates import EVENT_TAGS

_CLAUSE, _STATEMENT, _INVERTED = Atom("s"), Atom("s", "dcl"), Atom("s", "q")
_CONDITIONAL = r"\A.\B.\F.CONDITION([| A(\e.[|]), CONSEQUENCE(B(F))])"
_OPENERS = ("as long as", "so long as", "provided that", "providing that", "assuming that")


def opens_condition(words: Sequence[LexicalUnit], index: int) -> bool:
    """Whether a phrase that means "if" begins at this index, and no word comes just before it."""
    if index < 0 or (index and words[index - 1].form.isalnum()):
        return False
    return " ".join(word.form for word in words[index : index + 3]).startswith(_OPENERS)


def supposes(clause: Tree, words: Sequence[LexicalUnit]) -> bool:
    """Whether an inverted clause is a condition: "Were it true, I would know"."""
    opens = words[bare(clause).first].form in ("had", "were", "should")
    rest = words[clause.end :]
    return clause.category == _INVERTED and opens and bool(rest) and rest[-1].form != "?"


def _under_operator(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """A condition is outside a negation or a modal before it: "Do not go if it rains"."""
    if node.rule != "fa" or not is_verb_phrase(node.children[1].category):
        return None
    operator, rest = node.children[0], bare(node.children[1])
    tags = {word.semtag[:3] for word in words[operator.first : operator.end]}
    if rest.rule != "ba" or tags.isdisjoint(("NOT", "POS", "NEC")):
        return None
    verb, adjunct = rest.children
    opening = words[bare(adjunct).first]
    if opening.form not in ("if", "unless") or opening.semtag != "SUB":
        return None
    if words[operator.first].semtag in EVENT_TAGS or not is_modifier(adjunct.category):
        return None
    if is_verb_phrase(node.category):
        return Regrouping(r"\O.\V.\M.M(O(V))", (operator, verb, adjunct))
    inverted = r"\O.\V.\M.M(\Q.O(V), \P.P(NOTHING))"
    return Regrouping(inverted, (operator, verb, adjunct)) if node.category == _INVERTED else None


def _inverted_condition(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """A condition without "if", which is derived beside its consequence."""
    if node.rule != "ba" or not supposes(node.children[0], words):
        return None
    rest = bare(node.children[1])
    if rest.rule != "lx" or shape(rest.children[0].category) != _CLAUSE:
        return None
    return Regrouping(_CONDITIONAL, (node.children[0], rest.children[0]))


def _phrasal_condition(node: Tree, words: Sequence[LexicalUnit]) -> Regrouping | None:
    """A condition whose opening words are derived one by one: "As long as he pays, he stays"."""
    if node.rule != "fa" or shape(node.category) != _CLAUSE:
        return None
    adjunct, main = node.children
    is_phrase = adjunct.end - adjunct.first > 1 and opens_condition(words, adjunct.first)
    if shape(main.category) != _CLAUSE or not is_phrase:
        return None
    clauses = [each for each in adjunct.nodes() if each.category == _STATEMENT]
    first, second, *_ = adjunct.leaves()
    source = second if words[second.first].form == "long" else first
    return Regrouping(_CONDITIONAL, (clauses[-1], main), source) if clauses else None


CONDITIONS = (_under_operator, _inverted_condition, _phrasal_condition)
