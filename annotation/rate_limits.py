"""Limits on how often someone may ask. Each web server counts for itself, in memory."""

import math
import time
from collections.abc import Hashable
from threading import Lock

from cachetools import TTLCache

_MOST_COUNTED = 100_000


class Window:
    """Counts from a key's first use, for so many seconds."""

    def __init__(self, seconds: int) -> None:
        self._seconds, self._lock = seconds, Lock()
        self._uses: TTLCache[Hashable, list[float]] = TTLCache(_MOST_COUNTED, seconds)

    def take(self, key: Hashable, most: int) -> int:
        """Count a use. Returns how many seconds it must wait, which within the limit is 0."""
        with self._lock:
            own = self._uses.setdefault(key, [time.monotonic() + self._seconds, 0])
            own[1] += 1
            return max(1, math.ceil(own[0] - time.monotonic())) if own[1] > most else 0

    def give_back(self, key: Hashable) -> None:
        with self._lock:
            if own := self._uses.get(key):
                own[1] -= 1

    def clear(self) -> None:
        with self._lock:
            self._uses.clear()


requests, attempts = Window(60), Window(600)
"""Of the API, and at signing in."""
