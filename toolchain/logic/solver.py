"""Asks z3 whether some formulas can all be true.

z3 stops after a fixed amount of work and not of time, and each problem has a context of its own. So
an answer depends on neither the machine's load, nor earlier problems, nor other threads.
"""

from collections.abc import Collection, Sequence
from fractions import Fraction

import regex

from toolchain.logic.formulas import ACTUAL, EQUALS, Atom, Compound, Formula, Quantified

WORK = 150_000
"""The limit on one search, in z3's own units."""
WHOLE = "WHOLE"
_ARITHMETIC = {"LES": "<", "LEQ": "<=", WHOLE: "is_int"}
"""The predicates that are left to z3's arithmetic, and need no axioms."""
_NUMBER = regex.compile(r'"-?[0-9]{1,30}(\.[0-9]{1,30})?"')


def number_of(term: str) -> Fraction | None:
    """The value of a constant that is a number.

    >>> number_of('"-2.5"'), number_of('"now"')
    (Fraction(-5, 2), None)
    """
    return Fraction(term[1:-1]) if _NUMBER.fullmatch(term) else None


class _Script:
    """Spells formulas in SMT-LIB. Symbols are numbered, so no word of a text reaches the parser."""

    def __init__(self) -> None:
        self._symbols: dict[tuple[str, int | None], str] = {}
        self.lines = ["(declare-sort U 0)", "(declare-fun value (U) Real)"]

    def _symbol(self, name: str, arity: int | None = None) -> str:
        """The symbol of a predicate, or without an arity of a term. It is declared when new."""
        if (name, arity) not in self._symbols:
            symbol = self._symbols[name, arity] = f"s{len(self._symbols)}"
            if arity is not None:
                self.lines.append(f"(declare-fun {symbol} ({' U' * arity}) Bool)")
            elif name == ACTUAL or name[0] == '"':
                self.lines.append(f"(declare-const {symbol} U)")
                if (number := number_of(name)) is not None:
                    size = f"(/ {abs(number.numerator)}.0 {number.denominator}.0)"
                    signed = f"(- {size})" if number < 0 else size
                    self.lines.append(f"(assert (= (value {symbol}) {signed}))")
        return self._symbols[name, arity]

    def spelled(self, formula: Formula) -> str:
        """A formula as an expression."""
        match formula:
            case Atom(predicate, terms) if predicate in _ARITHMETIC:
                values = " ".join(f"(value {self._symbol(term)})" for term in terms[1:])
                return f"({_ARITHMETIC[predicate]} {values})"
            case Atom(predicate, terms):
                head = "=" if predicate == EQUALS else self._symbol(predicate, len(terms))
                return f"({head} {' '.join(map(self._symbol, terms))})"
            case Compound(connective, ()):
                return "true" if connective == "and" else "false"
            case Compound(connective, parts):
                return f"({connective} {' '.join(map(self.spelled, parts))})"
            case Quantified(quantifier, variables, body):
                bound = " ".join(f"({self._symbol(variable)} U)" for variable in variables)
                return f"({quantifier} ({bound}) {self.spelled(body)})"
        raise TypeError(formula)


class Solver:
    """Holds some formulas, and finds those among them that cannot all be true."""

    def __init__(self, formulas: Sequence[Formula]) -> None:
        import z3  # It takes a while to load, and most commands prove nothing.

        script = _Script()
        assertions = [
            f"(declare-const f{number} Bool) (assert (=> f{number} {script.spelled(formula)}))"
            for number, formula in enumerate(formulas)
        ]
        context = z3.Context()
        self._solver, self._unsatisfiable = z3.SimpleSolver(ctx=context), z3.unsat
        self._solver.set(rlimit=WORK, ctrl_c=False)
        self._solver.from_string("\n".join([*script.lines, *assertions]))
        self._on = [z3.Bool(f"f{number}", context) for number in range(len(formulas))]
        self._off = [z3.Not(switch) for switch in self._on]

    def refute(self, numbers: Collection[int]) -> list[int] | None:
        """Some of the numbered formulas that cannot all be true, or `None` if none are found."""
        switches = [on if n in numbers else self._off[n] for n, on in enumerate(self._on)]
        if self._solver.check(*switches) != self._unsatisfiable:
            return None
        core = {switch.get_id() for switch in self._solver.unsat_core()}
        return [number for number in sorted(numbers) if self._on[number].get_id() in core]

    def least(self, refuted: list[int]) -> list[int]:
        """Leave out of some refuted formulas each that is not needed, the first ones first."""
        for number in list(refuted):
            if number in refuted:
                refuted = self.refute([other for other in refuted if other != number]) or refuted
        return refuted
