import pytest

from toolchain.ccg.category import canonical, parse
from toolchain.ccg.common_categories import CATEGORIES
from toolchain.ccg.rules import COMBINATORS
from toolchain.errors import InputError


@pytest.mark.parametrize(
    ("rule", "left", "right", "result"),
    [
        ("fa", "np/n", "n", "np"),
        ("ba", "np:thr", r"s:dcl\np", "s:dcl"),
        ("ba", r"s:ng\np", r"(s\np)\(s\np)", r"s:ng\np"),
        ("fa", r"(s:dcl\np)/(s:b\np)", r"s:ng\np", None),
        ("fc", r"s:X/(s:X\np)", r"(s:dcl\np)/np", "s:dcl/np"),
        ("bc", r"s:dcl\np", r"s\s", r"s:dcl\np"),
        ("bxc", r"(s:dcl\np)/(s:b\np)", r"(s\np)\(s\np)", r"(s:dcl\np)/(s:b\np)"),
        ("bxc", "n/n", r"n\n", None),
        ("fxc", "s/s", r"s:dcl\np", r"s:dcl\np"),
        ("fc", "s/s", r"s:dcl\np", None),
        ("gfc", r"(s:dcl\np)/(s:b\np)", r"((s:b\np)/pp)/np", r"((s:dcl\np)/pp)/np"),
        ("gbxc", r"(s:q/(s:b\np))/np", r"s\s", r"(s:q/(s:b\np))/np"),
    ],
)
def test_combinators(rule, left, right, result):
    assert COMBINATORS[rule](parse(left), parse(right)) == (result and parse(result))


@pytest.mark.parametrize("text", ["", "vp", "np/", "(np", "np)", "np n", "s:", "(" * 500, "np/<b>"])
def test_an_ill_formed_category_is_refused(text):
    with pytest.raises(InputError, match="category"):
        parse(text)


def test_the_glossary_spells_categories_as_the_parser_does():
    assert [canonical(category) for category in CATEGORIES] == list(CATEGORIES)
