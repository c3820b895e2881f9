r"""GMB 1.0.0 derivations in the PMB's conventions.

Only the words' categories are rewritten, with the old tree as a guide:

| GMB | PMB |
|---|---|
| `N[nom]`, `CONJ`, `S[asup]` | `n`, `conj`, `s:adj` |
| a modifier with its features filled | `(s\np)\(s\np)`, `s/s` |
| punctuation as a modifier | `.`, `,`, `lrb`, `rrb` |
| a comma of apposition | `(np\np)/np` |
| a restrictive modifier of a noun phrase | a modifier of its noun, `n\n` |
| a noun before "of", or after a possessive | a relational noun, `n/pp` |
| a particle as a modifier | an argument of its verb, `pr` |
| "$" as a modifier of the amount | the amount as a modifier of "$" |
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import regex

from toolchain.ccg.category import (
    BACKWARD,
    FORWARD,
    Atom,
    Category,
    Functor,
    arguments,
    is_modifier,
    is_punctuation,
    parse,
    shape,
    target,
)
from toolchain.corpora.pmb import Brackets, Parsed
from toolchain.corpora.words import Word, read_corpus_file

_N, _NP, _PP, _PR = map(parse, ("n", "np", "pp", "pr"))
_NP_MODIFIER, _NOUN_MODIFIER = parse(r"np\np"), parse(r"n\n")
_VP_MODIFIER = parse(r"(s\np)\(s\np)")
_RESPELLINGS = {
    r"CONJ\[app\]": r"((NP\\NP)/NP)",
    r"COMMA|SEMI": "CONJ",
    r"(?<=NP?)\[\w+\]": "",
    r"\[asup\]": "[adj]",
}
_PUNCTUATION = {".": ".", "?": ".", "!": ".", "(": "lrb", "[": "lrb", ")": "rrb", "]": "rrb"}


@dataclass
class _Node:
    """A node of an old tree. A word's category is rewritten in place."""

    category: Category
    rule: str = ""
    children: list["_Node"] = field(default_factory=list)
    form: str = ""
    pos: str = ""

    def nodes(self) -> Iterator["_Node"]:
        for child in self.children:
            yield from child.nodes()
        yield self

    def leaves(self) -> list["_Node"]:
        return [node for node in self.nodes() if not node.children]


def mapped_gmb(data: Path, split: str) -> list[Parsed]:
    """Sentences with new categories and old brackets. Parts 90 to 99 are the dev set."""
    lines = map(json.loads, read_corpus_file(data / "gmb-1.0.0/derivations.jsonl.xz").splitlines())
    return [
        mapped(line["tree"]) for line in lines if line["doc"].startswith("p9") == (split == "dev")
    ]


def mapped(tree: dict[str, Any]) -> Parsed:
    """One of the GMB's trees, with its words' categories rewritten."""
    root = _read(tree)
    leaves = root.leaves()
    for node in list(root.nodes()):
        if len(node.children) == 2:
            _lower_noun_modifier(node)
            _make_particle_an_argument(node)
            _turn_amount_around(node)
    for node in root.nodes():
        if len(node.children) == 2:
            _make_possession_relational(node)
    if str(root.category) == r"s:dcl\s:dcl":  # "X reports.", parsed as if a quotation came first
        for leaf in leaves:
            if str(leaf.category) == r"(s:dcl\s:dcl)\np":
                leaf.category = parse(r"s:dcl\np")
    quotes = 0
    for leaf in leaves:
        quotes += leaf.form == '"'
        leaf.category = _lexical(leaf, opens=quotes % 2 == 1 and leaf is not leaves[-1])
    words = [Word(leaf.form, category=str(leaf.category)) for leaf in leaves]
    return Parsed(words, _brackets(root, leaves))


def _read(tree: dict[str, Any]) -> _Node:
    spelling = tree["cat"]
    for pattern, replacement in _RESPELLINGS.items():
        spelling = regex.sub(pattern, replacement, spelling)
    children = [_read(child) for child in tree.get("children", [])]
    return _Node(
        parse(spelling), tree.get("rule", ""), children, tree.get("token", ""), tree.get("pos", "")
    )


def _is_mark(node: _Node) -> bool:
    """Whether a node is punctuation, which the GMB makes a modifier."""
    return (
        not node.children
        and is_modifier(node.category)
        and bool(regex.fullmatch(r"[\p{P}--[%&#/]]+", node.form, regex.V1))
        and node.pos != "POS"
    )


def _head(node: _Node, *, past_marks: bool = True) -> _Node | None:
    """The noun of a plain noun phrase, or the verb of a plain verb phrase."""
    if len(node.children) < 2:
        return _head(node.children[0], past_marks=past_marks) if node.children else node
    left, right = node.children
    if right.rule == "conj" or (not past_marks and _is_mark(right)):
        return None
    if node.rule in ("ba", "bxc", "gbxc"):
        return _head(left, past_marks=past_marks) if is_modifier(right.category) else None
    nominal = isinstance(left.category, Functor) and left.category.argument == _N
    return _head(right if is_modifier(left.category) or nominal else left, past_marks=past_marks)


