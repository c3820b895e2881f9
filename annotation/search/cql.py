"""Reads a query: plain words, or the Corpus Query Language."""

from collections.abc import Collection, Mapping
from functools import cache
from itertools import pairwise, product, starmap
from typing import Any, NamedTuple

import regex
from lark import Lark, Token, Transformer, UnexpectedInput, v_args
from lark.exceptions import VisitError

from annotation.search import conditions, patterns
from annotation.search.conditions import Condition
from annotation.search.index import Needs
from annotation.search.terms import pair_term, pieces
from toolchain.errors import InputError
from toolchain.layers.declarations import Layer
from toolchain.text.decoding import storable

LONGEST_QUERY = 1000
_MOST_REPEATS = 100
"""The largest count in `{m,n}`."""
_MOST_TOKENS = 1000
"""How many tokens a repeated part may demand."""
_MOST_PARTS = 150
"""How many nodes a query's tree may have."""
_MOST_PAIRS = 50
"""With more combinations than this, two neighbours are not looked up as a pair."""
_CHARACTERS_QUOTED = 12

_GRAMMAR = r"""
    choice: sequence ("|" sequence)*
    sequence: item+
    item: [TARGET] atom [REPEAT]
    ?atom: "[" [either] "]" -> token
         | VALUE [FLAGS]    -> word
         | "(" choice ")"
    ?either: both ("|" both)*
    ?both: unary ("&" unary)*
    ?unary: "!" unary                   -> negation
          | NAME COMPARE VALUE [FLAGS]  -> comparison
          | "(" either ")"

    TARGET: "@"
    REPEAT: /[?*+]|\{ *[0-9]{1,9} *(, *[0-9]{0,9} *)?\}|\{ *, *[0-9]{1,9} *\}/
    NAME: /(head\.)*[A-Za-z_][A-Za-z0-9_]*/
    COMPARE: "=" | "!="
    VALUE: /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[“”][^“”]*[“”]/
    FLAGS: /%[cl]+/
    %ignore /\s+/
"""
_EXPECTED = {
    "VALUE": "a value in quotes",
    "NAME": "an attribute",
    "COMPARE": "= or !=",
    "RSQB": "]",
    "RPAR": ")",
    "LSQB": "[",
}
_QUOTED_PHRASE = regex.compile(r"[\"“]([\w'’,-]+(\s+[\w'’,-]+)+)[\"”]")


class QueryError(InputError):
    """A query that cannot be run, with the offset of the fault in it."""

    def __init__(self, position: int, cause: str) -> None:
        super().__init__(f"At character {position + 1}: {cause}.")
        self.position = position


def parse(query: str, layers: Mapping[str, Layer]) -> patterns.Pattern:
    """Turn a query into a pattern. Raises `QueryError`.

    It is CQL if it has a square bracket, or starts with a quoted word or pattern.
    """
    if not pieces(storable(query)) or len(query) > LONGEST_QUERY:
        raise QueryError(
            min(len(query), LONGEST_QUERY), f"a query has 1 to {LONGEST_QUERY:,} characters"
        )
    if quoted := _QUOTED_PHRASE.fullmatch(query.strip()):
        return parse(quoted[1], layers)
    if "[" not in query and not regex.match(r'[\s(@]*["“]', query):
        return patterns.phrase(query)
    try:
        tree = _parser().parse(query)
    except UnexpectedInput as error:
        raise _unexpected(query, error) from None
    if sum(1 for _ in tree.iter_subtrees()) > _MOST_PARTS:
        raise QueryError(0, "it has too many parts")
    compiler = _Compiler(layers)
    try:
        whole: _Part = compiler.transform(tree)
    except VisitError as error:
        raise error.orig_exc from None
    if not whole.shortest:
        raise QueryError(0, "it must ask for at least one token")
    return patterns.sequence(whole.expression, compiler.conditions, whole.needs)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="choice", parser="lalr")


def _unexpected(query: str, error: Any) -> QueryError:
    """Put the parser's error in words: what was expected, and what was found."""
    ended = getattr(getattr(error, "token", None), "type", "") == "$END"
    allowed = getattr(error, "accepts", None) or getattr(error, "allowed", None) or ()
    wanted = " or ".join(text for name, text in _EXPECTED.items() if name in allowed)
    position = len(query) if ended else error.pos_in_stream
    found = (
        "the query ends" if ended else f"found {query[position : position + _CHARACTERS_QUOTED]!r}"
    )
    return QueryError(position, f"expected {wanted or 'something else'}, but {found}")


