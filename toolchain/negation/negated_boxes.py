"""A negation as the graph has it: the word behind a negated box, and the phrases in it."""

from collections import defaultdict
from collections.abc import Iterator

from toolchain.analysis import Sentence
from toolchain.drg.builder import aligned_graph
from toolchain.drg.realisation import Realiser
from toolchain.drs import Clause, is_box, is_referent
from toolchain.semantics.composition.flattening import MAIN_BOX
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, RELATIONS, ROLES, word_class_of

_MODAL = ("POSSIBILITY", "NECESSITY", "CONDITION", "CONSEQUENCE")


class NegatedBoxes:
    """Answers questions about the negated boxes of one sentence, in token indices.

    The graph is of the unresolved DRS, or an antecedent would land in its pronoun's scope.
    """

    def __init__(self, sentence: Sentence) -> None:
        assert sentence.drs is not None
        self._sentence, self._clauses = sentence, sentence.drs.clauses
        self._realiser = Realiser(aligned_graph(self._clauses, [(sentence, MAIN_BOX)]))
        self._index = {token.start: index for index, token in enumerate(sentence.tokens)}
        self._contents: defaultdict[str, list[Clause]] = defaultdict(list)
        for clause in self._clauses:
            self._contents[clause.box].append(clause)
        self._homes = {c.arguments[0]: c.box for c in self._clauses if c.operator == REFERENT}
        self._presupposed = {c.box for c in self._clauses if c.operator == PRESUPPOSITION}

    def by_token(self) -> dict[int, str]:
        """The negated box of each word that gives one. "Every" gives two, and negates nothing."""
        boxes = defaultdict(list)
        for clause in self._clauses:
            if clause.operator == "NEGATION":
                first, end = self._sentence.token_range(*clause.spans[0])
                for index in range(first, end):
                    boxes[index].append(clause)
        return {
            index: own[0].arguments[0]
            for index, own in boxes.items()
            if not any(clause.box == own[0].arguments[0] for clause in own)
        }

    def _within(self, box: str) -> list[str]:
        """A box with the boxes inside it, but not the discourse units that merely follow."""
        boxes = [box]
        for current in boxes:
            for clause in self._contents[current]:
                if clause.operator not in RELATIONS and clause.operator != PRESUPPOSITION:
                    boxes += [a for a in clause.arguments if is_box(a) and a not in boxes]
        return boxes

    def scope(self, box: str) -> set[int]:
        """The tokens of the box's referents' phrases, and of those that they give a role to."""
        boxes = self._within(box)
        conditions = [clause for inner in boxes for clause in self._contents[inner]]
        inside = {c.arguments[0] for c in conditions if c.operator == REFERENT}
        takers = {
            a for c in conditions if c.operator in ROLES for a in c.arguments if is_referent(a)
        }

        def wanted(node: str) -> bool:
            """Leave out the phrase of an event or a state that is outside the negation."""
            referent = node.partition(".")[0]
            return (
                is_box(node)
                or referent[0] not in "es"
                or self._homes[referent] in (*boxes, *self._presupposed)
            )

        def of_taker(node: str) -> bool:
            """A role's taker keeps its adjectives, but not a relative clause from outside."""
            return wanted(node) or node[0] == "s"

        words = [word for referent in inside for word in self._realiser.words(referent, wanted)]
        words += [
            word
            for taker in takers - inside
            if taker[0] == "x"
            for word in self._realiser.words(taker, of_taker)
        ]
        return {self._index[word.span[0]] for word in words if word.span}

    def predicates(self, box: str) -> Iterator[tuple[int, Clause]]:
        """The concepts of the box itself, each with its last token."""
        for clause in self._contents[box]:
            if word_class_of(clause.operator) and clause.operator != "time.n.08":
                yield self._sentence.token_range(*clause.spans[0])[1] - 1, clause

    def is_factual(self, box: str) -> bool:
        """Whether no modal or conditional is over the box, or directly in it."""
        outer = {
            a: c
            for c in self._clauses
            if c.operator != PRESUPPOSITION
            for a in c.arguments
            if is_box(a)
        }
        if any(clause.operator in _MODAL for clause in self._contents[box]):
            return False
        while box in outer:
            if outer[box].operator in _MODAL:
                return False
            box = outer[box].box
        return True
