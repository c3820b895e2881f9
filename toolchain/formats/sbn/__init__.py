"""The PMB's Simplified Box Notation: a concept a line, with roles that point by distance."""

from toolchain.formats.sbn.writer import write

__all__ = ["write"]
