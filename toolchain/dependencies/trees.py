"""Dependency trees: as the `head` layer spells them, and as lists of indices."""

from collections.abc import Sequence

from toolchain.analysis import Sentence, Token, link_target, link_to
from toolchain.errors import InputError

ROOT = -1
"""The index that stands for the head of a sentence's root."""
ROOT_HEAD = "root"
"""The root's value on the `head` layer. Any other word's is a link to its head."""


def spelled_head(value: str) -> str:
    """Check a value of the `head` layer, and give its standard spelling."""
    if target := link_target(value):
        return link_to(*target)
    if value != ROOT_HEAD:
        raise InputError(f"A head is a word's offsets, such as 4:9, or {ROOT_HEAD}.")
    return value


def head_indices(tokens: Sequence[Token]) -> dict[str, int]:
    """Each value that a head can have among these tokens, with its index. The root's is first."""
    links = {link_to(token.start, token.end): index for index, token in enumerate(tokens)}
    return {ROOT_HEAD: ROOT} | links


def heads_of(sentence: Sentence) -> list[int | None]:
    """The index of each token's head: `ROOT` for the root, and `None` if it has no head."""
    indices = head_indices(sentence.tokens)
    return [indices.get(token.value("head") or "") for token in sentence.tokens]


class Forest:
    """A tree that is built an arc at a time. It never has a cycle or a second root."""

    def __init__(self, size: int) -> None:
        self.heads: list[int | None] = [None] * size
        self.root: int | None = None
        self._above = list(range(size))
        """Some ancestor of each word, or the word itself if it has none."""

    def attach(self, word: int, head: int) -> bool:
        """Give a word a head, unless it has one or no tree would be left. Says whether it did."""
        if self.heads[word] is not None:
            return False
        if head == ROOT:
            if self.root is not None:
                return False
            self.root = word
        elif self._top_of(head) == word:
            return False
        else:
            self._above[word] = head
        self.heads[word] = head
        return True

    def unattached(self) -> list[int]:
        """The words that have no head yet."""
        return [word for word, head in enumerate(self.heads) if head is None]

    def _top_of(self, word: int) -> int:
        """A word's highest ancestor. The way there is shortened, to keep long chains cheap."""
        above = self._above
        while above[word] != word:
            above[word] = above[above[word]]
            word = above[word]
        return word
