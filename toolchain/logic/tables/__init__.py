"""The tables of what the logic knows about words. Each explains itself in its first lines."""

from functools import cache
from importlib.resources import files


@cache
def table(name: str) -> dict[str, tuple[str, ...]]:
    """The words under each `[heading]` of a table. A `#` begins a comment."""
    sections: dict[str, tuple[str, ...]] = {}
    heading = ""
    for line in (files(__name__) / f"{name}.txt").read_text("utf-8").splitlines():
        content = line.partition("#")[0].strip()
        if content.startswith("["):
            heading = content.strip("[]")
        elif content:
            sections[heading] = (*sections.get(heading, ()), *content.split())
    return sections
