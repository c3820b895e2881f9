"""Names the parts of a sentence's DRS by their words, since variables change with each analysis."""

from collections import Counter
from collections.abc import Iterator, Sequence

from toolchain.drs import Clause, Span, is_box, is_constant
from toolchain.semantics.amendments.notation import MAIN, Anchor, Slot
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, SUBORDINATING, word_class_of


def anchors_of(clauses: Sequence[Clause], otherwise: Span) -> dict[str, Anchor]:
    """The anchor of each referent and box of an unamended DRS, by name.

    A referent's word is that of its first concept, and a box's that of its operator. One that has
    no word is anchored to `otherwise`.
    """
    anchors, counts = {MAIN_BOX: MAIN}, Counter[tuple[Span, str]]()
    for clause in sorted(clauses, key=lambda clause: not word_class_of(clause.operator)):
        for name in introduced_by(clause):
            if name not in anchors:
                word, sort = clause.spans[0] if clause.spans else otherwise, name[0]
                counts[word, sort] += 1
                number = counts[word, sort]
                anchors[name] = Anchor(word, f"{sort}{number}" if number > 1 else sort)
    return anchors


def introduced_by(clause: Clause) -> tuple[str, ...]:
    """The boxes that a clause opens, or the referent that it declares or gives a concept."""
    box, operator, arguments, _ = clause
    if operator == PRESUPPOSITION:
        return (box,)
    introduces = operator == REFERENT or operator in SUBORDINATING or word_class_of(operator)
    return arguments if introduces else ()


def added_name(anchor: Anchor) -> str:
    """The variable of a referent or a box that an amendment adds. No other has an underscore."""
    sort, _, number = anchor.tag.partition("+")
    return f"{sort}{anchor.word[0]}_{anchor.word[1]}_{number}"


def is_added_name(name: str) -> bool:
    """Whether a variable of a sentence's own DRS is one that `added_name` gave."""
    return "_" in name


def first_slot(operator: str, arguments: Sequence[str], anchors: dict[str, Anchor]) -> Slot:
    """The slot of a concept or a role, if its referent has no other like it."""
    first, *others = (anchors[each] for each in arguments if not is_constant(each))
    if word_class_of(operator):
        return Slot(first, "", 1)
    return Slot(first, others[0] if others else operator, 1)


def parts_of(
    clauses: Sequence[Clause], anchors: dict[str, Anchor]
) -> Iterator[tuple[Slot, Clause]]:
    """Each part of an unamended DRS, under its slot.

    Every box is given in one way, as its operator and its name in the box around it. So a
    presupposition lies within the box of its trigger, and a disjunction is two parts.
    """
    counts = Counter[Slot]()
    for clause in clauses:
        box, operator, arguments, spans = clause
        if operator == PRESUPPOSITION:
            yield Slot(anchors[box]), Clause(arguments[0], operator, (box,), spans)
        elif operator == REFERENT or is_box(arguments[0]):
            for name in arguments:
                yield Slot(anchors[name]), clause._replace(arguments=(name,))
        elif all(map(is_constant, arguments)):
            counts[slot := Slot(MAIN, operator)] += 1
            yield slot._replace(number=counts[slot]), clause
        else:
            counts[slot := first_slot(operator, arguments, anchors)] += 1
            yield slot._replace(number=counts[slot]), clause
