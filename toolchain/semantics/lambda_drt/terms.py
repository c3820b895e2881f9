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
ATTACHMENTS = ("RESTRICTION", "ASIDE", "ADJUNCT", "GIVEN")
"""Each says where a box about x belongs, as in `ASIDE(x, box)`.

A restriction goes to the box that declares x. An aside escapes negation and modals. An adjunct
stays, but is said only once if several events share it. What is given is an adjunct that escapes,
leaving behind only its link to x.
"""

# A piece is a constant, a sense such as dog.n.01, a name, or any other character. What follows a
# lambda is never a sense, however much it looks like one.
_PIECE = regex.compile(
    r'"[^"]*"|(?<![\\λ]\s*)(?!\.)[^\s\\λ()\[\]|,"]+\.[nvar]\.[0-9]{2}\b|[A-Za-z][\w-]*|\S'
)
_VARIABLE = regex.compile(r"[A-Za-z][0-9]*")
_DEEPEST = 60
"""How deeply a term may be nested."""
_LONGEST_QUOTED = 30
"""How many characters of an unexpected piece an error repeats."""


@dataclass(frozen=True, slots=True)
class Name:
    """A variable or a placeholder: `x`, `SENSE`."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Constant:
    """A constant with its double quotes: `"now"`."""

    quoted: str

    def __str__(self) -> str:
        return self.quoted


@dataclass(frozen=True, slots=True)
class Lambda:
    r"""A function of one variable: `\x.body`."""

    variable: str
    body: "Term"

    def __str__(self) -> str:
        return f"\\{self.variable}.{self.body}"


@dataclass(frozen=True, slots=True)
class Application:
    """A function applied to each of its arguments in turn: `P(x, y)`."""

    function: "Term"
    arguments: tuple["Term", ...]

    def __str__(self) -> str:
        function = f"({self.function})" if isinstance(self.function, Lambda) else self.function
        return f"{function}({', '.join(map(str, self.arguments))})"


@dataclass(frozen=True, slots=True)
class Condition:
    """An operator or a sense with its arguments: `Agent(e, x)`."""

    operator: str
    arguments: tuple["Term", ...]

    def __str__(self) -> str:
        return f"{self.operator}({', '.join(map(str, self.arguments))})"


@dataclass(frozen=True, slots=True)
class Box:
    """A DRS, with the referents that it introduces and its conditions: `[x | dog.n.01(x)]`."""

    referents: tuple[str, ...]
    conditions: tuple["Term", ...]

    def __str__(self) -> str:
        left, right = " ".join(self.referents), ", ".join(map(str, self.conditions))
        return f"[{f'{left} | {right}'.strip()}]"


Term = Name | Constant | Lambda | Application | Condition | Box


def kinds_of(operator: str) -> str | None:
    """The kinds of an operator's arguments, as in the signature; `None` if no term may use it."""
    if operator in TRIGGERS or operator in ATTACHMENTS:
        return "xb"
    return None if operator in (REFERENT, PRESUPPOSITION) else argument_kinds(operator)


@lru_cache(4096)
def parse(text: str) -> Term:
    r"""Read a term. Raises `InputError`, saying where, if the text is not one.

    >>> print(parse(r"λP. [x|dog.n.01(x),P(x)]"))
    \P.[x | dog.n.01(x), P(x)]
    """
    reader = _Reader(text)
    term = reader.term(0)
    if reader.next:
        raise reader.failure("the end")
    return term


class _Reader:
    """A recursive-descent parser, which takes the pieces of a text from left to right."""

    def __init__(self, text: str) -> None:
        self._pieces = list(_PIECE.finditer(text))[::-1]

    @property
    def next(self) -> str:
        """The piece that comes next, or "" at the end."""
        return self._pieces[-1][0] if self._pieces else ""

    def failure(self, expected: str) -> InputError:
        """The error that says what was expected, and what stands there instead."""
        found = "the end"
        if self._pieces:
            found = f"{self.next[:_LONGEST_QUOTED]!r} at character {self._pieces[-1].start() + 1}"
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
        """Read terms with commas between them, and the closing bracket. Only a box may be empty."""
        terms = [] if self.next == closer == "]" else [self.term(depth)]
        while self.next == ",":
            self._take()
            terms.append(self.term(depth))
        self._take(closer)
        return tuple(terms)

    def term(self, depth: int) -> Term:
        """Read a lambda, or an operand with any arguments that it is applied to."""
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
        """Read a term in brackets, a box, a constant, a condition or a name."""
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
