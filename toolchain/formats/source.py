"""What a reader hands to the toolchain."""

from dataclasses import dataclass

from toolchain.constraints import Constraint


@dataclass(frozen=True)
class Source:
    """One document of a file, with whatever the file already says of it."""

    text: str
    boundaries: str | None = None
    constraints: tuple[Constraint, ...] = ()
    given: tuple[str, ...] = ()
    """Each sentence in the file's own notation, so that writing it again loses nothing."""
    notation: str = ""
    """The module whose notation that is."""
