"""A sentence's noun phrases, as the rules for their readings see them."""

from collections.abc import Iterator
from functools import cached_property

from toolchain.ccg.category import Atom, Category, Functor, is_modifier, parse, shape, target
from toolchain.ccg.tree import Tree, head_word
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.readings.adverbials.context import Context

NOUN, NOUN_PHRASE, DETERMINER = Atom("n"), Atom("np"), parse("np/n")
_OPERATOR, _ADJECTIVE, _PREPOSITION = map(parse, ("np/np", "n/n", "pp/np"))
_UNRESTRICTING = frozenset("except but besides save including unlike and or nor".split())
"""A phrase that begins with one of these does not narrow the noun before it down."""
_BEYOND = LexicalUnit((0, 0), "", "", "", "", Atom("."), "O", "", (), None, None)


def is_nominal(category: Category) -> bool:
    """Whether a category is a noun or a noun phrase, or gives one or a modifier of one."""
    return target(category).base in ("n", "np")


def heads_phrase(category: Category) -> bool:
    """Whether a category is that of a noun or a pronoun, with any prepositional complements."""
    while isinstance(category, Functor) and category.argument == Atom("pp"):
        category = category.result
    return shape(category) in (NOUN, NOUN_PHRASE)


class Phrases(Context):
    """The words of a sentence with their derivation. No change overrides a correction."""

    def __init__(self, lexis: Lexis, trees: list[Tree]) -> None:
        super().__init__(lexis, trees)
        self.lifted = lexis.lifted

    @property
    def nodes(self) -> list[Tree]:
        """Every constituent, children before their parent."""
        return self._nodes

    @cached_property
    def _parents(self) -> dict[int, Tree]:
        return {id(child): node for node in self.nodes for child in node.children}

    def parent(self, node: Tree) -> Tree | None:
        """The constituent of which this one is a child."""
        return self._parents.get(id(node))

    def word(self, index: int) -> LexicalUnit:
        """The word at an index, or an empty one beyond the sentence."""
        return self.words[index] if 0 <= index < len(self.words) else _BEYOND

    def start(self, index: int) -> int:
        """Where the multiword that this word heads begins."""
        first = index
        while first and self.words[first - 1].span[0] >= self.words[index].span[0]:
            first -= 1
        return first

    def unit_at(self, index: int) -> int:
        """The head of the multiword that begins at an index, or else that index."""
        head = index
        while self.word(head).semtag == PART:
            head += 1
        return head if head < len(self.words) and self.start(head) <= index else index

    def is_determined(self, index: int) -> bool:
        """Whether "the" or a possessive comes just before a word."""
        return self.form(index - 1) == "the" or self.word(index - 1).pos in ("PRP$", "POS")

    def may_be(self, index: int, *tags: str) -> bool:
        """Whether a word can be read as having one of these tags, given what a person said."""
        word = self.word(index)
        return word is not _BEYOND and any(self.allows(index, tag) for tag in (*tags, PART))

    def give_tag(self, index: int, reading: str) -> bool:
        """Give a word a tag or a reading, whatever its category. Gives whether that was done."""
        if allowed := self.allows(index, reading):
            self.words[index] = self.words[index]._replace(semtag=reading)
        return allowed

    def give_symbol(self, index: int, symbol: str) -> None:
        """Give a word a symbol, unless its symbol was corrected."""
        if "symbol" not in self.words[index].corrected:
            self.words[index] = self.words[index]._replace(symbol=symbol)

    def add_modifier(self, index: int, modifier: LexicalUnit) -> None:
        """Let a word say what its modifier does, in the place of its `DEGREE`."""
        word = self.words[index]
        self.words[index] = word._replace(modifiers=(*word.modifiers, modifier))

    def silence(self, first: int, end: int) -> bool:
        """Take away the meaning of some words, if their phrase can do without them.

        Gives whether that was done.
        """
        if any(word.term for word in self.words[first:end]):
            return False
        inner = [n for n in self.nodes if first <= n.first and n.end <= end]
        idle = [n for n in inner if is_modifier(n.category) and len(n.children) != 1]
        idle = [node for node in idle if node.rule != "conj"]
        rest = [i for i in range(first, end) if not any(n.first <= i < n.end for n in idle)]
        if not all(self._can_be_empty(self.words[index].category) for index in rest):
            return False
        for index in range(first, end):
            word = self.words[index]._replace(semtag=PART, roles=("Equal",))
            # A preposition that is only part of a phrase would cut its object off.
            if index in rest and word.category == _PREPOSITION:
                word = word._replace(semtag="EQU", form="", lemma="")
            self.words[index] = word
        self.phrases.update({(n.first, n.end): n.end - 1 for n in idle if n.children})
        return True

    @staticmethod
    def _can_be_empty(category: Category) -> bool:
        """A determiner, a conjunction, or "more than" as a noun and its preposition."""
        if category == _PREPOSITION or heads_phrase(category):
            return True
        if isinstance(category, Atom):
            return category.base not in ("s", "pp")
        joins = is_modifier(category.result) and category.argument in (NOUN_PHRASE, _ADJECTIVE)
        return is_nominal(category) and (joins or category == DETERMINER)

    def noun_phrase(self, first: int, end: int) -> Tree | None:
        """The smallest noun phrase with these words, unless they are in a clause within it."""
        for node in self.around(first):
            if node.end >= end and shape(node.category) == NOUN_PHRASE:
                return node
            if node.end > end and not is_nominal(node.category):
                break
        return None

    def restricted(self, phrase: Tree) -> Tree:
        """A noun phrase with the phrases after it that narrow it down: "everyone (who came)"."""
        while (parent := self.parent(phrase)) and parent.rule == "ba":
            modifier = parent.children[1]
            opening = self.form(modifier.first)
            if (
                parent.category != phrase.category
                or modifier.rule == "conj"
                or not opening.isalpha()
                or opening in _UNRESTRICTING
            ):
                break
            phrase = parent
        return phrase

    def head(self, phrase: Tree) -> LexicalUnit:
        """The word that a constituent is about."""
        return self.words[head_word(phrase)]

    def lift(self, word: LexicalUnit, phrase: Tree, reading: str) -> bool:
        """Let a word take scope over a noun phrase, if no other does. Gives whether it does."""
        if (phrase.first, phrase.end) in self.lifted:
            return False
        self.lifted[phrase.first, phrase.end] = word._replace(semtag=reading, category=_OPERATOR)
        return True

    def with_forms(self, forms: frozenset[str]) -> Iterator[tuple[int, LexicalUnit]]:
        """The words that have one of these forms, but no term and no head, with their indices."""
        for index, word in enumerate(self.words):
            if word.form in forms and word.semtag != PART and not word.term:
                yield index, word
