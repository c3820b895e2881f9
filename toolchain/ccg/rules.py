"""The rules, under the names that PMB derivations give them. A cost is a negative log score."""

from dataclasses import dataclass
from typing import NamedTuple

from toolchain.ccg.category import (
    BACKWARD,
    FORWARD,
    Atom,
    Category,
    Functor,
    is_modifier,
    is_punctuation,
    parse,
    target,
)
from toolchain.ccg.unification import bind, unify

CONJ = Atom("conj")
CONJUNCTIONS = {CONJ: 0, Atom(","): 3, Atom(";"): 2}
"""What can coordinate, and at what cost."""
_OWNED_NOUN = (parse(r"n\n"), parse("n/pp"))


@dataclass(frozen=True)
class Combinator:
    """Application is composition of degree 0: X/Y with Y, with Y|Z, or with (Y|Z)|W."""

    name: str
    title: str
    symbol: str
    slash: str
    degree: int = 0
    crossed: bool = False
    cost: float = 0

    def __call__(self, left: Category, right: Category) -> Category | None:
        primary, secondary = (left, right) if self.slash == FORWARD else (right, left)
        if not isinstance(primary, Functor) or primary.slash != self.slash:
            return None
        core, passed_on = secondary, []
        for _ in range(self.degree):
            if not isinstance(core, Functor):
                return None
            passed_on.append(core)
            core = core.result
        if passed_on and (passed_on[-1].slash != self.slash) != self.crossed:
            return None
        # English crosses only around verbs, and in "his son in Rome", where "son" seeks an owner.
        if self.crossed and target(core).base != "s" and (primary, secondary) != _OWNED_NOUN:
            return None
        if (bindings := unify(primary.argument, core)) is None:
            return None
        if is_modifier(primary):
            return bind(secondary, bindings.second)
        result = bind(primary.result, bindings.first)
        for stage in reversed(passed_on):
            result = Functor(result, stage.slash, bind(stage.argument, bindings.second))
        return result


COMBINATORS = {
    rule.name: rule
    for rule in (
        Combinator("fa", "forward application", ">", FORWARD),
        Combinator("ba", "backward application", "<", BACKWARD),
        Combinator("fc", "forward composition", ">B", FORWARD, 1, cost=0.5),
        Combinator("bc", "backward composition", "<B", BACKWARD, 1, cost=3),
        Combinator("fxc", "forward crossed composition", ">B×", FORWARD, 1, True, cost=4),
        Combinator("bxc", "backward crossed composition", "<B×", BACKWARD, 1, True, cost=0.5),
        Combinator("gfc", "generalised forward composition", ">B²", FORWARD, 2, cost=3),
        Combinator("gbc", "generalised backward composition", "<B²", BACKWARD, 2, cost=5),
        Combinator("gfxc", "generalised forward crossed composition", ">B²×", FORWARD, 2, True, 6),
        Combinator(
            "gbxc", "generalised backward crossed composition", "<B²×", BACKWARD, 2, True, 1
        ),
    )
}


@dataclass(frozen=True)
class UnaryRule:
    """A rule with one child: type raising, or a change of category."""

    source: Category
    result: Category
    cost: float
    raises: bool = False


def _unary(table: str, *, raises: bool) -> list[UnaryRule]:
    """Read a table of sources, results and costs."""
    rows = (line.partition("#")[0].split() for line in table.strip().splitlines())
    return [
        UnaryRule(parse(source), parse(result), float(cost), raises)
        for source, result, cost in rows
    ]


TYPE_RAISING = _unary(
    r"""
    np          s:X/(s:X\np)                    1.5  # the air we breathe
    np          (s:X\np)\((s:X\np)/np)          4    # gave Al tea and Bo milk
    pp          (s:X\np)\((s:X\np)/pp)          4
    """,
    raises=True,
)

