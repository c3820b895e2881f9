"""Limits on how often someone may ask. Each web server counts for itself, in memory."""

import math
import time
from collections.abc import Hashable
from dataclasses import dataclass
from threading import Lock

from cachetools import TTLCache

_MOST_COUNTED = 100_000


@dataclass
class _Tally:
    ends_at: float
    uses: int = 0


class Window:
    """Counts the uses of each key, for so many seconds from its first one."""

    def __init__(self, seconds: int) -> None:
        self._seconds, self._lock = seconds, Lock()
        self._uses: TTLCache[Hashable, _Tally] = TTLCache(_MOST_COUNTED, seconds)

    def take(self, key: Hashable, most: int) -> int:
        """Count a use. Returns how many seconds it must wait, which within the limit is 0."""
        with self._lock:
            tally = self._uses.setdefault(key, _Tally(time.monotonic() + self._seconds))
            tally.uses += 1
            if tally.uses <= most:
                return 0
            return max(1, math.ceil(tally.ends_at - time.monotonic()))

    def give_back(self, key: Hashable) -> None:
        """Stop counting one use, which turned out to be legitimate."""
        with self._lock:
            if tally := self._uses.get(key):
                tally.uses -= 1

    def clear(self) -> None:
        """Forget every use."""
        with self._lock:
            self._uses.clear()


requests = Window(seconds=60)
"""Requests to the API."""
previews = Window(seconds=60)
"""Requests that analyse a document under BOWs that are not stored."""
attempts = Window(seconds=600)
"""Attempts to sign in, sign up or reset a password."""
