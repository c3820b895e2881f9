"""A sentence as the rules for readings see it, and the changes that they may make to it."""

from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache

from toolchain.ccg.category import Atom, Category, arguments, is_modifier, shape, target
from toolchain.ccg.tree import Tree, head_word
from toolchain.semantics.composition.lexical_units import PART, LexicalUnit, Lexis
from toolchain.semantics.composition.lexicon import entries, fitted, matches
from toolchain.semantics.senses.candidates import EVENT_TAGS

_CLAUSE_OPENERS = ("CC", "WDT", "WP", "WRB", "TO")


def by_word(table: Mapping[str, str]) -> dict[str, str]:
    """Turn a table of words by value into one of values by word. A `~` stands for a space.

    >>> by_word({"NOT": "never no~longer"})
    {'never': 'NOT', 'no longer': 'NOT'}
    """
    return {
        word.replace("~", " "): value for value, words in table.items() for word in words.split()
    }


@lru_cache(4096)
def is_adverbial(category: Category) -> bool:
    """Whether a category modifies a clause, a verb phrase or an adverb, once it is complete."""
    return target(category).base == "s" and any(map(is_modifier, arguments(category)))


@lru_cache(4096)
def _has_entry(reading: str, category: Category) -> bool:
    """Whether the tables have a term for a reading with this category."""
    return any(
        any(matches(pattern, category) for pattern in entry.categories) and fitted(entry, category)
        for entry in entries()
        if reading in entry.semtags
    )


class Context:
    """The words of a sentence with their derivation. No change overrides a correction."""

    def __init__(self, lexis: Lexis, trees: list[Tree]) -> None:
        self.words, self.phrases, self._trees = lexis.words, lexis.phrases, trees
        self._read: set[int] = set()

    @cached_property
    def _nodes(self) -> list[Tree]:
        """Every constituent, children before their parent."""
        return [node for tree in self._trees for node in tree.nodes()]

    def unread(self) -> Iterator[tuple[int, LexicalUnit]]:
        """The words that have no reading yet and are no part of another, with their indices."""
        for index, word in enumerate(self.words):
            if index not in self._read and word.semtag != PART and not word.term:
                yield index, word

    def form(self, index: int) -> str:
        """The word at an index, or "" beyond the sentence. Of a multiword, only that one word."""
        if not 0 <= index < len(self.words):
            return ""
        word = self.words[index]
        if " " not in word.form:
            return word.form
        pieces = word.form.split(" ")
        later = sum(each.span[1] <= word.span[1] for each in self.words[index + 1 :])
        return pieces[max(len(pieces) - 1 - later, 0)]

    def constituent(self, first: int, end: int) -> Tree | None:
        """The smallest constituent of just these words, with any punctuation that follows."""
        last = end
        while self.form(last) and not any(map(str.isalnum, self.form(last))):
            last += 1
        return next((n for n in self._nodes if n.first == first and end <= n.end <= last), None)

    def around(self, index: int) -> list[Tree]:
        """The constituents that hold a word, from the smallest up."""
        return [node for node in self._nodes if node.first <= index < node.end]

    def object_of(self, index: int) -> LexicalUnit | None:
        """The head of the phrase that follows a preposition."""
        parent = next((n for n in self.around(index) if n.end > index + 1), None)
        return self.words[head_word(parent.children[-1])] if parent else None

    def clause(self, index: int) -> range:
        """The indices of the smallest clause around a word."""
        around = self.around(index)
        clauses = [node for node in around if shape(node.category) == Atom("s")] or around[-1:]
        return range(clauses[0].first, clauses[0].end) if clauses else range(0)

    def negations(self, index: int) -> list[int]:
        """The indices of the negative words in the clause around a word."""
        return [i for i in self.clause(index) if self.words[i].semtag.startswith("NOT")]

    def outscopes_negation(self, index: int, end: int) -> bool:
        """Whether a negation follows the adverbial from `index` to `end`, before its verb does."""
        for word in self.words[end : max(self.clause(index).stop, end + 1)]:
            if word.semtag == "NOT":
                return True
            if word.semtag in EVENT_TAGS or word.pos in _CLAUSE_OPENERS:
                break
        return False

    def allows(self, index: int, reading: str) -> bool:
        """Whether a reading agrees with what a person said of the word."""
        word = self.words[index]
        agrees = reading.partition("-")[0] == word.semtag.partition("-")[0]
        return not word.term and (agrees or "semtag" not in word.corrected)

    def retag(self, index: int, reading: str) -> bool:
        """Give a word a tag or a reading that has a term for it. Gives whether that was done."""
        word = self.words[index]
        possible = "-" not in reading or _has_entry(reading, word.category)
        if not (possible and self.allows(index, reading)):
            return False
        self.words[index] = word._replace(semtag=reading)
        self._read.add(index)
        return True

    def give_role(self, index: int, role: str) -> None:
        """Give a word one role, unless its roles were corrected."""
        if "roles" not in self.words[index].corrected:
            self.words[index] = self.words[index]._replace(roles=(role,))

    def give_sense(self, index: int, sense: str) -> None:
        """Give a word a sense, unless its sense was corrected."""
        if "sense" not in self.words[index].corrected:
            self.words[index] = self.words[index]._replace(sense=sense)

    def give_symbol(self, index: int, symbol: str) -> None:
        """Give a word a symbol, unless its symbol was corrected."""
        if "symbol" not in self.words[index].corrected:
            self.words[index] = self.words[index]._replace(symbol=symbol)

    def absorb(self, index: int) -> None:
        """Make a word a part of another, whose term says what the two mean."""
        if not self.words[index].term:
            self.words[index] = self.words[index]._replace(semtag=PART)

    def join(self, first: int, end: int, head: int, reading: str) -> bool:
        """Give several words one reading, which their head bears. Gives whether that was done.

        They must be a constituent, or else the others must be modifiers, which can be passed over.
        """
        word, others = self.words[head], [i for i in range(first, end) if i != head]
        node = self.constituent(first, end)
        if any(self.words[i].term for i in others) or not (
            node or all(is_modifier(self.words[i].category) for i in others)
        ):
            return False
        self.words[head] = word._replace(
            span=(self.words[first].span[0], self.words[end - 1].span[1]),
            category=node.category if node else word.category,
        )
        if not self.retag(head, reading):
            self.words[head] = word
            return False
        for index in others:
            self.absorb(index)
        if node:
            self.phrases[first, node.end] = head
        return True
