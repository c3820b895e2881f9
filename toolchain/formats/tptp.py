"""First-order logic in TPTP's syntax: one axiom for what a document asserts and presupposes."""

import regex

from toolchain.analysis import Analysis
from toolchain.drs import is_constant
from toolchain.formats.clf import one_line
from toolchain.formats.source import Source
from toolchain.logic.formulas import ACTUAL, EQUALS, Atom, Compound, Formula, Quantified
from toolchain.logic.translation import Commitment, closed, translate

_SIGNS = {"and": " & ", "or": " | ", "=>": " => ", "exists": "?", "forall": "!"}


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text as a comment, and its DRS as one formula about the actual world."""
    formula = _spelled(closed(translate(Commitment.of(analysis.discourse).box)))
    return f"% {_printable(one_line(analysis.text, ' '))}\nfof(document, axiom,\n  {formula}).\n"


def _spelled(formula: Formula) -> str:
    """Spell a formula, with brackets around every part that has a connective."""
    match formula:
        case Atom(predicate, terms) if predicate == EQUALS:
            return f"({' = '.join(map(_term, terms))})"
        case Atom(predicate, terms):
            return f"{_atom(predicate)}({','.join(map(_term, terms))})"
        case Compound("not", (part,)):
            return f"~ {_spelled(part)}"
        case Compound(_, (part,)):
            return _spelled(part)
        case Compound(connective, parts):
            return f"({_SIGNS[connective].join(map(_spelled, parts)) or '$true'})"
        case Quantified(quantifier, variables, body):
            return f"({_SIGNS[quantifier]} [{','.join(map(_term, variables))}] : {_spelled(body)})"
    raise TypeError(formula)


def _term(term: str) -> str:
    """Spell a term as a constant, or else as a variable."""
    if is_constant(term):
        return _atom(f"c_{term[1:-1]}")
    return term if term == ACTUAL else term.upper()


def _atom(name: str) -> str:
    """Spell a name as TPTP allows: `dog.n.01` is `dog_n_01`, and an odd one is quoted."""
    name = regex.sub(r"\.([nvar])\.(?=[0-9]{2}$)", r"_\1_", name[0].lower() + name[1:])
    if regex.fullmatch(r"[a-z][A-Za-z0-9_]*", name):
        return name
    return "'" + _printable(name).replace("\\", "\\\\").replace("'", "\\'") + "'"


def _printable(text: str) -> str:
    """Spell other characters than printable ASCII by their code points, as TPTP has no others."""
    return regex.sub(r"[^ -~]", lambda match: f"U+{ord(match[0]):04X}", text)
