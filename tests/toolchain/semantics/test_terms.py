import pytest

from toolchain.ccg.category import parse as parse_category
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.errors import InputError
from toolchain.semantics.composition import lexicon
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.lambda_drt.reduction import Reducer, TooManyStepsError
from toolchain.semantics.lambda_drt.terms import parse
from toolchain.semantics.lambda_drt.types import BOX, PROPERTY, fits, spelled_term, type_of_category


def reduced(text, kind=BOX):
    reducer = Reducer()
    return str(reducer.read_back(reducer.evaluate(parse(text), {}, None), kind))


def test_reduction_merges_boxes():
    assert reduced(r"(\P.[x | P(x)])(\y.[| dog.n.01(y)])") == "[x1 | dog.n.01(x1)]"


def test_reduction_captures_no_variable():
    assert reduced(r"\x.(\y.[x | Agent(x, y)])(x)", PROPERTY) == r"\y1.[x1 | Agent(x1, y1)]"


def test_a_copied_phrase_gets_referents_of_its_own():
    twice = r"(\Q.[| Q(\y.a.n.01(y)), Q(\y.b.n.01(y))])(\P.[x | P(x)])"
    assert reduced(twice) == "[x1 x2 | a.n.01(x1), b.n.01(x2)]"


def test_reduction_has_a_step_limit():
    two = r"(\F.\x.[| F(x), F(x)])"
    with pytest.raises(TooManyStepsError):
        reduced(f"{two}(" * 18 + r"\y.[|]" + ")" * 18, PROPERTY)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\x.dog.n.01(y)", "y is not bound"),
        (r"\x.x(x)", "cannot be applied"),
        (r"\x.Agent(x)", "takes 2 arguments"),
        (r"\x.Likes(x, x)", "Likes is not bound"),
        (r"\x.NEGATION(dog.n.01(x), ", "found the end"),
        (r"[x | x]", "where a box or a condition should"),
        ("(" * 500, "too deeply"),
    ],
)
def test_a_bad_term_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        spelled_term(text)


def test_every_entry_has_the_type_of_each_of_its_categories():
    for entry in (each for each in lexicon.entries() if not min(each.semtags).startswith("&")):
        for pattern in entry.categories:
            spelled = str(pattern).replace("pr:any", r"((s\np)\(s\np))")
            assert lexicon.fitted(entry, parse_category(spelled)), (entry, spelled)


@pytest.mark.parametrize("pos", ["VBD", "NN"])
def test_every_tag_with_every_usual_category_has_a_meaning_of_the_right_type(pos):
    for category in map(parse_category, list(CATEGORIES)[:70]):
        words = (
            LexicalUnit((0, 1), "w", "w", pos, tag, category, "O", "w", (), None, None)
            for tag in SEMANTIC_TAGS
        )
        for term in {lexicon.meaning_of(word).term for word in words}:
            assert fits(term, type_of_category(category)), (str(category), str(term))
