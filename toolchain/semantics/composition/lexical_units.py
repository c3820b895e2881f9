"""The units that have a lexical meaning: a token, or several that mean one thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from toolchain.analysis import Sentence, Token
from toolchain.ccg.category import Category, Functor, is_modifier, parse
from toolchain.ccg.tree import Tree
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.senses.candidates import NO_SENSE, Tagged
from toolchain.semantics.senses.multiwords import Group, disjoint, lexical_groups, sense_groups
from toolchain.semantics.signature import role_list

PART = "PART"
"""The tag of a word whose meaning is in another's, as "alarm" is in "clock"."""

_GRADABLE = {"IST", "SST", "DEG", "COL", "MOR", "TOP"}
_BOUNDS = {"APX", "MOR", "LES", "BOT", "TOP"}


class Word(NamedTuple):
    span: tuple[int, int]
    form: str
    lemma: str
    pos: str
    semtag: str
    category: Category
    sense: str
    symbol: str
    roles: tuple[str, ...]
    relation: str | None
    term: str | None
    """An expert's own meaning for it."""
    degree: "Word | None" = None
    """The word that grades it: "very" for "old", "about" for "fifty"."""


@dataclass(frozen=True)
class Lexis:
    words: list[Word]
    phrases: dict[tuple[int, int], int]
    """The constituents that mean what one of their words does, with that word's index."""


def lexis(sentence: Sentence, tagged: Sequence[Tagged], trees: list[Tree]) -> Lexis:
    words = list(map(_word, sentence.tokens, tagged))
    nodes = {
        (node.first, node.end): node for tree in trees for node in reversed(list(tree.nodes()))
    }
    result = Lexis(words, {})
    for group in disjoint(
        [*lexical_groups(tagged), *sense_groups(tagged, [word.sense for word in words])]
    ):
        if not any(words[index].term for index in group.parts if index != group.head):
            _join(result, group, nodes)
    for node in reversed(nodes.values()):
        _grade(result, node)
    _mark_contexts(words)
    return result


def _word(token: Token, word: Tagged) -> Word:
    choices = token.choices
    sense, semtag = choices["sense"].value, word.semtag
    # A role is one that a person plays, which "hunger" is not, whatever the supertagger says.
    if semtag == "ROL" and sense != NO_SENSE and "semtag" not in token.corrected:
        semtag = semtag if is_a(sense, "causal_agent.n.01") else "CON"
    return Word(
        (token.start, token.end),
        word.form.lower(),
        word.lemma.lower(),
        word.pos,
        semtag,
        parse(word.category),
        sense,
        choices["symbol"].value or word.lemma,
        role_list(choices["roles"].value),
        choices["relation"].value if "relation" in choices else None,
        choices["term"].value if "term" in choices else None,
    )


def _join(result: Lexis, group: Group, nodes: Mapping[tuple[int, int], Tree]) -> None:
    words, first, end = result.words, group.parts[0], group.parts[-1] + 1
    head = words[group.head]
    form = " ".join(words[index].form for index in group.parts)
    adjacent = end - first == len(group.parts)
    span = (words[first].span[0], words[end - 1].span[1]) if adjacent else head.span
    joined = head._replace(span=span, form=form, lemma=form, semtag=group.semtag)
    if adjacent and (node := nodes.get((first, end))) and not head.term:
        joined = joined._replace(category=node.category)
        if head.sense[-4:-3] == "r" and group.semtag not in _GRADABLE | {"INT", "NOT", "EMP"}:
            joined = joined._replace(
                semtag="IST", roles=("Manner",)
            )  # "at last", whose head is a noun
        result.phrases[first, end] = group.head
    for index in group.parts:
        word = words[index]
        # A preposition keeps its role ("look for"), unless the whole phrase is a constituent.
        keeps = (
            (first, end) not in result.phrases
            and str(word.category).endswith("/np")
            and word.pos in ("IN", "TO")
        )
        words[index] = (
            joined if index == group.head else word if keeps else word._replace(semtag=PART)
        )


def _grade(result: Lexis, node: Tree) -> None:
    """A degree word says something of an adjective's state, which `n/n` does not pass on."""
    if node.rule != "fa" or not is_modifier(node.children[0].category):
        return
    heads = [
        result.phrases.get((c.first, c.end), c.first if c.end - c.first == 1 else None)
        for c in node.children
    ]
    if heads[0] is None or heads[1] is None:
        return
    degree, head = result.words[heads[0]], result.words[heads[1]]
    bounded = degree.semtag in _BOUNDS and head.semtag == "QUC"
    graded = (
        head.semtag in _GRADABLE
        and isinstance(head.category, Functor)
        and is_modifier(head.category)
    )
    if (bounded or (graded and degree.sense != NO_SENSE)) and not (
        degree.term or head.term or head.degree
    ):
        result.words[heads[1]] = head._replace(degree=degree)
        result.words[heads[0]] = degree._replace(semtag=PART)
        result.phrases[node.first, node.end] = heads[1]


def _mark_contexts(words: list[Word]) -> None:
    """The few places where a word's neighbour decides which entry it needs."""
    for index, (word, following) in enumerate(pairwise(words)):
        if (
            following.semtag == "NOT"
            and word.lemma in ("must", "should", "may", "might", "ought")
            and not following.term
        ):
            words[index] = word._replace(semtag=f"{word.semtag}-NOT")
            words[index + 1] = following._replace(semtag=PART)
        elif word.form == "how" and following.semtag == "QUV":
            words[index + 1] = following._replace(symbol="?")
        elif (
            word.semtag == "MOY"
            and following.pos == "CD"
            and following.symbol.isdigit()
            and len(following.symbol) < 3
        ):
            words[index + 1] = following._replace(semtag="DOM")
        elif following.semtag == "MOY" and word.symbol.isdigit() and len(word.symbol) < 3:
            words[index] = word._replace(semtag="DOM")
