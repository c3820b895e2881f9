"""The structure of compounds: in "interest rate cut", "interest" modifies "rate"."""

from toolchain.ccg.category import is_modifier, parse, shape
from toolchain.ccg.tree import Tree
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.composition.readings.noun_phrases.phrases import Phrases, is_nominal
from toolchain.semantics.senses.candidates import NAME_TAGS, NO_SENSE, NOUN_TAGS
from toolchain.semantics.signature import word_class_of

_MODIFIERS = (parse("n/n"), parse("(n/pp)/(n/pp)"))
_NOUNS = NOUN_TAGS | NAME_TAGS - {"GPO"}
_KINDS = ("organism.n.01", "artifact.n.01", "matter.n.03", "communication.n.02", "event.n.01")
"""Two nouns can describe one thing if both are of one of these kinds."""
_DESCRIBING = NOUN_TAGS | NAME_TAGS | set("IST SST DEG COL MOR TOP QUC ORD EXS EXG".split())


def mark(phrases: Phrases) -> None:
    """Read each modifier of a noun together with that noun."""
    for node in phrases.nodes:
        if node.rule != "fa" or (node.first, node.end) in phrases.phrases:
            continue
        if is_modifier(node.children[0].category) and is_nominal(node.category):
            if (first := _unit(phrases, node.children[0])) is None:
                continue
            _mark_role(phrases, first, phrases.head(node))
            if shape(node.category) in _MODIFIERS or _is_of_role(phrases, first, node):
                _move_modifier(phrases, first, node)


def _mark_role(phrases: Phrases, index: int, head: LexicalUnit) -> None:
    """A "woman doctor" is a woman, but the "troop level" is no troop."""
    word = phrases.words[index]
    if word.semtag != "CON" or not word.pos.startswith(("NN", "JJ", "VB")):
        return
    if word_class_of(word.sense) == "a" and word.roles in ((), ("Theme",)):
        if phrases.give_tag(index, "IST"):
            phrases.give_role(index, "Attribute")
    elif word.roles == ("Equal",) and head.semtag == "CON" and head.pos in ("NN", "NNS"):
        senses = (word.sense, head.sense)
        alike = any(all(is_a(sense, kind) for sense in senses) for kind in (*senses, *_KINDS))
        if NO_SENSE not in senses and not alike:
            phrases.give_role(index, "Theme")


def _is_of_role(phrases: Phrases, index: int, node: Tree) -> bool:
    """Whether a noun says what a role is about: a "tax dodger" dodges tax."""
    word = phrases.words[index]
    is_about = word.semtag == "CON" and word.roles[:1] not in (("Equal",), ("Attribute",))
    return is_about and phrases.head(node).semtag == "ROL"


def _move_modifier(phrases: Phrases, first: int, node: Tree) -> None:
    """Move a modifier into the noun after it, whose category hides the right referent."""
    if (second := _unit(phrases, node.children[1])) is None:
        return
    modifier, noun = phrases.words[first], phrases.words[second]
    describes = modifier.semtag.partition("-")[0] in _DESCRIBING and modifier.pos != "RB"
    if describes and noun.semtag in _NOUNS and not (modifier.term or noun.term):
        phrases.add_modifier(second, modifier)
        phrases.absorb(first)
        phrases.phrases[node.first, node.end] = second


def _unit(phrases: Phrases, node: Tree) -> int | None:
    """The index of the one unit that a constituent is, if it is one."""
    return phrases.phrases.get((node.first, node.end), None if node.children else node.first)
