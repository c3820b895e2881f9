"""What an expert might do about one difference from the gold, likeliest first.

Each attempt is one action of the page: an amendment, or a choice of antecedent.
"""

from collections.abc import Callable, Iterator
from functools import partial

from toolchain.constraints import Constraint
from toolchain.drs import Clause, Span, is_constant
from toolchain.evaluation.expert.drafts import Draft, Origin
from toolchain.evaluation.smatch import Triple
from toolchain.formats.sbn.reader import BOX, MEMBER
from toolchain.formats.sbn.vocabulary import CONVERSES, RELATIONS
from toolchain.layers.declarations import ANTECEDENT
from toolchain.semantics.amendments.amender import SentenceAmender
from toolchain.semantics.amendments.tracing import TextAmender
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.signature import (
    NO_ANTECEDENT,
    PRESUPPOSITION,
    PROPOSITION,
    REFERENT,
    word_class_of,
)

Attempt = Callable[[], list[Constraint]]
"""Gives its constraints, or raises `InputError` where the page would refuse."""

_ANAPHORIC = ("ANA", "EQU")


class Attempts:
    """The attempts on one draft."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._gold = draft, draft.gold
        self._meanings = [sentence.drs for sentence in draft.analysis.sentences if sentence.drs]

    def _ours(self, gold_node: str) -> Origin | None:
        return self._draft.origins.get(self._draft.nodes.get(gold_node, ""))

    def _amender(self, origin: Origin) -> SentenceAmender:
        return SentenceAmender(self._meanings[origin.sentence])

    def _clauses(self, origin: Origin) -> list[Clause]:
        """The clauses that have a referent or a box as an argument."""
        clauses = self._meanings[origin.sentence].clauses
        return [clause for clause in clauses if origin.name in clause.arguments]

    def to_supply(self, triple: Triple) -> Iterator[Attempt]:
        """The attempts at a gold triple that the draft lacks."""
        source, label, goal = triple
        first, second = self._ours(source), self._ours(goal or "")
        if label == BOX:
            yield from self._new_box(source)
        elif goal is None and " " not in label:
            yield from self._concept(source, first)
        elif first and goal is None:
            yield from self._constant(source, first, label)
        elif first and second and label == MEMBER:
            if first.sentence == second.sentence and first.name and second.name:
                yield partial(self._amender(first).move, second.name, first.name)
        elif first and second and label in RELATIONS:
            yield from self._relation(first, label, second)
        elif first and second:
            yield from self._role(first, label, second)

    def _near(self, gold_node: str) -> list[Origin]:
        """Our concepts that stand for the gold's nearest to this one, those in its box first."""
        homes = {goal: box for box, label, goal in self._gold.edges if label == MEMBER}

        def distance(other: str) -> tuple[bool, int]:
            return homes[other] != homes[gold_node], abs(int(other[1:]) - int(gold_node[1:]))

        return [origin for other in sorted(homes, key=distance) if (origin := self._ours(other))]

    def _concept(self, gold_node: str, ours: Origin | None) -> Iterator[Attempt]:
        sense = self._gold.labels[gold_node]
        if ours:
            for clause in (c for c in self._clauses(ours) if word_class_of(c.operator)):
                yield partial(self._amender(ours).change_concept, clause, sense)
            return
        home = next(box for box, _, goal in self._gold.edges if goal == gold_node and box[0] == "b")
        for neighbour in self._near(gold_node)[:1]:
            box = self._ours(home)
            name = box.name if box and box.sentence == neighbour.sentence else MAIN_BOX
            yield partial(self._amender(neighbour).add_referent, sense, neighbour.word, name)

    def _new_box(self, gold_box: str) -> Iterator[Attempt]:
        """Open a box in the one that the gold has around it.

        One of ours may stand for the gold's inner box instead. It then gets that as a new box.
        """
        for outer, label, inner in self._gold.edges:
            parent = self._ours(outer if inner == gold_box else inner)
            if parent and label != MEMBER and gold_box in (outer, inner):
                yield from self._box_within(parent, label, inner)

    def _box_within(self, parent: Origin, label: str, gold_box: str) -> Iterator[Attempt]:
        """Open a box with the concepts that the gold has in it, or failing that, an empty one."""
        inside = [self._ours(goal) for box, _, goal in self._gold.edges if box == gold_box]
        for sentence in dict.fromkeys(each.sentence for each in (parent, *inside) if each):
            own = [each for each in inside if each and each.name and each.sentence == sentence]
            word = own[0].word if own else self._meanings[sentence].anchor
            around = parent.name if parent.sentence == sentence else MAIN_BOX
            place = (label, word, around)
            if label == PROPOSITION:
                place = ("ATTRIBUTION", word, self._home(parent))
            add = partial(SentenceAmender(self._meanings[sentence]).add_box, *place)
            yield partial(add, list(dict.fromkeys(each.name for each in own)))
            yield add

    def _home(self, referent: Origin) -> str:
        return next((c.box for c in self._clauses(referent) if c.operator == REFERENT), MAIN_BOX)

    def _constant(self, gold_node: str, ours: Origin, label: str) -> Iterator[Attempt]:
        role, _, value = label.partition(" ")
        constant = '"' + value.replace(" ", "~") + '"'
        amender = self._amender(ours)
        for clause in self._clauses(ours):
            if is_constant(clause.arguments[-1]) and clause.arguments[0] == ours.name:
                yield partial(amender.change_role, clause, role, second=constant)
        yield partial(amender.add_role, role, ours.name, constant)
        if role in CONVERSES:
            yield partial(amender.add_role, CONVERSES[role], constant, ours.name)

    def _relation(self, outer: Origin, label: str, inner: Origin) -> Iterator[Attempt]:
        if inner.name == MAIN_BOX:
            text = TextAmender(self._draft.analysis)
            box = text.resolved_name(inner.sentence, MAIN_BOX)
            yield partial(text.relabel_box, box, label)
            if outer.name:
                yield lambda: text.attach(box, text.resolved_name(outer.sentence, outer.name))
        elif inner.name:
            yield partial(self._amender(inner).relabel_box, inner.name, label)
            if outer.sentence == inner.sentence and outer.name:
                yield partial(self._amender(inner).move, inner.name, outer.name)

    def _role(self, first: Origin, label: str, second: Origin) -> Iterator[Attempt]:
        if label in _ANAPHORIC and second.word < first.word:
            yield partial(_antecedent, first.word, "{}:{}".format(*second.word))
        if first.sentence != second.sentence or not (first.name and second.name):
            return
        amender, pair = self._amender(first), (first.name, second.name)
        for clause in dict.fromkeys([*self._clauses(first), *self._clauses(second)]):
            between = set(clause.arguments) == set(pair)
            if between or clause.operator in (label, CONVERSES.get(label)):
                yield partial(amender.change_role, clause, label, *pair)
        yield partial(amender.add_role, label, *pair)
        if label in CONVERSES:
            yield partial(amender.add_role, CONVERSES[label], *reversed(pair))

    def to_remove(self, triple: Triple) -> Iterator[Attempt]:
        """The attempts at one of our triples that the gold lacks."""
        source, label, goal = triple
        first, second = self._draft.origins[source], self._draft.origins.get(goal or "")
        amender, clauses = self._amender(first), self._clauses(first)
        if label == BOX:
            if first.name and first.name != MAIN_BOX:
                yield partial(amender.remove_box, first.name)
        elif second:
            if label in _ANAPHORIC:
                yield partial(_antecedent, first.word, NO_ANTECEDENT)
            for clause in clauses if second.sentence == first.sentence else ():
                if second.name in clause.arguments and clause.operator != PRESUPPOSITION:
                    yield partial(amender.remove, clause)
        elif " " in label:
            for clause in (c for c in clauses if any(map(is_constant, c.arguments))):
                yield partial(amender.remove, clause)
        elif source not in self._draft.mapping:
            for clause in (c for c in clauses if c.operator == REFERENT):
                yield partial(amender.remove, clause)


def _antecedent(anaphor: Span, value: str) -> list[Constraint]:
    return [Constraint(ANTECEDENT.name, *anaphor, value)]
