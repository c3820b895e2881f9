r"""The categories that a word may have, given its gold tag, its relation and PropBank's arguments.

In the tables, VP is `s\np` and ADJ is `s:adj\np`. OWN is each category that the word's phrase may
have as a modifier, and HEAD is the same for the phrase of its head.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from toolchain.ccg.category import canonical
from toolchain.training.derivations import gold_frames
from toolchain.training.derivations.gold_modifiers import as_modifier, opens
from toolchain.training.derivations.gold_syntax import FINITE_TAGS, Node

# Tags : relations : words : conditions -> categories. The first row that fits is used, and `*`
# fits anything. FREE sets no limit; other names in capitals are in `_WORKED_OUT`.
_TABLE = r"""
``          : *             : *             : *                 -> lrb
''          : *             : *             : *                 -> rrb
-RRB-       : *             : *             : *                 -> rrb
*           : punct         : *             : opens-apposition  -> (np\np)/np
-LRB-       : *             : *             : opens-noun-phrase -> lrb (np\np)/np (VP\VP)/np
-LRB-       : *             : *             : *                 -> lrb
.           : punct         : *             : *                 -> .
*           : punct         : *             : coordinates       -> conj
*           : punct         : , ;           : joins-clauses     -> conj
*           : punct         : *             : joins-clauses     -> conj (s\s)/s:dcl ,
*           : punct         : ,             : *                 -> ,
*           : punct         : *             : *                 -> , . (np\np)/np (VP\VP)/np
*           : *             : *             : in-fixed-phrase   -> FREE

CC          : cc            : *             : opens-sentence    -> s/s VP/VP
CC          : cc            : *             : *                 -> conj
*           : compound:prt  : *             : *                 -> pr
EX          : *             : *             : *                 -> np:thr
PRP         : expl          : it            : *                 -> np np:expl
PRP         : nsubj         : *             : *                 -> np
PRP         : obj iobj obl nmod : *         : not-reflexive     -> np
PRP$        : nmod:poss     : *             : *                 -> np/(n/pp) np/n
POS         : case          : *             : of-owner          -> (np/(n/pp))\np (np/n)\np

WDT WP      : nsubj         : *             : in-relative       -> HEAD/(s:dcl\np)
WDT WP      : obj           : *             : in-relative       -> HEAD/(s:dcl/np)
WRB         : advmod        : when where why : in-relative      -> HEAD/s:dcl
WRB         : advmod mark   : when where whenever : in-adverbial -> HEAD/CLAUSE
WDT WP WP$ WRB : *          : *             : *                 -> FREE

TO          : mark          : *             : *                 -> (s:to\np)/(s:b\np)
IN          : mark          : that          : in-complement     -> s:em/s:dcl
IN          : mark          : if            : in-adverbial      -> HEAD/CLAUSE
IN          : mark          : whether if    : in-complement     -> s:qem/CLAUSE
IN          : mark          : for           : in-infinitive     -> (s:for/(s:to\np))/np
IN          : mark          : *             : before-small-clause -> (HEAD/CLAUSE)/np
IN          : mark          : *             : only-marker       -> HEAD/CLAUSE
IN TO       : case          : *             : only-marker       -> HEAD/np
IN TO       : obl           : *             : *                 -> pp/np (VP\VP)/np

DT PDT      : det           : *             : in-bare-adverbial -> np/n HEAD/n HEAD/np
JJ CD       : amod nummod   : *             : in-bare-adverbial -> n/n HEAD/n HEAD/HEAD
DT          : det           : *             : *                 -> np/n
DT PDT      : det:predet    : *             : *                 -> np/np
DT          : nsubj obj     : this that these those : *         -> np np/pp

*           : aux cop       : *             : *                 -> AUXILIARY
VB VBD VBG VBN VBP VBZ MD : case mark : *   : *                 -> FREE
*           : amod compound nummod nmod:desc : * : in-modifier  -> (n/n)/(n/n) n/n
JJ          : amod          : many few several much : *         -> n/n np/n
JJ JJS NN   : amod compound : *             : before-common-noun -> n/n n/(n/pp) (n/pp)/n
*           : amod compound nummod nmod:desc : * : before-noun  -> n/n
JJ VBG VBN NN : conj        : *             : joins-attribute   -> n/n
CD          : compound nummod : *           : after-currency    -> n\n
VB VBD VBG VBN VBP VBZ MD : * : *           : *                 -> VERB
JJ JJR JJS  : *             : *             : predicative       -> ADJECTIVE
NN NNS NNP  : obl:unmarked  : *             : *                 -> NOUN OWN
NN NNS NNP NNPS $ : *       : *             : heads-noun-phrase -> NOUN

