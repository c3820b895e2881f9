"""Takes out of a sentence's resolved clauses what they say twice, as the PMB does."""

from collections import defaultdict
from collections.abc import Sequence

from toolchain.drs import Clause
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, SUBORDINATING

_TIME, _NOW = "time.n.08", '"now"'


def without_implied_links(clauses: Sequence[Clause]) -> list[Clause]:
    """Leave out each link to a presupposition that is also reached through another.

    In "Tom stirs his tea", the stirring presupposes the tea, and the tea presupposes Tom.
    """
    users: defaultdict[str, set[str]] = defaultdict(set)
    for clause in clauses:
        if clause.operator == PRESUPPOSITION:
            users[clause.box].add(clause.arguments[0])

    def is_implied(box: str, user: str) -> bool:
        return any(user in users.get(other, ()) for other in users[box] - {box, user})

    return [
        clause
        for clause in clauses
        if clause.operator != PRESUPPOSITION or not is_implied(clause.box, clause.arguments[0])
    ]


def with_one_present(clauses: Sequence[Clause]) -> tuple[list[Clause], dict[str, str]]:
    """Let present tenses share a time, where the first is accessible. They all equal now.

    Past tenses keep their own, since two past events need not be at one time. The time that takes
    the place of each is given too.
    """
    present = {c.arguments[0] for c in clauses if c.operator == "EQU" and c.arguments[1] == _NOW}
    homes = {c.arguments[0]: c.box for c in clauses if c.operator == REFERENT}
    for box, operator, arguments, _ in clauses:
        is_own = operator in (REFERENT, _TIME) or (operator, arguments[-1]) == ("EQU", _NOW)
        if operator != "Time" and not (is_own and homes.get(arguments[0]) == box):
            present.difference_update(arguments)
    if len(present) < 2:
        return list(clauses), {}
    parents = {b: c.box for c in clauses if c.operator in SUBORDINATING for b in c.arguments}
    firsts = {homes[time]: time for time in reversed(homes) if time in present}
    shared = {time: time for time in present}
    for time in present:
        outer: str | None = homes[time]
        while outer:
            shared[time], outer = firsts.get(outer, shared[time]), parents.get(outer)
    return [
        clause._replace(
            box=homes[shared[clause.arguments[0]]] if clause.arguments[0] in shared else clause.box,
            arguments=tuple(shared.get(each, each) for each in clause.arguments),
        )
        for clause in clauses
    ], shared
