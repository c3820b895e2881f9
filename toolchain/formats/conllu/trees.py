"""The HEAD and DEPREL columns. They join syntactic words, whereas our layers join tokens.

A fused form is one token of several words. Its highest word stands for it in the tree.
"""

from collections.abc import Sequence

from toolchain.analysis import Sentence
from toolchain.dependencies.relations import ROOT_RELATION, UNSPECIFIED, is_root_relation
from toolchain.dependencies.trees import ROOT, Forest, heads_of
from toolchain.formats.conllu.rows import EMPTY, Row, SurfaceToken

_ROOT_ID = "0"


class WordTree:
    """The tree, or the part of one, that a sentence's rows have. Changes go into the rows."""

    def __init__(self, surface: Sequence[SurfaceToken]) -> None:
        self.rows: list[Row] = []
        self._token_of: list[int] = []
        self._words_of: list[range] = []
        for index, token in enumerate(surface):
            first = len(self.rows)
            self.rows += token.words
            self._token_of += [index] * len(token.words)
            self._words_of.append(range(first, len(self.rows)))
        indices = {row.fields["id"]: word for word, row in enumerate(self.rows)} | {_ROOT_ID: ROOT}
        self._heads = [indices.get(row.fields["head"]) for row in self.rows]
        self._tops = [self._highest(words) for words in self._words_of]

    def row_of(self, token: int) -> Row:
        """The row of the word that stands for a token."""
        return self.rows[self._tops[token]]

    def head_of(self, token: int) -> int | None:
        """The index of a token's head among the tokens; `None` if its row names no word."""
        head = self._heads[self._tops[token]]
        return head if head is None or head == ROOT else self._token_of[head]

    def _highest(self, words: range) -> int:
        """The first of a token's words that is nearest to the root."""
        return words[0] if len(words) == 1 else min(words, key=self._depth)

    def _depth(self, word: int) -> int:
        """How many ancestors a word has. A faulty file may have a cycle among them."""
        ancestors, head = set(), self._heads[word]
        while head is not None and head != ROOT and head not in ancestors:
            ancestors.add(head)
            head = self._heads[head]
        return len(ancestors)

    def correct(self, sentence: Sentence) -> None:
        """If a correction differs from the rows, write the tree that the sentence has now.

        That includes the heads which had to give way to the correction.
        """
        heads = heads_of(sentence)
        if not self._is_corrected(sentence, heads):
            return
        forest = Forest(len(self.rows))
        for index, head in enumerate(heads):
            if head is not None:
                forest.attach(self._tops[index], self._word_for(index, head))
        for index in range(len(heads)):
            self._attach_other_words(index, forest)
        # Without a model, nothing has chosen a new head for a word that lost its own.
        _attach_to_root(forest, [w for w in forest.unattached() if self._heads[w] is not None])
        for word, head in enumerate(forest.heads):
            if head is not None and head != self._heads[word]:
                self._set_head(word, head)
        for index, token in enumerate(sentence.tokens):
            relation, top = token.value("deprel"), self._tops[index]
            if relation and ("deprel" in token.corrected or self._has_unfit_relation(top)):
                self.rows[top].replace("deprel", relation)
        for word in filter(self._has_unfit_relation, range(len(self.rows))):
            self._set_plain_relation(word)

    def _is_corrected(self, sentence: Sentence, heads: Sequence[int | None]) -> bool:
        """Whether a BOW gives some token another head or relation than its row has."""
        for index, token in enumerate(sentence.tokens):
            if "head" in token.corrected and heads[index] != self.head_of(index):
                return True
            given = self.row_of(index).get("deprel")
            if "deprel" in token.corrected and token.value("deprel") != given:
                return True
        return False

    def _word_for(self, token: int, head: int) -> int:
        """The word that a token's head means: the one that its row names, if that is part of it."""
        given = self._heads[self._tops[token]]
        if given is not None and head == self.head_of(token):
            return given
        return ROOT if head == ROOT else self._tops[head]

    def _attach_other_words(self, token: int, forest: Forest) -> None:
        """Attach the lower words of a fused form. Any that shared the highest's head follow it."""
        top = self._tops[token]
        for word in self._words_of[token]:
            given = self._heads[word]
            if word == top or given is None:
                continue
            head = forest.heads[top] if given == self._heads[top] else given
            if head is None:
                continue
            if not forest.attach(word, head):
                forest.attach(word, top)

    def complete(self, sentence: Sentence) -> None:
        """Fill the empty heads and relations from a sentence that has a token for each word."""
        forest, heads = Forest(len(self.rows)), heads_of(sentence)
        for word, head in enumerate(self._heads):
            if head is not None:
                forest.attach(word, head)
        gaps = {
            word: head
            for word, head in enumerate(heads)
            if head is not None and self.rows[word].get("head") is None
        }
        # The two trees differ only if the BOWs of the import have been undone.
        _attach_to_root(forest, [w for w, head in gaps.items() if not forest.attach(w, head)])
        for word, head in enumerate(forest.heads):
            if word in gaps and head is not None:
                self._set_head(word, head)
        for word, token in enumerate(sentence.tokens):
            if (relation := token.value("deprel")) and self.rows[word].get("deprel") is None:
                self.rows[word].add("deprel", relation)
                if self._has_unfit_relation(word):
                    self._set_plain_relation(word)

    def _set_head(self, word: int, head: int) -> None:
        self._heads[word] = head
        self.rows[word].replace("head", _ROOT_ID if head == ROOT else self.rows[head].fields["id"])

    def _has_unfit_relation(self, word: int) -> bool:
        """Whether just one of a word's head and relation makes it the root."""
        head, relation = self._heads[word], self.rows[word].fields["deprel"]
        if head is None or relation == EMPTY:
            return False
        return is_root_relation(relation.lower()) != (head == ROOT)

    def _set_plain_relation(self, word: int) -> None:
        """Give a word the relation that says no more than its head does."""
        relation = ROOT_RELATION if self._heads[word] == ROOT else UNSPECIFIED
        self.rows[word].replace("deprel", relation)


def _attach_to_root(forest: Forest, words: Sequence[int]) -> None:
    """Make words depend on the root. If there is none, the first of them becomes it."""
    for word in words:
        forest.attach(word, ROOT if forest.root is None else forest.root)
