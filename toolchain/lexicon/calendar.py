"""The names of months and days."""

MONTHS = (
    "january february march april may june july august september october november december".split()
)
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_SHORTEST_ABBREVIATION = 3


def month(word: str) -> str | None:
    """The month that a word in lower case names or abbreviates.

    >>> month("sept."), month("ma")
    ('september', None)
    """
    if len(word) < _SHORTEST_ABBREVIATION:
        return None
    return next((name for name in MONTHS if name.startswith(word.rstrip("."))), None)
