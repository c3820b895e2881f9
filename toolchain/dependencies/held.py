"""Decides which corrected heads and relations can hold together in one tree."""

from collections.abc import Sequence
from dataclasses import dataclass

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint, Unmet
from toolchain.dependencies.relations import is_root_relation, without_subtype
from toolchain.dependencies.trees import ROOT, Forest, head_indices

_LIKELY_ROOTS = ("ccomp", "parataxis", "advcl", "conj", "xcomp", "csubj", "acl", "appos")
"""The relations of the words that would best take over from a root, best first."""

_NO_SUCH_HEAD = "Its head is not a token of this sentence now. It applies again when it is."
_OWN_HEAD = "A word cannot be its own head."
_CYCLE = "With heads that were chosen later, this word would depend on itself."
_NO_ROOT = "Some word must be the root, and later corrections leave that to this one."


@dataclass(frozen=True)
class Held:
    """The head and the relation that each word must have, or `None`. Some tree has them all."""

    heads: Sequence[int | None]
    relations: Sequence[str | None]

    def possible_roots(self) -> list[int]:
        """The words that may be the root."""
        if ROOT in self.heads:
            return [self.heads.index(ROOT)]
        pairs = enumerate(zip(self.heads, self.relations, strict=True))
        return [word for word, (head, relation) in pairs if head is None and relation is None]


def held_in(sentence: Sentence, constraints: Sequence[Constraint]) -> tuple[Held, list[Unmet]]:
    """What the constraints on heads and relations demand, and those of them that cannot hold.

    Where two clash, the later one wins.
    """
    if not constraints:
        nothing = [None] * len(sentence.tokens)
        return Held(nothing, nothing), []
    sifted = _Sieve(sentence, constraints)
    if sifted.held.possible_roots():
        return sifted.held, sifted.unmet
    yielding = sifted.in_the_way_of_a_root()
    sifted = _Sieve(sentence, [each for each in constraints if each not in yielding])
    return sifted.held, sifted.unmet + [Unmet(each, "unsatisfiable", _NO_ROOT) for each in yielding]


class _Sieve:
    """Takes constraints from the latest to the earliest, and keeps each that fits those before."""

    def __init__(self, sentence: Sentence, constraints: Sequence[Constraint]) -> None:
        self._tokens, self._constraints = sentence.tokens, constraints
        self._forest = Forest(len(self._tokens))
        self._relations: list[str | None] = [None] * len(self._tokens)
        self._ranks: dict[tuple[str, int], int] = {}
        """The position of each constraint that is kept, by its layer and its word."""
        self._displaced: set[int] = set()
        """The words whose heads would have closed a cycle."""
        self.unmet: list[Unmet] = []

        indices = head_indices(self._tokens)
        word_at = {token.start: word for word, token in enumerate(self._tokens)}
        for rank, constraint in reversed(list(enumerate(constraints))):
            word = word_at[constraint.start]
            if constraint.layer == "deprel":
                clash = self._add_relation(word, constraint.value)
            elif constraint.value in indices:
                clash = self._add_head(word, indices[constraint.value])
            else:
                self.unmet.append(Unmet(constraint, "unmatched", _NO_SUCH_HEAD))
                continue
            if clash:
                self.unmet.append(Unmet(constraint, "unsatisfiable", clash))
            else:
                self._ranks[constraint.layer, word] = rank
        self.held = Held(self._forest.heads, self._relations)

    def _add_head(self, word: int, head: int) -> str | None:
        """Keep a word's head, or else say why it cannot be kept."""
        relation = self._relations[word]
        if head == word:
            return _OWN_HEAD
        if relation and is_root_relation(relation) != (head == ROOT):
            return f"It does not fit the relation {relation}, which was chosen later."
        if head == ROOT:
            return self._add_root(word)
        if not self._forest.attach(word, head):
            self._displaced.add(word)
            return _CYCLE
        return None

    def _add_relation(self, word: int, relation: str) -> str | None:
        """Keep a word's relation, or else say why it cannot be kept."""
        head = self._forest.heads[word]
        if head is not None and is_root_relation(relation) != (head == ROOT):
            return "It does not fit the head that was chosen later."
        if is_root_relation(relation) and (clash := self._add_root(word)):
            return clash
        self._relations[word] = relation
        return None

    def _add_root(self, word: int) -> str | None:
        """Make a word the root, or else say why it cannot be."""
        self._forest.attach(word, ROOT)
        root = self._forest.root
        if root is None or root == word:
            return None
        return f"A sentence has one root, and “{self._tokens[root].form[:40]}” was chosen later."

    def in_the_way_of_a_root(self) -> list[Constraint]:
        """The constraints to give up when every word without a head has a relation that needs one.

        One of those words loses its relation, unless a dependent of it has only earlier
        constraints, and can take over. A word that a later head has displaced keeps no such claim,
        as its relation was about the arc that it has lost.
        """
        ranks, heads = self._ranks, self._forest.heads
        top = min(
            self._forest.unattached(),
            key=lambda word: (word not in self._displaced, ranks["deprel", word]),
        )
        rank = ranks["deprel", top]
        dependents = {
            word: [ranks[key] for key in (("head", word), ("deprel", word)) if key in ranks]
            for word, head in enumerate(heads)
            if head == top
        }
        heirs = [word for word, own in dependents.items() if max(own) < rank]
        if not heirs or (top in self._displaced and len(heirs) < len(dependents)):
            return [self._constraints[rank]]
        return [self._constraints[each] for each in dependents[min(heirs, key=self._as_root)]]

    def _as_root(self, word: int) -> int:
        """How unlikely a word is to be the root, to judge by its relation."""
        relation = without_subtype(self._relations[word] or "")
        return _LIKELY_ROOTS.index(relation) if relation in _LIKELY_ROOTS else len(_LIKELY_ROOTS)
