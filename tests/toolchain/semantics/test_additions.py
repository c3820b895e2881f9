"""Brackets, adjuncts and degrees, which must not pass for arguments or amounts."""

import pytest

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
