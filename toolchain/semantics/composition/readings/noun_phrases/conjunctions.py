"""The readings of conjunctions and commas between nouns or noun phrases, and in lists."""

from toolchain.ccg.category import is_modifier, shape
from toolchain.ccg.tree import Tree
from toolchain.semantics.composition.lexical_units import PART
from toolchain.semantics.composition.readings.noun_phrases.phrases import (
    DETERMINER,
    NOUN,
    NOUN_PHRASE,
    Phrases,
    is_nominal,
)

_CORRELATIVES = {"both": "and", "either": "or", "neither": "nor"}
_SINGULAR_COPULAS = ("is", "was", "am", "became", "as")


def mark(phrases: Phrases) -> None:
    """Read each coordination, from the innermost out."""
    for node in phrases.nodes:
        if (index := _conjunction(phrases, node)) is None or phrases.words[index].semtag == PART:
            continue
        form, category = phrases.words[index].form, shape(node.category)
        inner = _conjunction(phrases, _bare(node.children[1], conjunct=True))
        if form == "," and inner is not None:
            _mark_comma(phrases, index, inner, node)
        elif form in ("and", "or", "nor") and _shares_quantifier(phrases, node):
            phrases.give_tag(index, "DIS")
        elif (phrases.form(index - 1), form, str(category)) == ("all", "but", "np/pp"):
            phrases.give_tag(index, "NOT-EXCEPT")
        elif category in (NOUN, NOUN_PHRASE) and form in ("and", "but", "&", ","):
            _mark_and(phrases, index, node)
        elif category in (NOUN, NOUN_PHRASE) and form == "nor":
            _mark_nor(phrases, index, node)
        if form in ("and", "or", "nor", ","):
            _mark_earlier_commas(phrases, index, node)
            _mark_correlative(phrases, form, node)


def _bare(node: Tree, *, conjunct: bool = False) -> Tree:
    """A constituent without its punctuation, or with `conjunct` what follows its conjunction."""
    while True:
        if node.rule in ("rp", "lp"):
            node = node.children[node.rule == "lp"]
        elif node.rule == "lx" and node.children[0].category == NOUN:
            node = node.children[0]
        elif node.rule == "conj" and conjunct:
            node, conjunct = node.children[1], False
        else:
            return node


def _conjunction(phrases: Phrases, node: Tree) -> int | None:
    """The index of the conjunction, if a constituent is a coordination."""
    if node.rule != "ba" or (second := _bare(node.children[1])).rule != "conj":
        return None
    words = range(second.first, second.children[0].end)
    return next((index for index in words if phrases.words[index].form.isalpha()), words[0])


def _tag(phrases: Phrases, index: int) -> str:
    word = phrases.words[index]
    return "DIS" if word.form == "or" else word.semtag


def _mark_comma(phrases: Phrases, index: int, last: int, node: Tree) -> None:
    """A comma in a list means what the list's conjunction does, and adds to the same group."""
    tag = _tag(phrases, last)
    if phrases.form(last) == "nor" and tag != "DIS" and node.category == NOUN_PHRASE:
        phrases.give_tag(index, "NOT-LIST")
    elif tag in ("DIS", "AND-EACH", "AND-SAME"):
        phrases.give_tag(index, tag)
    elif shape(node.category) in (NOUN, NOUN_PHRASE) and tag.startswith("GRP"):
        phrases.give_tag(index, "AND-EACH" if _is_quantified(phrases, node) else "GRP-LIST")


def _mark_earlier_commas(phrases: Phrases, index: int, node: Tree) -> None:
    """The same for a list that branches to the left: "[apples, pears] or plums"."""
    first = _bare(node.children[0])
    # The list may begin under a determiner: "a trusted [friend, relative] or neighbour".
    while _tag(phrases, index) == "DIS" and first.rule == "fa" and is_nominal(first.category):
        first = _bare(first.children[1])
    comma = _conjunction(phrases, first)
    if comma is None or phrases.form(comma) != ",":
        return
    is_group = shape(node.category) in (NOUN, NOUN_PHRASE) and _tag(phrases, index) == "GRP"
    if is_group and phrases.words[comma].semtag.startswith("GRP"):
        phrases.give_tag(index, "GRP-END")
    while _tag(phrases, index) == "DIS" and comma is not None and phrases.form(comma) == ",":
        phrases.give_tag(comma, "DIS")
        first = _bare(first.children[0])
        comma = _conjunction(phrases, first)


