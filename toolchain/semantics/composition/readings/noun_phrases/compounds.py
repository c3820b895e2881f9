"""The structure of compounds: in "interest rate cut", "interest" modifies "rate"."""

from toolchain.ccg.category import parse, shape
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.readings.noun_phrases.phrases import Phrases
from toolchain.semantics.senses.candidates import NAME_TAGS, NOUN_TAGS

_MODIFIERS = (parse("n/n"), parse("(n/pp)/(n/pp)"))
_NOUNS = NOUN_TAGS | NAME_TAGS - {"GPO"}
_DESCRIBING = NOUN_TAGS | NAME_TAGS | set("IST SST DEG COL MOR TOP QUC ORD EXS EXG".split())


def mark(phrases: Phrases) -> None:
    """Move the modifiers of each modifying noun into it, as its category hides its referent."""
    for node in phrases.nodes:
        if node.rule != "fa" or shape(node.category) not in _MODIFIERS:
            continue
        first, second = (_unit(phrases, child) for child in node.children)
        if first is None or second is None or (node.first, node.end) in phrases.phrases:
            continue
        modifier, noun = phrases.words[first], phrases.words[second]
        describes = modifier.semtag.partition("-")[0] in _DESCRIBING and modifier.pos != "RB"
        if describes and noun.semtag in _NOUNS and not (modifier.term or noun.term):
            phrases.add_modifier(second, modifier)
            phrases.absorb(first)
            phrases.phrases[node.first, node.end] = second


def _unit(phrases: Phrases, node: Tree) -> int | None:
    """The index of the one unit that a constituent is, if it is one."""
    return phrases.phrases.get((node.first, node.end), None if node.children else node.first)
