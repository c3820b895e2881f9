r"""Lambda-DRT terms, and their notation.

    \P.\Q.[x | P(x), Q(x)]        a function, and a box with its referents and conditions
    Agent(e, x)  dog.n.01(x)      conditions: an operator of the signature, or a sense
    NEGATION([| ...])  "now"      a box as an argument, and a constant

A box among the conditions of another is merged into it. A variable is one letter with optional
digits. A longer name that is no operator is a placeholder, which each word fills for itself.
"""

from dataclasses import dataclass
from functools import lru_cache

import regex

from toolchain.errors import InputError
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, argument_kinds

TRIGGERS = ("DEFINITE", "PRONOUN", "HOISTED")
"""`DEFINITE(x, box)` presupposes x and the box. `HOISTED` is for times, which escape negation."""

_PIECE = regex.compile(
    r'"[^"]*"|(?<![\\λ]\s*)(?!\.)[^\s\\λ()\[\]|,"]+\.[nvar]\.[0-9]{2}\b|[A-Za-z][\w-]*|\S'
)
_VARIABLE = regex.compile(r"[A-Za-z][0-9]*")
_DEEPEST = 60


@dataclass(frozen=True, slots=True)
class Name:
    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Constant:
    quoted: str

    def __str__(self) -> str:
        return self.quoted


@dataclass(frozen=True, slots=True)
class Lambda:
    variable: str
    body: "Term"

    def __str__(self) -> str:
        return f"\\{self.variable}.{self.body}"


@dataclass(frozen=True, slots=True)
class Application:
    function: "Term"
    arguments: tuple["Term", ...]

    def __str__(self) -> str:
        function = f"({self.function})" if isinstance(self.function, Lambda) else self.function
        return f"{function}({', '.join(map(str, self.arguments))})"


@dataclass(frozen=True, slots=True)
class Condition:
    operator: str
    arguments: tuple["Term", ...]

    def __str__(self) -> str:
        return f"{self.operator}({', '.join(map(str, self.arguments))})"


@dataclass(frozen=True, slots=True)
class Box:
    referents: tuple[str, ...]
    conditions: tuple["Term", ...]

    def __str__(self) -> str:
        left, right = " ".join(self.referents), ", ".join(map(str, self.conditions))
        return f"[{f'{left} | {right}'.strip()}]"


Term = Name | Constant | Lambda | Application | Condition | Box


def kinds_of(operator: str) -> str | None:
    """As in the signature, for the operators that a term may use."""
    if operator in TRIGGERS:
        return "xb"
    return None if operator in (REFERENT, PRESUPPOSITION) else argument_kinds(operator)


@lru_cache(4096)
def parse(text: str) -> Term:
    r"""
    >>> print(parse(r"λP. [x|dog.n.01(x),P(x)]"))
    \P.[x | dog.n.01(x), P(x)]
    """
    reader = _Reader(text)
    term = reader.term(0)
    if reader.next:
        raise reader.failure("the end")
    return term


class _Reader:
    def __init__(self, text: str) -> None:
        self._pieces = list(_PIECE.finditer(text))[::-1]

    @property
    def next(self) -> str:
        return self._pieces[-1][0] if self._pieces else ""

    def failure(self, expected: str) -> InputError:
        found = (
            f"{self.next[:30]!r} at character {self._pieces[-1].start() + 1}"
            if self._pieces
            else "the end"
        )
        return InputError(f"This is not a term: expected {expected}, found {found}.")

    def _take(self, expected: str | None = None) -> str:
        if expected and self.next != expected:
            raise self.failure(repr(expected))
        return self._pieces.pop()[0]

    def _variable(self) -> str:
        if not _VARIABLE.fullmatch(self.next):
            raise self.failure("a variable, which is a letter with optional digits")
        return self._take()

    def _list(self, closer: str, depth: int) -> tuple[Term, ...]:
        terms = [] if self.next == closer == "]" else [self.term(depth)]
        while self.next == ",":
            self._take()
            terms.append(self.term(depth))
        self._take(closer)
        return tuple(terms)

    def term(self, depth: int) -> Term:
        if depth > _DEEPEST:
            raise InputError("This term is nested too deeply.")
        if self.next in ("\\", "λ"):
            self._take()
            variable = self._variable()
            self._take(".")
            return Lambda(variable, self.term(depth + 1))
        term = self._operand(depth + 1)
        while self.next == "(":
            self._take()
            term = Application(term, self._list(")", depth + 1))
        return term

    def _operand(self, depth: int) -> Term:
        if self.next == "(":
            self._take()
            inner = self.term(depth)
            self._take(")")
            return inner
        if self.next == "[":
            self._take()
            referents = []
            while self.next != "|":
                referents.append(self._variable())
            self._take()
            return Box(tuple(referents), self._list("]", depth))
        if len(self.next) > 2 and self.next[0] == '"':
            return Constant(self._take().replace(" ", "~"))
        if kinds := kinds_of(self.next):
            operator = self._take()
            self._take("(")
            arguments = self._list(")", depth)
            if len(arguments) != len(kinds):
                raise InputError(f"{operator} takes {len(kinds)} arguments, not {len(arguments)}.")
            return Condition(operator, arguments)
        if not self.next[:1].isalpha():
            raise self.failure("a variable, a box, a condition or a function")
        return Name(self._take())