def _lower_noun_modifier(node: _Node) -> None:
    """Make a restrictive modifier of a noun phrase modify the noun, or be its "of" argument."""
    phrase, modifier = node.children
    if node.rule != "ba" or modifier.category != _NP_MODIFIER or modifier.rule == "conj":
        return
    noun, opening = _head(phrase, past_marks=False), modifier.leaves()[0]
    if not noun or target(noun.category) != _N or not opening.form[0].isalnum():
        return
    _rewrite_result(modifier)
    if (
        opening.form == "of"
        and opening.category == parse(r"(n\n)/np")
        and noun is phrase.leaves()[-1]
        and noun.category == _N
    ):
        opening.category, noun.category = parse("pp/np"), Functor(_N, FORWARD, _PP)


def _rewrite_result(node: _Node) -> None:
    """Turn `np\\np` into `n\\n` in the words that give a modifier its category."""

    def rewritten(category: Category) -> Category:
        if category == _NP_MODIFIER:
            return _NOUN_MODIFIER
        if isinstance(category, Atom):
            return category
        result = rewritten(category.result)
        return Functor(
            result, category.slash, result if is_modifier(category) else category.argument
        )

    if not node.children:
        node.category = rewritten(node.category)
    for child in node.children if len(node.children) == 2 else []:
        if rewritten(child.category) != child.category:
            _rewrite_result(child)


def _seeking_last(category: Category, argument: Category, base: Category) -> Category:
    """The category with one more argument, which it takes just before it becomes `base`."""
    if isinstance(category, Atom) or shape(category) == base:
        return Functor(category, FORWARD, argument)
    return Functor(
        _seeking_last(category.result, argument, base), category.slash, category.argument
    )


def _make_possession_relational(node: _Node) -> None:
    """Make the noun after a possessive seek its owner."""
    owner, possessed = node.children
    marker, noun = owner.leaves()[-1], _head(possessed)
    if marker.pos not in ("PRP$", "POS") or owner.category != parse("np/n") or node.rule != "fa":
        return
    plain = noun is not None and all(n.category != _NOUN_MODIFIER for n in possessed.nodes())
    if (
        noun
        and plain
        and target(noun.category) == _N
        and str(marker.category) in ("np/n", r"(np/n)\np")
    ):
        marker.category = parse(str(marker.category).replace("/n", "/(n/pp)"))
        noun.category = _seeking_last(noun.category, _PP, _N)


def _make_particle_an_argument(node: _Node) -> None:
    """Make a verb seek the particle that modified it."""
    phrase, particle = node.children
    if particle.pos != "RP" or shape(particle.category) != _VP_MODIFIER:
        return
    verb = _head(phrase)
    if verb and verb.pos.startswith("VB") and len(arguments(verb.category)) in (1, 2, 3):
        adjacent = verb is phrase.leaves()[-1]
        if adjacent or shape(verb.category) == parse(r"(s\np)/np"):
            base = shape(verb.category) if adjacent else parse(r"s\np")
            verb.category, particle.category = _seeking_last(verb.category, _PR, base), _PR


def _turn_amount_around(node: _Node) -> None:
    """Make the number in "$ 5" modify the sign."""
    sign, amount = node.children
    if (
        sign.pos == "$"
        and str(sign.category) == "n/n"
        and all(n.pos == "CD" for n in amount.leaves())
    ):
        sign.category = _N
        for leaf in amount.leaves():
            leaf.category = _NOUN_MODIFIER


def _lexical(leaf: _Node, *, opens: bool) -> Category:
    """A word's final category. `opens` says whether a quotation mark here would open."""
    if _is_mark(leaf):
        return Atom(
            ("lrb" if opens else "rrb") if leaf.form == '"' else _PUNCTUATION.get(leaf.form, ",")
        )
    if leaf.pos == "EX" and leaf.category == _NP:
        return Atom("np", "thr")
    verbal = leaf.pos.startswith(("VB", "MD")) and not _adverbial(leaf.category)
    return leaf.category if verbal else _opened(leaf.category)


def _adverbial(category: Category) -> bool:
    """Whether a category modifies a verb phrase, as that of "including" does."""
    return any(
        is_modifier(stage) and stage.slash == BACKWARD and shape(stage) == _VP_MODIFIER
        for stage in arguments(category)
    )


def _opened(category: Category) -> Category:
    """Take the features off modifiers of clauses and verb phrases, but not of adjectives."""
    if isinstance(category, Atom):
        return category
    if is_modifier(category) and target(category).base == "s" and target(category).feature != "adj":
        return shape(category)
    return Functor(_opened(category.result), category.slash, _opened(category.argument))


def _brackets(root: _Node, leaves: list[_Node]) -> Brackets:
    """The old constituents, without punctuation at their edges."""
    index = {id(leaf): position for position, leaf in enumerate(leaves)}
    found = set()
    for node in root.nodes():
        words = [index[id(leaf)] for leaf in node.leaves() if not is_punctuation(leaf.category)]
        if len(words) > 1:
            found.add((words[0], words[-1] + 1))
    return frozenset(found)
