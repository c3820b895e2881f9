"""Gives a word a reading, unless a person has said what it means."""

from toolchain.semantics.composition.lexical_units import LexicalUnit

Words = list[LexicalUnit]


def retag(words: Words, index: int, semtag: str) -> bool:
    """Give a word a tag, unless someone has said what it means. Says whether it did."""
    if free := {"semtag", "term"}.isdisjoint(words[index].corrected):
        words[index] = words[index]._replace(semtag=semtag)
    return free
