"""Axioms about time, amounts, names, comparison and possibility."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations, product

import regex

from toolchain.logic.boxes import Box
from toolchain.logic.formulas import (
    ACTUAL,
    EQUALS,
    Atom,
    Axiom,
    Formula,
    atom,
    conjunction,
    disjunction,
    exists,
    free_variables,
    negation,
    predicates,
    rule,
)
from toolchain.logic.lexical_axioms import quoted
from toolchain.logic.normal_form.adjectives import FOR, MORE
from toolchain.logic.normal_form.meanings import quoted_name, words_of
from toolchain.logic.normal_form.roles import SUBJECT
from toolchain.logic.normal_form.times import tenses_of
from toolchain.logic.tables import table
from toolchain.logic.translation import ACCESSIBLE

_CONDITION = regex.compile(r"(\S+)\((\S+)\)")


@cache
def _tabled() -> list[tuple[set[str], Axiom]]:
    """Each rule of the table, after the predicates that it needs."""
    return [
        (predicates(formula) - {EQUALS}, Axiom(statement, formula))
        for statement, words in table("axioms").items()
        for written in " ".join(words).split(";")
        for formula in _rules(written)
    ]


def _rules(written: str) -> Iterator[Formula]:
    """Yield a rule of the table once for each choice among its alternatives."""
    choices = list(dict.fromkeys(name for name, _ in _CONDITION.findall(written)))
    for names in product(*(choice.split("|") for choice in choices)):
        chosen = dict(zip(choices, names, strict=True))
        given, then = (
            [_atom(chosen[name], terms.split(",")) for name, terms in _CONDITION.findall(side)]
            for side in written.split("=>")
        )
        known = free_variables(conjunction(given))
        new = [each for each in free_variables(conjunction(then)) if each not in known]
        yield rule(given, exists(new, conjunction(then)) if then else disjunction([]))


def _atom(name: str, terms: list[str]) -> Atom:
    if name == "EQU":
        return atom(EQUALS, *terms)
    return atom(f"{name}.00" if "." in name else name, "w", *terms)


def tabled_axioms(vocabulary: set[str]) -> list[Axiom]:
    """The rules of the table that speak only of some predicates."""
    return [axiom for needed, axiom in _tabled() if needed <= vocabulary]


def comparison_axioms(vocabulary: set[str]) -> Iterator[Axiom]:
    """Yield, for each comparative, that it orders things and that the plain adjective follows."""
    for more in sorted(each for each in vocabulary if each.startswith(MORE)):
        plain = more.removeprefix(MORE)
        xy, yx, xz, zy = (atom(more, "w", *pair, "t") for pair in ("xy", "yx", "xz", "zy"))
        ordered = conjunction([rule([xy], negation(yx)), rule([xy], disjunction([xz, zy]))])
        yield Axiom(f"Things stand in one order by how {quoted(plain)} they are.", ordered)
        one, other = (
            [atom(plain, "w", s), atom(SUBJECT, "w", s, x), atom("Time", "w", s, "t")]
            for s, x in ("sy", "rx")
        )
        statement = f"What is at least as {quoted(plain)} as something {quoted(plain)} is so too."
        yield Axiom(statement, rule([*one, negation(yx)], exists(["r"], conjunction(other))))
        if FOR in vocabulary:
            one, other = [*one, atom(FOR, "w", "s", "c")], [*other, atom(FOR, "w", "r", "c")]
            yield Axiom(statement, rule([*one, negation(yx)], exists(["r"], conjunction(other))))


def name_axioms(kinds: Mapping[str, list[str]], premise: Box) -> Iterator[Axiom]:
    """Yield what each name's bearer is, and which names have one bearer and which have two."""
    words = {name: words_of(name) for name in kinds}
    said = {name: quoted_name(name) for name in kinds}
    short = set()
    for name, own in words.items():
        fuller = [other for other, w in words.items() if w[1:] and own in (w[:1], w[-1:], w[1:])]
        if fuller:
            short.add(name)
        if len(fuller) == 1:
            yield Axiom(f"{said[name]} is {said[fuller[0]]}.", atom(EQUALS, name, fuller[0]))
    full = [name for name in kinds if name not in short]
    for name in full:
        for kind in kinds[name]:
            yield Axiom(f"{said[name]} is taken for a {quoted(kind)}.", atom(kind, ACTUAL, name))
    # The premise may say that Cicero is Tully.
    equations = [set(fact.terms) for fact in premise.all_facts() if fact.operator == "EQU"]
    aliases = {name for pair in equations if pair <= kinds.keys() for name in pair}
    for first, second in combinations(full, 2):
        if not {first, second} <= aliases:
            differ = negation(atom(EQUALS, first, second))
            yield Axiom(f"{said[first]} is not {said[second]}.", differ)


def modal_axioms(*texts: Box) -> Iterator[Axiom]:
    """Yield how the possible worlds stand to the actual one. What must be done may not be."""
    operators = {scope.operator for text in texts for box in text.walk() for scope in box.scopes}
    tenses = {each for text in texts for each in tenses_of(text.all_facts()) or ['"now"']}
    if "NECESSITY" in operators:
        yield Axiom("What is necessary is possible.", exists(["w"], atom(ACCESSIBLE, ACTUAL, "w")))
    elif "POSSIBILITY" in operators and len(tenses) == 1:
        yield Axiom("What is the case is possible.", atom(ACCESSIBLE, ACTUAL, ACTUAL))