RB          : advmod        : as so too     : *                 -> FREE
RB          : advmod        : *             : of-attribute      -> (n/n)/(n/n)
RB RBR      : advmod        : *             : of-verb           -> OWN
UH          : discourse     : *             : *                 -> OWN
UH          : root ccomp    : *             : *                 -> s:intj
"""

_NOUN_PHRASES = ("nsubj", "obj", "iobj", "obl", "nmod", "appos", "root", "xcomp")
_OF_ROLES = ("good", "former", "ex", "excellent", "favorite", "favourite", "native", "bad")
"""Modifiers that the PMB lets say something of a role, as in "a good singer"."""
_PRENOMINAL = ("amod", "compound", "nummod")


def _is_fixed(word: Node) -> bool:
    return word.is_a("fixed") or bool(word.having("fixed"))


def _is_predicative(word: Node) -> bool:
    first = word.first_conjunct
    placed = first.is_a("xcomp") or bool(first.having("cop") or word.having("cop"))
    return placed and not word.having("det", "case")


def _heads_noun_phrase(word: Node) -> bool:
    first = word.first_conjunct
    return bool(word.having("cop", "det")) or (
        first.is_a(*_NOUN_PHRASES) and not first.is_a("nmod:unmarked", "nmod:desc")
    )


# Each is asked of a word and its head.
_CONDITIONS: dict[str, Callable[[Node, Node], object]] = {
    "*": lambda word, head: True,
    "opens-apposition": lambda word, head: (
        head.is_a("appos") and head.is_nominal and opens(word, head)
    ),
    "opens-noun-phrase": lambda word, head: head.is_nominal and opens(word, head),
    "coordinates": lambda word, head: (
        head.is_a("conj") and not head.having("cc") and opens(word, head)
    ),
    "joins-clauses": lambda word, head: (
        head.is_a("parataxis")
        and head.is_clause
        and head.having("obj", "cop", "xcomp", "ccomp", "obl")
        and not head.having("cc")
        and opens(word, head)
    ),
    "in-fixed-phrase": lambda word, head: _is_fixed(word),
    "opens-sentence": lambda word, head: not head.is_a("conj", "parataxis"),
    "not-reflexive": lambda word, head: not word.form.endswith(("self", "selves")),
    "of-owner": lambda word, head: head.is_a("nmod:poss"),
    "in-relative": lambda word, head: head.first_conjunct.is_a("acl:relcl", "advcl:relcl"),
    "in-adverbial": lambda word, head: head.first_conjunct.is_a("advcl"),
    "in-complement": lambda word, head: (
        head.first_conjunct.is_a("ccomp", "csubj", "acl") or len(head.markers) > 1
    ),
    "in-infinitive": lambda word, head: "to" in head.markers,
    "before-small-clause": lambda word, head: (
        head.subject and head.first_verb.tag not in FINITE_TAGS
    ),
    "joins-attribute": lambda word, head: head.is_a("amod", "compound") and head.precedes_head,
    "only-marker": lambda word, head: (
        len([each for each in head.having("case", "mark") if each.tag != "POS"]) == 1
        and (head.is_nominal or head.tag in ("WDT", "WP") or word.is_a("mark"))
    ),
    "in-bare-adverbial": lambda word, head: head.is_a("obl:unmarked", "nmod:unmarked"),
    "in-modifier": lambda word, head: (
        word.precedes_head and head.precedes_head and head.is_a(*_PRENOMINAL)
    ),
    "before-common-noun": lambda word, head: (
        word.index == head.index - 1 and head.tag in ("NN", "NNS") and word.form in _OF_ROLES
    ),
    "before-noun": lambda word, head: word.precedes_head and head.tag.startswith("NN"),
    "after-currency": lambda word, head: "$" in (head.tag, head.head and head.head.tag),
    "predicative": lambda word, head: _is_predicative(word),
    "heads-noun-phrase": lambda word, head: _heads_noun_phrase(word),
    "of-attribute": lambda word, head: (
        word.precedes_head and head.precedes_head and head.is_a("amod", "nummod")
    ),
    "of-verb": lambda word, head: head.is_verb and not word.is_argument and not word.dependents,
}


_WORKED_OUT: dict[str, Callable[[Node], list[str]]] = {
    "AUXILIARY": gold_frames.auxiliary,
    "VERB": gold_frames.verb,
    "ADJECTIVE": gold_frames.adjective,
    "NOUN": gold_frames.noun,
    "OWN": as_modifier,
    "HEAD": lambda word: as_modifier(word.head),
    "CLAUSE": lambda word: gold_frames.bare_clause(word.head or word),
    "FREE": lambda word: [],
}


class _Row(NamedTuple):
    """A row of the table."""

    tags: list[str]
    relations: list[str]
    words: list[str]
    condition: str
    categories: list[str]

    def fits(self, word: Node) -> bool:
        return (
            (self.tags == ["*"] or word.tag in self.tags)
            and (self.relations == ["*"] or word.is_a(*self.relations))
            and (self.words == ["*"] or word.form in self.words)
            and bool(_CONDITIONS[self.condition](word, word.head or word))
        )


def _row(line: str) -> _Row:
    conditions, categories = line.split(" -> ")
    tags, relations, words, (condition,) = map(str.split, conditions.split(" : "))
    return _Row(tags, relations, words, condition, categories.split())


_ROWS = [_row(line) for line in _TABLE.splitlines() if line]


def _filled(pattern: str, word: Node) -> Iterator[str | None]:
    """The categories that a pattern stands for, or `None` if some part of it has no limit."""
    name = next((name for name in _WORKED_OUT if name in pattern), None)
    if name is None:
        yield canonical(pattern.replace("VP", r"(s\np)").replace("ADJ", r"(s:adj\np)"))
    elif options := _WORKED_OUT[name](word):
        for option in options:
            yield from _filled(pattern.replace(name, f"({option})"), word)
    else:
        yield None


def category_limit(word: Node) -> frozenset[str]:
    """The categories that a word may have. If there are none, it may have any."""
    patterns = next((row.categories for row in _ROWS if row.fits(word)), [])
    found = {category for pattern in patterns for category in _filled(pattern, word)}
    return frozenset() if None in found else frozenset(filter(None, found))
