"""The readings of verbs, relative words and punctuation that their clause decides."""

from toolchain.ccg.category import parse
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis

_APPOSITION = parse(r"(np\np)/np")
_PLACES = ("GPE", "GEO")


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Retag the words whose meaning depends on the clause around them."""
    _mark_false_appositions(lexis.words)


def _mark_false_appositions(words: list[LexicalUnit]) -> None:
    """Give a role to the marks that look like appositions: "Paris, France", "Emma (1815)"."""
    for index, (before, mark, after) in enumerate(
        zip(words, words[1:], words[2:], strict=False), 1
    ):
        if mark.category != _APPOSITION or mark.form not in ",(":
            continue
        if before.semtag in _PLACES and after.semtag in (*_PLACES, PART) and after.pos == "NNP":
            words[index] = mark._replace(semtag="REL", roles=("PartOf",))
        elif after.semtag == "YOC":
            words[index] = mark._replace(semtag="REL", roles=("Time",))
