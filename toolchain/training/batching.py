"""Batches that need no padding."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sized
from typing import TypeVar

Item = TypeVar("Item", bound=Sized)

_LEAST_LENGTH = 6
"""A shorter sentence counts as so long, or very short ones would make huge batches."""


def equal_length_batches(
    items: Iterable[Item], tokens: int, rng: random.Random
) -> list[list[Item]]:
    """Batches of about `tokens` tokens, in random order, each of sentences of one length."""
    batches = []
    for length, group in _by_length(items, rng).items():
        count = min(len(group), max(1, round(len(group) * max(length, _LEAST_LENGTH) / tokens)))
        batches += [group[offset::count] for offset in range(count)]
    rng.shuffle(batches)
    return batches


def same_size_batches(items: Iterable[Item], tokens: int, rng: random.Random) -> list[list[Item]]:
    """Like `equal_length_batches`, but in few shapes, since torch compiles code for each new one.

    A random few sentences of each length are left over.
    """
    batches = []
    for length, group in _by_length(items, rng).items():
        size = max(1, tokens // max(length, _LEAST_LENGTH))
        while size > len(group):
            size //= 2
        batches += [group[end - size : end] for end in range(size, len(group) + 1, size)]
    rng.shuffle(batches)
    return batches


def _by_length(items: Iterable[Item], rng: random.Random) -> dict[int, list[Item]]:
    """The items of each length, in random order."""
    groups = defaultdict(list)
    for item in items:
        groups[len(item)].append(item)
    for group in groups.values():
        rng.shuffle(group)
    return groups
