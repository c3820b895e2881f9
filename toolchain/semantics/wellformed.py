"""Whether clauses form a DRS: all in the signature, no free variable, no loop of boxes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter

from toolchain.drs import Clause, is_box, is_constant, is_referent
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, SUBORDINATING, argument_kinds

_SORTS: dict[str, Callable[[str], bool]] = {
    "x": is_referent,
    "b": is_box,
    "c": is_constant,
    "t": lambda argument: not is_box(argument),
}


def faults(clauses: Sequence[Clause], *, resolved: bool = True) -> Iterator[str]:
    """Describe each thing that keeps the clauses from being a DRS.

    In a `resolved` DRS, a referent must be declared in a box that is accessible from where it is
    used. Until then it need only be declared somewhere.
    """
    homes: dict[str, str] = {}
    above: defaultdict[str, set[str]] = defaultdict(set)
    for box, operator, arguments, _ in clauses:
        if not _is_in_signature(operator, arguments):
            yield f"{operator}({', '.join(arguments)}) is not in the signature"
        elif operator == REFERENT and homes.setdefault(arguments[0], box) != box:
            yield f"{arguments[0]} is declared twice"
        elif operator == PRESUPPOSITION:
            above[arguments[0]].add(box)
        elif operator in SUBORDINATING:
            for inner in arguments:
                above[inner].add(box)
    try:
        order = list(TopologicalSorter(above).static_order())
    except CycleError as loop:
        yield f"the boxes {' '.join(loop.args[1])} form a loop"
        return

    # Each box has a bit, and each box's mask has those of all the boxes above it.
    bits = {box: 1 << number for number, box in enumerate(order)}
    masks: dict[str, int] = {}
    for box in order:
        masks[box] = bits[box]
        for parent in above[box]:
            masks[box] |= masks[parent]
    for box, _, arguments, _ in clauses:
        for referent in filter(is_referent, arguments):
            home = homes.get(referent)
            accessible = home == box or masks.get(box, 0) & bits.get(home or "", 0)
            if home is None or (resolved and not accessible):
                yield f"{referent} is free in {box}"


def _is_in_signature(operator: str, arguments: Sequence[str]) -> bool:
    """Whether the operator is known, and has the right number and sorts of arguments."""
    kinds = argument_kinds(operator)
    if not kinds or len(kinds) != len(arguments):
        return False
    return all(_SORTS[kind](argument) for kind, argument in zip(kinds, arguments, strict=True))
