"""The PMB's `parse.tags`: CCG derivations as Prolog terms."""

from collections.abc import Iterator, Sequence

import regex

from toolchain.analysis import Analysis, Token
from toolchain.ccg.tree import Tree, trees_of
from toolchain.drs import Span
from toolchain.formats.source import Source
from toolchain.semantics.signature import role_list

_HEADER = """\
:- op(601, xfx, (/)).
:- op(601, xfx, (\\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.
"""
# The attributes of a leaf, each with the layer that it holds.
_ATTRIBUTES = {"pos": "pos", "lemma": "lemma", "sem": "semtag", "wordnet": "sense"}
_BARE_MARK = regex.compile(r"(?<![a-z])[,;:]")
_QUOTED = r"'(?:[^'\\]|\\.)*+'"
_LEAF = regex.compile(rf"\bt\((?P<category>.{{1,200}}?), {_QUOTED}, \[(?P<attributes>.*)\]\)")
_ATTRIBUTE = regex.compile(rf"(\w+):({_QUOTED}|\[[^\]]*\]|[0-9]{{1,9}})")


def given_values(content: str) -> Iterator[tuple[str, Span, str]]:
    """Yield the layer, offsets and value of everything that a file says of its words."""
    for leaf in _LEAF.finditer(content):
        attributes = dict(_ATTRIBUTE.findall(leaf["attributes"]))
        if attributes.get("from", "").isdigit() and attributes.get("to", "").isdigit():
            span = int(attributes["from"]), int(attributes["to"])
            yield "category", span, leaf["category"].replace("'", "")
            if "sem" in attributes:
                yield "roles", span, attributes.get("verbnet", "[]").replace("'", "")
            for name, layer in _ATTRIBUTES.items():
                if name in attributes:
                    yield layer, span, _unquoted(attributes[name])


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write a `ccg` term for each derivation. The fragments of a sentence share its number."""
    terms = (
        f"\nccg({number},\n{_term(tree, sentence.tokens, 1)}).\n"
        for number, sentence in enumerate(analysis.sentences, start=1)
        for tree in trees_of(sentence)
    )
    return _HEADER + "".join(terms)


def _term(tree: Tree, tokens: Sequence[Token], depth: int) -> str:
    """Write a tree as a term, with a node a line, indented by its depth."""
    indent, category = " " * depth, _category(tree)
    if not tree.children:
        token = tokens[tree.first]
        word = _atom(token.form.replace(" ", "~"))
        return f"{indent}t({category}, {word}, [{', '.join(_attributes(token))}])"
    children = ",\n".join([_term(child, tokens, depth + 1) for child in tree.children])
    if len(tree.children) == 1:
        return f"{indent}lx({category}, {_category(tree.children[0])},\n{children})"
    if tree.rule == "conj":
        return f"{indent}conj({category}, {_category(tree.children[1])},\n{children})"
    return f"{indent}{tree.rule}({category},\n{children})"


def _category(tree: Tree) -> str:
    """Spell a category with its punctuation quoted, or Prolog would end the argument there."""
    return _BARE_MARK.sub(lambda mark: _atom(mark[0]), str(tree.category))


def _attributes(token: Token) -> Iterator[str]:
    """Yield a leaf's attributes: its offsets, and each value that the token has."""
    yield from (f"from:{token.start}", f"to:{token.end}")
    for name, layer in _ATTRIBUTES.items():
        if value := token.value(layer):
            yield f"{name}:{_atom(value)}"
    if roles := role_list(token.value("roles") or ""):
        yield f"verbnet:[{','.join(map(_atom, roles))}]"


def _atom(text: str) -> str:
    """Quote text as a Prolog atom."""
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def _unquoted(atom: str) -> str:
    """The text of a quoted Prolog atom."""
    return regex.sub(r"\\(.)", r"\1", atom[1:-1])
