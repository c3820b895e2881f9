"""Text from a graph alone, by composing the local orders of its nodes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from toolchain.drg.tuples import EXTERNAL, INTERNAL, AlignedWord, Edge, is_condition


class Realiser:
    """Reads the words of a node, or the whole text, off a word-aligned graph."""

    def __init__(self, edges: Iterable[Edge]) -> None:
        edges = list(edges)
        externals = {edge.source: edge.target for edge in edges if edge.label == EXTERNAL}
        self.forms: defaultdict[str, list[AlignedWord | str]] = defaultdict(list)
        """Each node's surface form: words, and the nodes whose forms go between them."""
        for edge in sorted((edge for edge in edges if edge.order), key=lambda edge: edge.order):
            if edge.words:
                self.forms[edge.target] += edge.words
            else:
                # A role is followed one way only, so "John wants to swim" says John once.
                follows = is_condition(edge.source) and edge.label == INTERNAL
                self.forms[edge.target].append(externals[edge.source] if follows else edge.source)

    def words(
        self, node: str, wanted: Callable[[str], bool] = lambda _: True
    ) -> Iterator[AlignedWord]:
        """The words of a node's phrase, without the phrases within it that are not `wanted`."""
        waiting: list[AlignedWord | str] = list(reversed(self.forms.get(node, ())))
        while waiting:
            part = waiting.pop()
            if isinstance(part, AlignedWord):
                yield part
            elif wanted(part):
                waiting += reversed(self.forms.get(part, ()))

    def phrase(self, node: str) -> str:
        """A node's phrase as text, spaced as it was written."""
        return "".join(
            word.form if word.glued else f" {word.form}" for word in self.words(node)
        ).lstrip()

    def text(self) -> str:
        """The whole text, which is the phrase of the one node that is part of no other."""
        inner = {part for form in self.forms.values() for part in form if isinstance(part, str)}
        return " ".join(self.phrase(node) for node in self.forms.keys() - inner)
