"""The unresolved meaning at a node of a derivation, and the term behind a word."""

from toolchain.analysis import Sentence
from toolchain.ccg.category import parse
from toolchain.ccg.tree import trees_of
from toolchain.errors import InputError
from toolchain.semantics.composition.composer import Composer
from toolchain.semantics.composition.lexicon import meaning_of
from toolchain.semantics.composition.readings.units import lexis
from toolchain.semantics.lambda_drt.reduction import Reducer, TooManyStepsError
from toolchain.semantics.lambda_drt.terms import Name, Term
from toolchain.semantics.lambda_drt.types import PLACEHOLDERS, Type, type_of_category
from toolchain.semantics.senses.candidates import tagged_words
from toolchain.semantics.step import allow_deep_calls, wide_scopes


def meaning_at(sentence: Sentence, first: int, end: int, category: str | None = None) -> Term:
    """The term of the constituent over the tokens from `first` up to `end`, in normal form.

    Of several such constituents it takes the one with this category, or else the lowest.
    """
    allow_deep_calls()
    trees = trees_of(sentence)
    over = (
        node for tree in trees for node in tree.nodes() if (node.first, node.end) == (first, end)
    )
    node = next((node for node in over if category in (None, str(node.category))), None)
    if node is None:
        raise InputError("The derivation has no such constituent now.")
    reducer = Reducer()
    composer = Composer(
        lexis(sentence, tagged_words(sentence), trees), reducer, wide_scopes(sentence)
    )
    try:
        return reducer.read_back(composer.value(node), type_of_category(node.category))
    except (TooManyStepsError, RecursionError):
        raise InputError("The reduction of this constituent takes too many steps.") from None


def wanted_type(sentence: Sentence, index: int) -> Type:
    """The type that a term must have to fit a word's category."""
    return type_of_category(parse(tagged_words(sentence)[index].category))


def lexical_term(sentence: Sentence, index: int) -> Term:
    """A word's term in normal form with its placeholders left in, as a start for one's own."""
    word = lexis(sentence, tagged_words(sentence), trees_of(sentence)).words[index]
    reducer = Reducer()
    scope = {name: reducer.unknown(Name(name), kind) for name, kind in PLACEHOLDERS.items()}
    return reducer.read_back(
        reducer.evaluate(meaning_of(word).term, scope, None), type_of_category(word.category)
    )
