"""Terms that are built from a category's shape, so that one entry can serve many categories.

Each function gives the text of a term, and its docstring says what that term does. H is the phrase,
A an argument that it still seeks, Q a quantifier, and F what is yet to be said of its referent or
event.
"""

from functools import cache

from toolchain.ccg.category import Atom, Category, Functor, is_modifier, parse, shape, target
from toolchain.semantics.lambda_drt.types import BOX, PROPERTY, type_of_category

NO_CONDITION = r"\e.[|]"
"""The property that says nothing, which closes off a clause."""
_VP, _NOUN_MODIFIER = parse(r"s\np"), parse("n/n")


def is_verb_phrase(category: Category) -> bool:
    r"""Whether a category is `s\np`, with any features."""
    return shape(category) == _VP


@cache
def with_property(category: Category) -> str:
    """Takes a property and a phrase, and adds the property to the phrase's referent or event."""
    if isinstance(category, Functor):
        return rf"\M.\H.\A.({with_property(category.result)})(M, H(A))"
    kind = type_of_category(category)
    if kind == BOX:
        return r"\M.\H.H"
    return r"\M.\H.\x.[| H(x), M(x)]" if kind == PROPERTY else r"\M.\H.\F.H(\x.[| M(x), F(x)])"


@cache
def under_operator(category: Category) -> str:
    """Takes an operator, and puts a phrase in its scope, but not the phrase's subject or noun."""
    if is_verb_phrase(category):
        return r"\O.\V.\Q.\F.Q(\x.O(V(\P.P(x), F)))"
    if shape(category) == _NOUN_MODIFIER:
        return rf"\O.\H.\N.\x.[| N(x), O(H({NO_CONDITION}, x))]"
    if isinstance(category, Functor):
        return rf"\O.\H.\A.({under_operator(category.result)})(O, H(A))"
    return r"\O.\H.H" if type_of_category(category) == BOX else r"\O.\H.\x.O(H(x))"


@cache
def pointwise(category: Category) -> str:
    """Takes a way to join two boxes, and joins two phrases with it. They share what they seek."""
    if isinstance(category, Atom):
        return (
            r"\J.\B.\A.J(A, B)"
            if type_of_category(category) == BOX
            else r"\J.\B.\A.\x.J(A(x), B(x))"
        )
    inner = pointwise(category.result)
    if shape(category.argument) == Atom("np") and target(category).base == "s":
        shared = rf"({inner})(J, B(\P.P(x)), A(\P.P(x)))"
        return rf"\J.\B.\A.\Q.({quantified(category.result)})(Q, \x.{shared})"
    return rf"\J.\B.\A.\C.({inner})(J, B(C), A(C))"


@cache
def quantified(category: Category) -> str:
    """Takes a quantifier, and gives it scope over a phrase that depends on its referent."""
    if isinstance(category, Functor):
        return rf"\Q.\K.\A.({quantified(category.result)})(Q, \x.K(x, A))"
    return r"\Q.\K.Q(K)" if type_of_category(category) == BOX else r"\Q.\K.\F.Q(\x.K(x, F))"


@cache
def unspoken(category: Category) -> str:
    """A phrase that is sought but not there. It says nothing, and an event has no role for it."""
    if isinstance(category, Functor):
        return r"\A.A" if is_modifier(category) else rf"\A.{unspoken(category.result)}"
    kind = type_of_category(category)
    if kind == BOX:
        return "[|]"
    return NO_CONDITION if kind == PROPERTY else r"\F.F(NOTHING)"


@cache
def as_quantifier(category: Category) -> str:
    """Takes a phrase, fills what it still seeks, and quantifies over its referent or event."""
    if isinstance(category, Functor):
        return rf"\H.({as_quantifier(category.result)})(H({unspoken(category.argument)}))"
    kind = type_of_category(category)
    if kind == BOX:
        return r"\H.\F.[| H, F(NOTHING)]"
    return r"\H.\F.[x | H(x), F(x)]" if kind == PROPERTY else r"\H.H"


@cache
def from_quantifier(category: Category) -> str:
    """The reverse: takes a quantifier, and gives a phrase that is about its referent."""
    if isinstance(category, Functor):
        argument = as_quantifier(category.argument)
        related = rf"\F.({argument})(A, \y.Q(\x.[| Theme(x, y), F(x)]))"
        return rf"\Q.\A.({from_quantifier(category.result)})({related})"
    kind = type_of_category(category)
    if kind == BOX:
        return rf"\Q.Q({NO_CONDITION})"
    return r"\Q.\x.Q(\y.Equal(x, y))" if kind == PROPERTY else r"\Q.Q"
