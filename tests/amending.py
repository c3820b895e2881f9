"""Changes to a resolved DRS, such as an expert could ask for."""

from random import Random

from tests.helpers import matches
from toolchain.analysis import Analysis
from toolchain.constraints import Constraint
from toolchain.drs import Clause, is_box, is_referent
from toolchain.pipeline import analyze
from toolchain.semantics.amendments.notation import BOX_LABELS
from toolchain.semantics.amendments.tracing import TextAmender
from toolchain.semantics.signature import word_class_of
from toolchain.semantics.wellformed import faults

SENSES = ("dog.n.01", "person.n.01", "time.n.08", "run.v.01", "happy.a.01", "quantity.n.01")
LABELS = ("Agent", "Theme", "Time", "EQU", "TPR", "Sub", "Role", "Name", "Quantity", "Unit", "Of")
CONSTANTS = ('"now"', '"speaker"', '"hearer"', '"3"', '"12:30"', '"?"')


def random_change(analysis: Analysis, rng: Random) -> list[Constraint]:
    """The constraints for one change. Raises `InputError` if it cannot even be written."""
    amender, pick = TextAmender(analysis), rng.choice
    sentence, unit = pick(list(zip(analysis.sentences, analysis.discourse.units, strict=True)))
    names = sorted({name for c in unit.clauses for name in (c.box, *c.arguments)})
    boxes, referents = list(filter(is_box, names)), list(filter(is_referent, names)) or ["x1"]
    all_boxes = sorted({clause.box for clause in analysis.discourse.clauses})
    roles = [c for c in unit.clauses if len(c.arguments) == 2] or unit.clauses
    concepts = [c for c in unit.clauses if word_class_of(c.operator)] or unit.clauses
    word, label = pick(sentence.tokens)[:2], pick([*list(BOX_LABELS)[:10], "NEGATION"])
    one, other = pick(referents), pick([*referents, *referents, *CONSTANTS])
    changes = (
        lambda: amender.add_role(pick(LABELS), *rng.sample([one, other], 2)),
        lambda: amender.add_role("Proposition", one, pick(boxes)),
        lambda: amender.change_role(pick(roles), label=pick(LABELS)),
        lambda: amender.change_role(pick(roles), second=other),
        lambda: amender.change_role(pick(roles), first=one),
        lambda: amender.add_referent(pick(SENSES), word, pick(boxes)),
        lambda: amender.add_concept(pick(SENSES), one),
        lambda: amender.change_concept(pick(concepts), pick(SENSES)),
        lambda: amender.remove(pick(unit.clauses)),
        lambda: amender.move(pick(unit.clauses), pick(boxes)),
        lambda: amender.move(one, pick(boxes)),
        lambda: amender.move(pick(boxes), pick(boxes)),
        lambda: amender.add_box(label, word, pick(boxes), [one][: rng.randrange(2)]),
        lambda: amender.relabel_box(pick(boxes), label),
        lambda: amender.remove_box(pick(boxes)),
        lambda: amender.attach(unit.box, pick(all_boxes)),
    )
    return pick(changes)()


class Mending:
    """A text under the changes that an expert makes to its resolved DRS, one after another."""

    def __init__(self, text: str, *constraints: Constraint) -> None:
        self.text, self.constraints = text, list(constraints)
        self.apply([])

    def apply(self, constraints: list[Constraint]) -> list[Constraint]:
        self.constraints += constraints
        self.analysis = analyze(self.text, self.constraints)
        self.amender, self.clauses = TextAmender(self.analysis), self.analysis.discourse.clauses
        assert not list(faults(self.clauses))
        return constraints

    def word(self, word: str) -> tuple[int, int]:
        return self.text.index(word), self.text.index(word) + len(word)

    def clause(self, operator: str, place: int = 0) -> Clause:
        """A clause by its operator, or by the lemma of its concept."""
        return [c for c in self.clauses if operator in (c.operator, c.operator[:-5])][place]

    def name(self, operator: str, place: int = 0) -> str:
        """The referent of a concept, or the box of an operator."""
        return self.clause(operator, place).arguments[0]

    def has(self, pattern: str) -> bool:
        return matches(self.clauses, pattern)

    def main(self, unit: int = 0) -> str:
        return self.analysis.discourse.units[unit].box