TYPE_CHANGING = _unary(
    r"""
    n           np                              0    # grapes
    s:pss\np    n\n                             1.5  # a vine trained on a wall
    s:ng\np     n\n                             1.5  # grapes hanging from it
    s:adj\np    n\n                             3    # a jug full of water
    s:to\np     n\n                             2    # a way to reach them
    s:dcl/np    n\n                             1.5  # the air we breathe
    s:dcl       n\n                             6    # the day he left
    s:pss\np    np\np                           2.5  # Aesop, born a slave
    s:ng\np     np\np                           3
    s:adj\np    np\np                           4
    s:to\np     np\np                           4    # something to eat
    s:dcl/np    np\np                           3    # everything he had
    (s:to\np)/np  np\np                         4
    (s:to\np)/np  n\n                           3    # a book to read
    s:to\np     (s\np)\(s\np)                   2    # jumped to reach them
    s:ng\np     (s\np)\(s\np)                   2    # left, grumbling
    s:pss\np    (s\np)\(s\np)                   4
    s:adj\np    (s\np)\(s\np)                   5    # went home hungry
    s:ng\np     s/s                             3    # seeing this, he ran
    s:pss\np    s/s                             3
    s:to\np     s/s                             3.5
    s:adj\np    s/s                             5
    s:ng\np     np                              4    # swimming is fun
    s:to\np     np                              6    # to err is human
    s:ng\np     (s\np)/(s\np)                   4    # the fox, seeing this, ran
    s:dcl       s\s                             7    # two clauses side by side
    s:dcl/s:dcl s\s                             1    # it is late, she told them
    (s\np)\(s\np)  ((s:dcl\s:dcl)\np)\((s:dcl\s:dcl)\np)  1  # it is late, she said on Monday
    (s\np)\(s\np)  (s:dcl\s:dcl)\(s:dcl\s:dcl)            1  # it is late, said Tom quietly
    s:dcl/s:dcl (s\np)/(s\np)                   2    # the public, he has said, proved it
    s:b\np      s:dcl                           8    # hurry, or we shall be late
    np          s:intj                          6    # "Nonsense!" said Tom
    """,
    raises=False,
)

UNARY_RULES = TYPE_RAISING + TYPE_CHANGING

# What a whole sentence may be, and at what cost.
ROOTS = {
    parse(category): cost
    for category, cost in {
        "s:dcl": 0, "s:q": 0, "s:wq": 0, "s:intj": 0, r"s:b\np": 1, "np": 2, "s": 2,
        "s:em": 7, "s:qem": 5, "pp": 6, r"s:dcl\np": 7,
        r"s:adj\np": 5, r"s:ng\np": 6, r"s:pss\np": 6,
    }.items()
}  # fmt: skip


class Label(NamedTuple):
    """How a rule is shown."""

    title: str
    symbol: str


RULE_LABELS = {name: Label(rule.title, rule.symbol) for name, rule in COMBINATORS.items()} | {
    "conj": Label("coordination", "&"),
    "rp": Label("right punctuation", "rp"),
    "lp": Label("left punctuation", "lp"),
    "lx": Label("type changing", "lx"),
    "ftr": Label("forward type raising", ">T"),
    "btr": Label("backward type raising", "<T"),
}


def unary_name(rule: UnaryRule) -> str:
    """The PMB's name for a rule with one child."""
    if not rule.raises:
        return "lx"
    return "ftr" if isinstance(rule.result, Functor) and rule.result.slash == FORWARD else "btr"


def can_coordinate(category: Category) -> bool:
    return category != CONJ and not is_punctuation(category)


def licenses(rule: str, result: Category, children: list[Category]) -> bool:
    """Whether a step of a derivation is an instance of the rule that it names."""
    match rule, children:
        case "lx" | "ftr" | "btr", [child]:
            fitting = (r for r in UNARY_RULES if unary_name(r) == rule and r.result == result)
            return any(applies(unary, child) for unary in fitting)
        case "conj", [left, right]:
            return (
                left in CONJUNCTIONS
                and can_coordinate(right)
                and result == Functor(right, BACKWARD, right)
            )
        case "rp", [left, right]:
            return is_punctuation(right) and result == left
        case "lp", [left, right]:
            return is_punctuation(left) and result == right
        case _, [left, right] if rule in COMBINATORS:
            return COMBINATORS[rule](left, right) == result
    return False


def applies(rule: UnaryRule, category: Category) -> bool:
    """Whether a unary rule takes this category.

    An open `s` is not enough: only a clause that is known to be passive is a reduced passive.
    """
    bindings = unify(rule.source, category)
    return bindings is not None and not bindings.second
