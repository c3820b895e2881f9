"""The readings of brackets, dashes and commas that add something to a phrase or a clause."""

from toolchain.ccg.category import Functor, is_modifier, parse, target
from toolchain.ccg.tree import Tree, head_word
from toolchain.lexicon.calendar import PERIODS
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.readings.adverbials.context import Context
from toolchain.semantics.composition.readings.adverbials.times import DATE_TAGS

_APPOSITION, _NP = parse(r"(np\np)/np"), parse("np")
_BRACKETS, _DASHES = ("(", "["), ("-", "--", "–", "—")
_PLACES = ("GPE", "GEO")
_PLACED = {"ORG": "Location"}
_ADDED_ROLES = {"YOC": "Time", "UOM": "Value", "QUC": "Value"}
"""The role of what is added in "Emma (1815)" and "salt (5 g)", by its tag."""
_REFERENCES = frozenset(
    "see cf. table tables figure figures fig fig. figs. chapter section appendix page p. pp. "
    "ref. refs.".split()
)
"""A bracket that opens with one of these says where to look."""
_INTRODUCERS = {"e.g.": "Sub", "e.g": "Sub", "i.e.": "Equal", "i.e": "Equal"}
"""How a phrase is related to the one that these words add to it."""


def mark(lexis: Lexis, trees: list[Tree]) -> None:
    """Give a role to each mark that is derived as a preposition or an apposition."""
    context = Context(lexis, trees)
    for index, word in context.unread():
        if word.form in _DASHES:
            _mark_years(context, index, word)
    for node in (node for tree in trees for node in tree.nodes()):
        word = context.words[node.first]
        if node.rule != "fa" or node.children[0].children or "roles" in word.corrected:
            continue
        if word.form in (",", *_BRACKETS) and _adds_phrase(word):
            role = _role(context, node)
            if role and context.retag(node.first, "REL"):
                context.give_role(node.first, role)
                _mark_introducer(context, node.first + 1)


def _adds_phrase(mark: LexicalUnit) -> bool:
    category = mark.category
    return (
        isinstance(category, Functor) and category.argument == _NP and is_modifier(category.result)
    )


def _mark_years(context: Context, index: int, dash: LexicalUnit) -> None:
    """Read "1907–1912" as a time between the two years."""
    around = context.words[max(index - 1, 0) : index + 2 : 2]
    if index == 0 or [word.semtag for word in around] != ["YOC", "YOC"]:
        return
    if str(dash.category) in ("conj", str(_APPOSITION)) and "semtag" not in dash.corrected:
        context.words[index] = dash._replace(semtag="GRP-INTERVAL")
        if context.form(index - 2) == "from":
            context.give_role(index - 2, "Time")


def _role(context: Context, node: Tree) -> str | None:
    """The role of a phrase that looks like an apposition or an object, and is none."""
    index, words = node.first, context.words
    mark, before, added = words[index], words[index - 1], words[head_word(node.children[1])]
    if mark.form in _BRACKETS and _is_reference(mark, words[index + 1 : node.end]):
        return "Source"
    if role := _INTRODUCERS.get(context.form(index + 1)):
        return role if target(mark.category).base != "s" else "Participant"
    if mark.category != _APPOSITION:
        if mark.form in _BRACKETS:
            return _ADDED_ROLES.get(added.semtag, "Context")
        # An absolute, as in "He sat, his head bowed", is no argument of the verb.
        is_absolute = target(mark.category).base == "s" and added.deprel.startswith("nsubj")
        return "Context" if is_absolute else None
    if added.semtag in _PLACES and added.pos == "NNP":
        return "PartOf" if before.semtag in _PLACES else _PLACED.get(before.semtag)
    if added.semtag in DATE_TAGS and before.semtag not in DATE_TAGS and before.pos[:2] == "NN":
        return "Time" if before.lemma not in PERIODS and before.lemma != "date" else None
    return _ADDED_ROLES.get(added.semtag) if before.semtag != added.semtag else None


def _is_reference(bracket: LexicalUnit, inside: list[LexicalUnit]) -> bool:
    """Whether brackets hold a pointer or a citation: "(Table 1)", "[12]", "(Lee et al., 2003)"."""
    numbers = bracket.form == "[" and not any(word.form.isalpha() for word in inside)
    cites = any(word.form in ("al.", "al") for word in inside)
    return inside[0].form in _REFERENCES or numbers or cites


def _mark_introducer(context: Context, index: int) -> None:
    """An "e.g." that is derived as a noun names nothing."""
    if context.form(index) in _INTRODUCERS and context.allows(index, PART):
        context.absorb(index)
