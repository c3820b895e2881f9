"""CoNLL-U. What a file gives comes back out as it was written; the toolchain only adds."""

from toolchain.formats.conllu.reader import read
from toolchain.formats.conllu.writer import write

__all__ = ["read", "write"]