class _Part(NamedTuple):
    """A compiled part of a query: an expression for `patterns.sequence`, and what it needs."""

    expression: str
    needs: Needs
    shortest: int = 1
    """The fewest tokens that it matches."""
    halves: Collection[str] = ()


@v_args(inline=True)
class _Compiler(Transformer[Token, _Part]):
    """Compiles a query's tree from the leaves up, with a method for each rule of the grammar."""

    def __init__(self, layers: Mapping[str, Layer]) -> None:
        super().__init__()
        self._layers = layers
        self.conditions: list[Condition] = []

    def comparison(self, name: Token, compare: str, value: Token, flags: str | None) -> Condition:
        """`pos="NN"` or `pos!="NN"`."""
        known = name.rpartition(".")[2] in ("word", *self._layers, *conditions.MEANINGS)
        text = value[1:-1].replace(f"\\{value[0]}", value[0])
        try:
            condition = conditions.comparison(name, text, flags or "", self._layers)
        except InputError as error:
            raise QueryError((value if known else name).start_pos or 0, str(error)) from None
        return condition if compare == "=" else conditions.negation(condition)

    def negation(self, inner: Condition) -> Condition:
        """`!condition`."""
        return conditions.negation(inner)

    def both(self, *parts: Condition) -> Condition:
        """`a & b`."""
        return conditions.conjunction(list(parts))

    def either(self, *parts: Condition) -> Condition:
        """Conditions of which one must hold, inside square brackets."""
        return conditions.disjunction(list(parts))

    def word(self, value: Token, flags: str | None) -> _Part:
        """`"dog"`, which is short for `[word="dog"]`."""
        return self.token(self.comparison(value.update("NAME", "word"), "=", value, flags))

    def token(self, condition: Condition | None) -> _Part:
        """`[condition]`, or `[]` for any token.

        A token is spelled as `<` and a digit for each condition, so this asks for a 1 in its own
        condition's place.
        """
        if condition is None:
            return _Part("<[01]*+", ())
        self.conditions.append(condition)
        expression = f"<[01]{{{len(self.conditions) - 1}}}1[01]*+"
        return _Part(expression, condition.needs, 1, condition.halves)

    def item(self, target: Token | None, atom: _Part, repeat: Token | None) -> _Part:
        """A token or a group, which may be repeated, and marked with `@`."""
        if repeat:
            counts = [int(count) for count in regex.findall("[0-9]+", repeat)]
            spelled = regex.sub(r"\s", "", repeat)
            if spelled == "+":
                least = 1
            elif spelled in ("?", "*") or spelled.startswith("{,"):
                least = 0
            else:
                least = counts[0]
            expression = f"(?:{atom.expression}){spelled}"
            if counts != sorted(counts) or max(counts, default=0) > _MOST_REPEATS:
                cause = f"a count goes from low to high, and up to {_MOST_REPEATS}"
                raise QueryError(repeat.start_pos or 0, cause)
            if least * max(1, atom.shortest) > _MOST_TOKENS:
                raise QueryError(repeat.start_pos or 0, f"it repeats over {_MOST_TOKENS:,} times")
            atom = _Part(expression, atom.needs if least else (), least * atom.shortest)
        return atom._replace(expression=f"(?P<target>{atom.expression})") if target else atom

    def sequence(self, *items: _Part) -> _Part:
        """Items one after another. Neighbours are looked up as pairs, which are rarer."""
        adjacent = [
            frozenset(starmap(pair_term, product(left.halves, right.halves)))
            for left, right in pairwise(items)
            if 0 < len(left.halves) * len(right.halves) <= _MOST_PAIRS
        ]
        needs = [*adjacent, *(terms for item in items for terms in item.needs)]
        return _Part("".join(i.expression for i in items), needs, sum(i.shortest for i in items))

    def choice(self, *sequences: _Part) -> _Part:
        """Sequences with `|` between them."""
        return _Part(
            f"(?:{'|'.join(each.expression for each in sequences)})",
            conditions.any_of([each.needs for each in sequences]),
            min(each.shortest for each in sequences),
        )