def _shares_quantifier(phrases: Phrases, node: Tree) -> bool:
    """Let "no" or "every" reach a bare second conjunct: "no money or friends".

    Gives whether it does.
    """
    word, second = phrases.words[node.first], _bare(node.children[1], conjunct=True)
    if word.form not in ("no", "every", "each") or word.category != DETERMINER:
        return False
    is_bare = second.category == NOUN and phrases.head(second).pos in ("NN", "NNS")
    if not is_bare or word.semtag not in ("NOT", "AND") or word.term:
        return False
    if not phrases.lift(word, node, f"{word.semtag}-LIFTED"):
        return False
    phrases.absorb(node.first)
    return True


def _is_quantified(phrases: Phrases, node: Tree) -> bool:
    """Whether a conjunct is a noun phrase that stands for no one thing: "every man", "not Tom"."""
    if shape(node.category) != NOUN_PHRASE:
        return False
    for conjunct in (_bare(node.children[0]), _bare(node.children[1], conjunct=True)):
        opening = phrases.words[phrases.unit_at(conjunct.first)]
        quantifies = opening.semtag in ("AND", "NOT") and opening.form not in _CORRELATIVES
        if quantifies or (conjunct.first, conjunct.end) in phrases.lifted:
            return True
    return False


def _mark_and(phrases: Phrases, index: int, node: Tree) -> None:
    """Two nouns make a group, unless a quantifier ranges over both or they describe one person."""
    determiner = phrases.form(node.first - (node.category == NOUN))
    first, second = _bare(node.children[0]), _bare(node.children[1], conjunct=True)
    roles = all(w.pos == "NN" and w.semtag == "ROL" for w in map(phrases.head, (first, second)))
    is_list = phrases.form(index) == "," or _conjunction(phrases, first) is not None
    before = phrases.word(node.first - 1)
    shares_article = determiner in ("a", "an") and second.category == NOUN
    is_said_of_one = before.form in _SINGULAR_COPULAS and phrases.form(node.first - 2) != "there"
    if roles and not is_list and (shares_article or is_said_of_one):
        phrases.give_tag(index, "AND-SAME")  # "a singer and songwriter"
    elif phrases.form(index) == "but" and before.semtag == "NOT" and is_modifier(before.category):
        # In "it is not a cat but a dog" only the cat is denied.
        if node.category == NOUN_PHRASE and phrases.give_tag(index, "BUT-RATHER"):
            phrases.absorb(node.first - 1)
    elif _is_quantified(phrases, node):
        phrases.give_tag(index, "AND-EACH")
    elif node.category == NOUN and determiner in ("every", "each", "all", "no", "any"):
        phrases.give_tag(index, "DIS")
    elif phrases.form(index) != "," or phrases.words[index].semtag in ("NIL", "REL", "COO"):
        phrases.give_tag(index, "GRP")


def _mark_nor(phrases: Phrases, index: int, node: Tree) -> None:
    """Under another negation "nor" means "or". Before bare nouns, "neither" is that negation."""
    word = phrases.words[index]
    neither = next((i for i in range(index, -1, -1) if phrases.form(i) == "neither"), None)
    if neither is not None and node.category == NOUN_PHRASE:
        _mark_longer_nor(phrases, index, node)
        return
    if neither is None:
        if not any(each.semtag == "NOT" for each in phrases.words[: node.first + 1]):
            return
    elif phrases.words[neither].category != DETERMINER:
        phrase = phrases.noun_phrase(neither, index + 1)
        if not (phrase and phrases.lift(phrases.words[neither], phrase, "NOT-LIFTED")):
            return
    if phrases.may_be(index, "NOT", "DIS"):
        phrases.words[index] = word._replace(semtag="DIS")


def _mark_longer_nor(phrases: Phrases, index: int, node: Tree) -> None:
    """In "neither A nor B nor C" each conjunct is denied once."""
    left = _conjunction(phrases, _bare(node.children[0]))
    right = _conjunction(phrases, _bare(node.children[1], conjunct=True))
    if left is not None and phrases.form(left) == "nor":
        phrases.give_tag(index, "NOT-END")
    elif right is not None and phrases.form(right) == "nor":
        phrases.give_tag(index, "NOT-LIST")


def _mark_correlative(phrases: Phrases, form: str, node: Tree) -> None:
    """The "both" of "both Upper and Lower Egypt" only announces its conjunction."""
    for index in (node.first - 1, node.first):
        word = phrases.word(index)
        if _CORRELATIVES.get(word.form) != form or word.category != DETERMINER:
            continue
        negates = word.form == "neither" and index < node.first and node.category == NOUN
        if not negates and (word.pos == "CC" or word.form != "both"):
            phrases.absorb(index)
