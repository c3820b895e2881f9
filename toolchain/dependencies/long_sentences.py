"""Cuts a sentence that is too long for the network into windows, and joins their trees again."""

from collections.abc import Iterator, Sequence

from toolchain.analysis import Token
from toolchain.dependencies.held import Held
from toolchain.dependencies.trees import ROOT, Forest

LONGEST_WINDOW = 150
"""How many words the network reads at a time."""
JOINING_RELATION = "parataxis"
"""What the root of a later window is to the root of the sentence."""

_BREAKS = ((".", "!", "?"), (";", ":"), (",",))
"""The marks after which a window may end, best first."""


def windows(tokens: Sequence[Token]) -> Iterator[slice]:
    """Cut tokens into stretches that the network can read, after punctuation if there is any."""
    start = 0
    while len(tokens) - start > LONGEST_WINDOW:
        ends = range(start + LONGEST_WINDOW, start + LONGEST_WINDOW // 2, -1)
        breaks = (end for marks in _BREAKS for end in ends if tokens[end - 1].text in marks)
        end = next(breaks, ends[0])
        yield slice(start, end)
        start = end
    yield slice(start, len(tokens))


def held_within(held: Held, window: slice) -> Held:
    """What is demanded of one window, counted from its start. Heads outside it are left open."""

    def inside(head: int | None) -> int | None:
        if head is None or head == ROOT:
            return head
        return head - window.start if window.start <= head < window.stop else None

    return Held([inside(head) for head in held.heads[window]], held.relations[window])


def joined(held: Held, suggested: Sequence[int]) -> list[int]:
    """One tree with all that is held, and as many as fit of the heads that the windows suggest.

    A word whose suggested head does not fit, such as the root of a later window, joins the root.
    """
    forest = Forest(len(suggested))
    for word, head in enumerate(held.heads):
        if head is not None:
            forest.attach(word, head)
    possible = held.possible_roots()
    root = next((word for word in possible if suggested[word] == ROOT), possible[0])
    forest.attach(root, ROOT)
    for word, head in enumerate(suggested):
        forest.attach(word, head)
    return [root if head is None else head for head in forest.heads]
