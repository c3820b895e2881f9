"""The units that have a lexical meaning: a token, or several that mean one thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from toolchain.analysis import Sentence, Token
from toolchain.ccg.category import Category, Functor, is_modifier, parse
from toolchain.ccg.tree import Tree
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.senses.candidates import CONTENT_TAGS, NO_SENSE, Tagged
from toolchain.semantics.senses.multiwords import Group, disjoint, lexical_groups, sense_groups
from toolchain.semantics.signature import role_list, word_class_of

PART = "PART"
"""The tag of a word whose meaning is in another's, as "alarm" is in "clock"."""

_GRADABLE = {"IST", "SST", "DEG", "COL", "MOR", "TOP"}
_BOUNDS = {"APX", "MOR", "LES", "BOT", "TOP"}
"""The tags of words that make a number inexact: "about", "more than", "at least"."""
_OUTSCOPING_MODALS = ("must", "should", "may", "might", "ought")
"""The modals that take scope over a "not" that follows them, as "can" does not."""
_QUANTIFIERS = dict.fromkeys(("nobody", "nothing"), "NOT") | dict.fromkeys(
    ("everybody", "everyone", "everything"), "AND"
)
"""A wrong tag on one of these would turn the sentence's meaning around."""
_DIGITS_OF_A_DAY = 2
_APPOSITION = parse(r"(np\np)/np")
_PLACES = ("GPE", "GEO")


class LexicalUnit(NamedTuple):
    """A token with all that decides its meaning.

    Where several tokens mean one thing, their head stands for them all, and the others are tagged
    `PART`.
    """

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
    degree: "LexicalUnit | None" = None
    """The word that grades it: "very" for "old", "about" for "fifty"."""


@dataclass(frozen=True)
class Lexis:
    """A sentence's lexical units, one for each token."""

    words: list[LexicalUnit]
    phrases: dict[tuple[int, int], int]
    """The constituents that mean what one of their words does, with that word's index."""


def lexis(sentence: Sentence, tagged: Sequence[Tagged], trees: list[Tree]) -> Lexis:
    """Make a sentence's lexical units, joining multiwords, and degree words to their heads."""
    words = list(map(_unit, sentence.tokens, tagged))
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
    _mark_false_appositions(words)
    return result


def _unit(token: Token, word: Tagged) -> LexicalUnit:
    """The unit of a single token."""
    choices = token.choices
    sense, semtag = choices["sense"].value, word.semtag
    # A role is one that a person plays, which "hunger" is not, whatever the supertagger says.
    if semtag == "ROL" and sense != NO_SENSE and "semtag" not in token.corrected:
        semtag = semtag if is_a(sense, "causal_agent.n.01") else "CON"
    if "semtag" not in token.corrected:
        semtag = _QUANTIFIERS.get(word.form.lower(), semtag)
    return LexicalUnit(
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
    """Make a multiword's head stand for the whole, and mark its other words as parts."""
    words, first, end = result.words, group.parts[0], group.parts[-1] + 1
    head = words[group.head]
    form = " ".join(words[index].form for index in group.parts)
    adjacent = end - first == len(group.parts)
    span = (words[first].span[0], words[end - 1].span[1]) if adjacent else head.span
    joined = head._replace(span=span, form=form, lemma=form, semtag=group.semtag)
    if adjacent and (node := nodes.get((first, end))) and not head.term:
        joined = joined._replace(category=node.category)
        is_adverb = word_class_of(head.sense) == "r"
        if is_adverb and group.semtag not in _GRADABLE | {"INT", "NOT", "EMP"}:
            # "At last" is an adverb, though its head is a noun.
            joined = joined._replace(semtag="IST", roles=("Manner",))
        result.phrases[first, end] = group.head
    for index in group.parts:
        word = words[index]
        # A preposition keeps its role ("look for"), unless the whole phrase is a constituent.
        keeps = (
            (first, end) not in result.phrases
            and str(word.category).endswith("/np")
            and word.pos in ("IN", "TO")
        )
        if index == group.head:
            words[index] = joined
        elif not keeps:
            words[index] = word._replace(semtag=PART)


def _grade(result: Lexis, node: Tree) -> None:
    """If a node joins a degree word to an adjective or a number, make them one unit.

    A degree word says something of an adjective's state, which `n/n` does not pass on.
    """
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
    already_settled = degree.term or head.term or head.degree
    # "Not" and "only" have senses too, but they are no degrees.
    grading = degree.sense != NO_SENSE and degree.semtag in CONTENT_TAGS
    if (bounded or (graded and grading)) and not already_settled:
        result.words[heads[1]] = head._replace(degree=degree)
        result.words[heads[0]] = degree._replace(semtag=PART)
        result.phrases[node.first, node.end] = heads[1]


def _mark_contexts(words: list[LexicalUnit]) -> None:
    """Retag the few words whose neighbour decides their meaning: must not, how many, May 4."""
    for index, (word, following) in enumerate(pairwise(words)):
        if following.semtag == "NOT" and word.lemma in _OUTSCOPING_MODALS and not following.term:
            words[index] = word._replace(semtag=f"{word.semtag}-NOT")
            words[index + 1] = following._replace(semtag=PART)
        elif word.form == "how" and following.semtag == "QUV":
            words[index + 1] = following._replace(symbol="?")
        elif word.semtag == "MOY" and following.pos == "CD" and _may_be_a_day(following):
            words[index + 1] = following._replace(semtag="DOM")
        elif following.semtag == "MOY" and _may_be_a_day(word):
            words[index] = word._replace(semtag="DOM")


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


def _may_be_a_day(word: LexicalUnit) -> bool:
    return word.symbol.isdigit() and len(word.symbol) <= _DIGITS_OF_A_DAY
