"""Batches that need no padding."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sized
from typing import TypeVar

Item = TypeVar("Item", bound=Sized)


def equal_length_batches(
    items: Iterable[Item], tokens: int, rng: random.Random
) -> list[list[Item]]:
    """Batches of about `tokens` tokens, in random order, each of sentences of one length."""
    by_length = defaultdict(list)
    for item in items:
        by_length[len(item)].append(item)
    batches = []
    for length, group in by_length.items():
        rng.shuffle(group)
        count = min(len(group), max(1, round(len(group) * max(length, 6) / tokens)))
        batches += [group[offset::count] for offset in range(count)]
    rng.shuffle(batches)
    return batches
