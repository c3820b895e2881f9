"""The names of months, days and other periods."""

import regex

MONTHS = (
    "january february march april may june july august september october november december".split()
)
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
CALENDAR_UNITS = frozenset("week month quarter year decade century".split())
"""The periods that follow one another with no gap, so that last week abuts this week."""
PERIODS = CALENDAR_UNITS.union(
    "second minute hour day night morning afternoon evening weekend fortnight season spring summer "
    "autumn fall winter semester millennium moment period era".split()
)
_SHORTEST_ABBREVIATION = 3


def month(word: str) -> str | None:
    """The month that a word in lower case names or abbreviates.

    >>> month("sept."), month("ma")
    ('september', None)
    """
    if len(word) < _SHORTEST_ABBREVIATION:
        return None
    return next((name for name in MONTHS if name.startswith(word.rstrip("."))), None)


def decade(word: str) -> str | None:
    """The decade that a word names, with an X for the year within it.

    >>> decade("1990s"), decade("1990")
    ('199X', None)
    """
    match = regex.fullmatch(r"([0-9]{3})0['’]?s", word)
    return f"{match[1]}X" if match else None
