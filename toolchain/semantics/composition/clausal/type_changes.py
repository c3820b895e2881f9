"""The terms of the rules with one child: type raising, and the changes of category."""

from collections.abc import Sequence

from toolchain.ccg.category import Atom, Functor, parse, shape, target
from toolchain.ccg.tree import Tree, head_word
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.clausal.control import THINGS, is_of_unspoken_agent
from toolchain.semantics.composition.clausal.linking import DETACHED
from toolchain.semantics.composition.clausal.syntax import Syntax
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit
from toolchain.semantics.composition.lifting import NO_CONDITION, with_property
from toolchain.semantics.senses.candidates import NAME_TAGS, NO_SENSE

COMMAND = r'\V.\F.[x | person.n.01(x), EQU(x, "hearer"), V(\P.P(x), F)]'
"""Gives a verb phrase the hearer for its subject."""

_CLAUSE, _INFINITIVE = parse("s:dcl"), parse(r"s:to\np")
_INDEFINITE = r"\N.\P.[x | N(x), P(x)]"
_DEFINITE = r"\N.\P.[x | DEFINITE(x, N(x)), P(x)]"
_QUANTIFYING = {
    "NOT": r"\N.\P.NEGATION([x | N(x), P(x)])",  # nobody in the room
    "AND": r"\N.\P.NEGATION([x | N(x), NEGATION(P(x))])",  # everything he had
}
_CONTENT = r"\x.V(\P.P(NOTHING), \e.Theme(x, e))"
_RAISED = r"\Q.\H.H(Q)"
_ADVERBIAL_ROLES = {"way": "Manner", "reason": "Causer", "place": "Location"}
"""What a noun is to a clause with no gap, as in "the way he left"."""
_ADVERBIAL = r"\A.\V.\Q.\F.Q(\x.V(\P.P(x), \e.[| ADJUNCT(e, A(\P.P(x), \f.{}(e, f))), F(e)]))"
_ASIDE = r"\A.\V.\Q.\F.Q(\x.[| V(\P.P(x), F), ASIDE(x, A(\P.P(x), \f.[|]))])"

# The changes whose term depends only on the shapes of the two categories.
_CHANGES = {
    (parse(source), parse(result)): term
    for source, result, term in (
        (r"s\np", "np", r"\V.\P.V(\P.P(NOTHING), P)"),  # swimming is fun
        (r"s\np", "s", COMMAND),
        ("np", "s", r"\Q.Q"),
        ("s", r"s\s", rf"\B.\A.\F.[| A(F), CONTINUATION(B({NO_CONDITION}))]"),
        # An adverb of a report says something of the saying.
        (r"(s\np)\(s\np)", r"((s\s)\np)\((s\s)\np)", r"\M.\V.\Q.\S.M(\R.V(R, S), Q)"),
        (r"(s\np)\(s\np)", r"(s\s)\(s\s)", r"\M.\V.\S.M(\Q.V(S), \P.P(NOTHING))"),
        # A report that follows its clause, or interrupts it, still takes the whole clause.
        ("s/s", r"s\s", r"\M.M"),
        ("s/s", r"(s\np)/(s\np)", r"\M.\V.\Q.M(V(Q))"),
    )
}


def unary_term(node: Tree, words: Sequence[LexicalUnit], modified: Tree | None = None) -> str:
    """The term that takes the meaning of a node's only child, and gives the node's.

    `modified` is the constituent before the node that it modifies, if there is one.
    """
    source, result = node.children[0].category, node.category
    if node.rule != "lx":
        return _RAISED
    if term := _CHANGES.get((shape(source), shape(result))):
        return term
    if not isinstance(result, Functor):  # A bare noun.
        head = words[head_word(node)]
        if head.semtag in _QUANTIFYING and head.pos == "NN":
            return _QUANTIFYING[head.semtag]
        return _DEFINITE if head.semtag in NAME_TAGS - {"GPO"} else _INDEFINITE
    lift, noun = with_property(result.result), words[node.first - 1]
    if source == _CLAUSE and any(word.semtag == DETACHED for word in words[node.first : node.end]):
        return rf"\S.({lift})(\x.ASIDE(x, S({NO_CONDITION})))"  # two sons, both of whom sing
    if isinstance(source, Atom):
        return rf"\S.({lift})(\x.S(\e.{_role_in(node, noun, words)}(e, x)))"
    if target(result).base != "s":
        if source == _INFINITIVE and noun.semtag == PART and noun.form == "order":
            return rf"\V.({lift})(\x.V(\P.P(NOTHING), \e.Equal(e, x)))"
        if source == _INFINITIVE and takes_content(
            words[head_word(modified)] if modified else noun
        ):
            return rf"\V.({lift})({_CONTENT})"
        # A relative clause: the noun is its subject, or else fills the gap of its object.
        subject = r", \P.P(NOTHING)" if isinstance(source.result, Functor) else ""
        return rf"\V.({lift})(\x.V(\P.P(x){subject}, {NO_CONDITION}))"
    if any(_is_pointer(word) for word in words[node.first : min(node.first + 2, node.end)]):
        return rf"\V.({lift})(\e.ASIDE(e, ({COMMAND})(V, {NO_CONDITION})))"
    role = "Goal" if target(source).feature == "to" else "Manner"
    if isinstance(result.result, Functor) and not _has_other_subject(node, words):
        syntax = Syntax(words)
        is_aside = any(map(syntax.escapes_negation, syntax.heads(node)))
        return _ASIDE if is_aside else _ADVERBIAL.format(role)
    # "Built in 1900, the house is not old" does not deny the building.
    place = "ADJUNCT" if role == "Goal" else "GIVEN"
    return rf"\V.({lift})(\e.{place}(e, V(\P.P(NOTHING), \f.{role}(e, f))))"


def _is_pointer(word: LexicalUnit) -> bool:
    """Whether a word is the command in "(see below)"."""
    return word.form == "see" and word.deprel == "parataxis"


def _has_other_subject(adjunct: Tree, words: Sequence[LexicalUnit]) -> bool:
    syntax = Syntax(words)
    return any(is_of_unspoken_agent(index, syntax) for index in syntax.heads(adjunct))


def _role_in(clause: Tree, noun: LexicalUnit, words: Sequence[LexicalUnit]) -> str:
    """What a noun is to a clause that was derived with no gap: "the day he left"."""
    if role := _ADVERBIAL_ROLES.get(noun.lemma):
        return role
    syntax = Syntax(words)
    has_object = any(syntax.dependents(index, "obj") for index in syntax.heads(clause))
    is_thing = noun.sense != NO_SENSE and is_a(noun.sense, "physical_entity.n.01")
    return "Theme" if (is_thing or noun.lemma in THINGS) and not has_object else "Time"


def takes_content(noun: LexicalUnit) -> bool:
    """An infinitive says what a plan or a way is, but what a man does: "the man to ask"."""
    abstract = noun.sense != NO_SENSE and is_a(noun.sense, "abstraction.n.06")
    return abstract and not is_a(noun.sense, "group.n.01")
