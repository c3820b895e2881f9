"""First-order logic in TPTP's syntax: one axiom for a document.

Every predicate takes a possible world first, which is how modals and attitudes stay first-order.
A discourse relation between asserted units is read as conjunction.
"""

from collections.abc import Iterable, Mapping

import regex

from toolchain.analysis import Analysis
from toolchain.drs import Clause, is_constant
from toolchain.formats.clf import one_line
from toolchain.formats.source import Source
from toolchain.semantics.nesting import Contents, contents_of
from toolchain.semantics.signature import DISJUNCTION, PROPOSITION, RELATIONS


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text as a comment, and its DRS as one formula about the actual world."""
    boxes: dict[str, Contents] = {}
    top = []
    for unit in analysis.discourse.units:
        own, presupposed = contents_of(unit)
        boxes |= own
        top += [*presupposed, unit.box]
    formula = _Translation(boxes).exists(top, "actual")
    return f"% {_printable(one_line(analysis.text, ' '))}\nfof(document, axiom,\n  {formula}).\n"


class _Translation:
    """Translates the boxes of one document into formulas."""

    def __init__(self, boxes: Mapping[str, Contents]) -> None:
        self._boxes = boxes

    def _gathered(self, labels: Iterable[str]) -> tuple[list[str], list[Clause]]:
        """The variables and conditions of some boxes, and of the units that continue them."""
        variables, conditions, waiting = [], [], list(labels)
        for label in waiting:
            contents = self._boxes.get(label, Contents())
            variables += [_term(clause.arguments[0]) for clause in contents.referents]
            waiting += [
                clause.arguments[0]
                for clause in contents.conditions
                if clause.operator in RELATIONS
            ]
            conditions += [
                clause for clause in contents.conditions if clause.operator not in RELATIONS
            ]
        return variables, conditions

    def _all(self, conditions: Iterable[Clause], world: str) -> str:
        """The conjunction of some conditions in a world."""
        conjunction = " & ".join([self._condition(clause, world) for clause in conditions])
        return f"({conjunction or '$true'})"

    def exists(self, labels: Iterable[str], world: str) -> str:
        """The formula that some boxes hold in a world: their referents exist as described."""
        variables, conditions = self._gathered(labels)
        return _quantified("?", variables, self._all(conditions, world))

    def _condition(self, clause: Clause, world: str) -> str:
        """The formula of one condition. A box in another world names that world."""
        _, operator, arguments, _ = clause
        inner, other = arguments[-1:], f"W{arguments[-1][1:]}"
        match operator:
            case "NEGATION":
                return f"~ {self.exists(inner, world)}"
            case "POSSIBILITY":
                return _quantified(
                    "?", [other], f"(accessible({world},{other}) & {self.exists(inner, other)})"
                )
            case "NECESSITY" | "ATTRIBUTION":
                reach = "accessible" if operator == "NECESSITY" else "attributed"
                return _quantified(
                    "!", [other], f"({reach}({world},{other}) => {self.exists(inner, other)})"
                )
            case "CONDITION":
                variables, conditions = self._gathered(inner)
                given = self._all((c for c in conditions if c.operator != "CONSEQUENCE"), world)
                then = self.exists(
                    (c.arguments[0] for c in conditions if c.operator == "CONSEQUENCE"), world
                )
                return _quantified("!", variables, f"({given} => {then})")
            case "CONSEQUENCE":
                return self.exists(inner, world)
            case "EQU" | "NEQ":
                sign = "=" if operator == "EQU" else "!="
                return f"({_term(arguments[0])} {sign} {_term(arguments[1])})"
        if operator == DISJUNCTION:
            return f"({self.exists(arguments[:1], world)} | {self.exists(inner, world)})"
        if operator == PROPOSITION:
            content = f"content({world},{_term(arguments[0])},{other})"
            return _quantified("!", [other], f"({content} => {self.exists(inner, other)})")
        return f"{_atom(operator)}({','.join([world, *map(_term, arguments)])})"


def _quantified(quantifier: str, variables: list[str], body: str) -> str:
    """Bind variables with `?` (some) or `!` (all). With none, the body stands alone."""
    return f"({quantifier} [{','.join(variables)}] : {body})" if variables else body


def _term(argument: str) -> str:
    """Spell an argument as a constant, or else as a variable."""
    return _atom(f"c_{argument[1:-1]}") if is_constant(argument) else argument.upper()


def _atom(name: str) -> str:
    """Spell a name as TPTP allows: `dog.n.01` is `dog_n_01`, and an odd one is quoted."""
    name = regex.sub(r"\.([nvar])\.(?=[0-9]{2}$)", r"_\1_", name[0].lower() + name[1:])
    if regex.fullmatch(r"[a-z][A-Za-z0-9_]*", name):
        return name
    return "'" + _printable(name).replace("\\", "\\\\").replace("'", "\\'") + "'"


def _printable(text: str) -> str:
    """Spell other characters than printable ASCII by their code points, as TPTP has no others."""
    return regex.sub(r"[^ -~]", lambda match: f"U+{ord(match[0]):04X}", text)
