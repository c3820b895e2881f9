"""Finds the verb phrase that a bare auxiliary stands for: "Tom left, and so did Bill"."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from toolchain.ccg.category import Atom, parse, shape
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.clausal.syntax import SUBJECTS, Syntax
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.lifting import is_verb_phrase
from toolchain.semantics.senses.candidates import EVENT_TAGS, NO_SENSE

_BARE = parse(r"s:dcl\np")
_COMPLEMENTS = {"be": "adj", "have": "pt", "do": "b"}
"""The form of the verb phrase that each auxiliary takes. A modal takes a bare one."""
_AFTER_A_GAP = frozenset("not n't too either also so as".split())
_FINITE = ("VBD", "VBZ", "VBP")
_SETTLING_LAYERS = frozenset(["term", "sense", "semtag", "roles"])
_COMPARING = ("than", "as")
_PLAIN = r"\A.\V.A(V)"
_INVERTED = {
    ("so", "s"): r"\A.\V.\Q.A(V, Q)",
    ("neither", "s"): r"\A.\V.\Q.\F.Q(\x.NEGATION(A(V, \P.P(x), F)))",
    ("", "s"): r"\A.\V.\Q.A(V, Q)",
    # "Nor did Bill" is often derived as a verb phrase, whose subject is then not wanted.
    ("", r"s\np"): r"\A.\V.\Q.\R.A(V, Q)",
}
"""For a clause with its auxiliary first, the term by its opening word and its category."""


class Elision(NamedTuple):
    """How to build the meaning of a node that lacks its verb phrase."""

    term: str
    """Takes the auxiliary, the antecedent, and any further parts."""
    auxiliary: LexicalUnit
    antecedent: Tree
    untensed: list[LexicalUnit]
    """The sentence's words, with no tense on the antecedent's verb."""
    parts: tuple[Tree, ...] = ()


def elisions(tree: Tree, words: Sequence[LexicalUnit]) -> Iterator[tuple[Tree, Elision]]:
    """The nodes in which a verb phrase is elided, if its antecedent is earlier in the tree."""
    for index in range(tree.first + 1, tree.end):
        word = words[index]
        if not is_finite_auxiliary(word) or _SETTLING_LAYERS.intersection(word.corrected):
            continue
        if (site := _site(index, tree, words)) and (found := _antecedent(index, tree, words)):
            node, term, parts = site
            yield node, Elision(term, _as_auxiliary(word), *found, parts)


def is_finite_auxiliary(word: LexicalUnit) -> bool:
    """Whether a word is a modal, or a tensed form of "be", "have" or "do"."""
    return word.pos == "MD" or (word.lemma in _COMPLEMENTS and word.pos in _FINITE)


def _site(
    index: int, tree: Tree, words: Sequence[LexicalUnit]
) -> tuple[Tree, str, tuple[Tree, ...]] | None:
    """The node that an auxiliary makes elliptical, with its term and its spoken parts."""
    if words[index - 1].form in ("so", "neither", "nor"):
        nodes = list(tree.nodes())
        subjects = [n for n in nodes if n.first == index + 1 and shape(n.category) == Atom("np")]
        for subject, node in product(reversed(subjects), nodes):
            opener = words[node.first].form if node.first < index else ""
            term = _INVERTED.get((opener, str(shape(node.category))))
            is_whole = opener or words[index - 1].form == "nor"
            if term and is_whole and node.first in (index - 1, index) and node.end == subject.end:
                return node, term, (subject,)
    if words[index].category == _BARE and all(map(_may_follow_gap, words[index + 1 : index + 2])):
        return tree.leaves()[index - tree.first], _PLAIN, ()
    return None


def _may_follow_gap(word: LexicalUnit) -> bool:
    return word.form in _AFTER_A_GAP or word.pos in ("CC", "PRP") or not word.form.isalnum()


def _antecedent(
    index: int, tree: Tree, words: Sequence[LexicalUnit]
) -> tuple[Tree, list[LexicalUnit]] | None:
    """The verb phrase of the clause that an auxiliary's clause hangs on, without auxiliaries."""
    syntax = Syntax(words)
    own = syntax.predicate(index)
    if syntax.markers(own).intersection(_COMPARING) or syntax.dependents(own, "expl"):
        return None
    path = syntax.above(own)
    step = next((i for i in path if words[i].deprel in ("conj", "advcl", "parataxis")), None)
    if step is None or (head := syntax.head(step)) is None or head > index:
        return None
    head = max([head, *(i for i in syntax.dependents(head, "conj") if i < step)])
    copula = syntax.dependent(head, "cop")
    follows_be = copula is not None or words[head].pos in ("VBG", "VBN")
    if words[index].lemma in ("be", "do") and follows_be != (words[index].lemma == "be"):
        return None
    negations = [i for i in syntax.dependents(head, "advmod") if words[i].semtag == "NOT"]
    outside = [index, *negations, *syntax.dependents(head, "aux", *SUBJECTS)]
    phrases = [
        node
        for node in tree.nodes()
        if is_verb_phrase(node.category)
        and node.first <= head < node.end
        and not any(node.first <= each < node.end for each in outside)
    ]
    finite = (head, copula, syntax.dependent(head, "aux:pass"))
    untensed = [_untensed(word) if i in finite else word for i, word in enumerate(words)]
    return (phrases[-1], untensed) if phrases else None


def _untensed(word: LexicalUnit) -> LexicalUnit:
    if word.pos not in _FINITE:
        return word
    return word._replace(pos="VB", semtag="EXS" if word.semtag in EVENT_TAGS else "NIL")


def _as_auxiliary(word: LexicalUnit) -> LexicalUnit:
    """The word as it would be with its verb phrase."""
    category = parse(rf"(s:dcl\np)/(s:{_COMPLEMENTS.get(word.lemma, 'b')}\np)")
    semtag = word.semtag if word.pos == "MD" else "PST" if word.pos == "VBD" else "NOW"
    return word._replace(category=category, semtag=semtag, sense=NO_SENSE)
