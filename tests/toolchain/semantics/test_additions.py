"""Brackets, adjuncts and degrees, which must not pass for arguments or amounts."""

import pytest

from tests.helpers import constraint
from tests.toolchain.semantics.test_clauses import has
from toolchain.pipeline import analyze

pytestmark = pytest.mark.usefixtures("accurate")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("The protein is found in the liver (Table 2).", "b table x; b Source e x"),
        ("They grow fruits (e.g., apples) there.", "b fruit x; b apple y; b Sub x y"),
        (
            "Anna Berg (1901–1980) was a painter.",
            'b YearOfCentury y "1901"; b LEQ y t; b LEQ t z; b YearOfCentury z "1980"',
        ),
        ("They defended the right of women to vote.", "p woman x; p vote e; p Agent e x"),
        ("She rented a much smaller flat.", "b more s; b Degree s d; b much d"),
        ("Profits rose by 4% to $20bn.", 'b Quantity x "4"; b Quantity y "20000000000"'),
        ("It is the fastest car out there.", "p car x; p Location x y"),
        ("It brought much needed rain.", "b much d; b Degree s d"),
        ("Anna is described as shy.", 'p Name x "anna"; b shy s; b AttributeOf s x'),
        ("It opened in June of 1998.", 'b MonthOfYear t "06"; b YearOfCentury t "1998"'),
        ("Read his letter (Oct. 8, 2003).", 'p letter x; b Time x t; b MonthOfYear t "10"'),
        ("A little girl smiled.", "b girl x; b little s; b AttributeOf s x"),
        ("She drank a little milk.", 'b milk x; b Quantity x "-"'),
        ("Critics saw the plan as foolish.", "p plan x; b foolish s; b AttributeOf s x"),
        ("Such a plan needs money.", "b plan x; b need e; b Pivot e x"),
    ],
)
def test_what_is_added(text, pattern):
    assert has(text, pattern)


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("The samples were cooled by adding ice.", "p sample x; b add e; b Agent e x"),
        ("The samples were weighed using a scale.", "p sample x; b use e; b Agent e x"),
        ("She had the honour of opening the show.", "p open e; p Agent e x; p honour x"),
        ("The plan, it seemed, did not work.", "b seem e; b Agent e x"),
        ("When it rains, the roads flood.", "p entity x"),
        ("The attacks on 9/11 were planned.", "p percent x"),
    ],
)
def test_what_is_not_said(text, pattern):
    assert not has(text, pattern)


def test_a_connective_that_gives_the_relation_has_no_warning():
    assert not analyze("It snowed; therefore the school closed.").warnings


def test_a_particle_with_no_condition_is_warned_of():
    text = "The police in the town sat down and thought."
    analysis = analyze(text, [constraint(text, "sat", "sense", "sit.v.01")])
    warned = [(each.code, text[each.start : each.end]) for each in analysis.warnings]
    assert ("no-condition", "down") in warned
