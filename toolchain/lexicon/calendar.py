"""The names of months and days."""

MONTHS = (
    "january february march april may june july august september october november december".split()
)
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()


def month(word: str) -> str | None:
    return next(
        (name for name in MONTHS if len(word) > 2 and name.startswith(word.rstrip("."))), None
    )
