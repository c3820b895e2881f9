"""The readings of determiners, pronouns and numbers that their neighbours decide."""

from itertools import pairwise

from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import Lexis


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Make the quantity in "how many" an unknown one."""
    words = lexis.words
    for index, (word, following) in enumerate(pairwise(words)):
        if word.form == "how" and following.semtag == "QUV":
            words[index + 1] = following._replace(symbol="?")
