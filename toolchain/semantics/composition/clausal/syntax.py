"""The dependency tree of a sentence's lexical units."""

from collections import defaultdict
from collections.abc import Sequence

from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import LexicalUnit

SUBJECTS = ("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "csubj:pass")
RELATIVE_CLAUSES = ("acl:relcl", "advcl:relcl")
RELATIVE_PRONOUNS = ("who", "whom", "which", "that")


class Syntax:
    """Looks up heads and dependents. Words are known by their indices."""

    def __init__(self, words: Sequence[LexicalUnit]) -> None:
        self.words = words
        self._dependents: defaultdict[int | None, list[int]] = defaultdict(list)
        for index, word in enumerate(words):
            self._dependents[word.head].append(index)

    def head(self, index: int) -> int | None:
        """A word's head; `None` for the root."""
        head = self.words[index].head
        return head if head is not None and head >= 0 else None

    def dependents(self, index: int, *relations: str) -> list[int]:
        """A word's dependents by these relations, or by any if none is named."""
        own = self._dependents.get(index, [])
        return [each for each in own if not relations or self.words[each].deprel in relations]

    def dependent(self, index: int, *relations: str) -> int | None:
        """A word's dependent by the first of these relations that it has."""
        return next((each for name in relations for each in self.dependents(index, name)), None)

    def heads(self, node: Tree) -> list[int]:
        """The words of a constituent whose heads are outside it."""
        inside = range(node.first, node.end)
        return [index for index in inside if self.words[index].head not in inside]

    def markers(self, index: int) -> set[str]:
        """The words that introduce a clause or a phrase: "to", "after", "because"."""
        return {self.words[each].form for each in self.dependents(index, "mark", "case")}

    def above(self, index: int) -> list[int]:
        """A word and its ancestors, from the word up."""
        chain = [index]
        while (head := self.head(chain[-1])) is not None and head not in chain:
            chain.append(head)
        return chain

    def relative_clause(self, index: int) -> int | None:
        """The head of the nearest relative clause that a word is in."""
        clauses = (i for i in self.above(index) if self.words[i].deprel in RELATIVE_CLAUSES)
        return next(clauses, None)

    def escapes_negation(self, verb: int) -> bool:
        """Whether a participle is set off from a denied clause: "did not answer, fearing it"."""
        word, head = self.words[verb], self.head(verb)
        if head is None or word.deprel != "advcl" or word.pos not in ("VBG", "VBN"):
            return False
        between = self.words[min(head, verb) : max(head, verb)]
        is_denied = any(self.words[each].semtag == "NOT" for each in self.dependents(head))
        return is_denied and not self.markers(verb) and any(each.form == "," for each in between)

    def predicate(self, verb: int) -> int:
        """The word that an auxiliary or a copula goes with; any other verb itself."""
        head = self.head(verb)
        is_auxiliary = self.words[verb].deprel in ("aux", "aux:pass", "cop")
        return head if is_auxiliary and head is not None else verb
