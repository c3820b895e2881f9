"""Builds the word-aligned graph of a DRS."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from toolchain.analysis import Sentence
from toolchain.drg.phrases import Loose, Marker, Phrase, Phraser, Slot
from toolchain.drg.tuples import (
    EXPRESSION,
    EXTERNAL,
    INTERNAL,
    INVERTED,
    MAIN,
    MENTION,
    SURFACE,
    AlignedWord,
    Edge,
    argument_labels,
    condition_type,
)
from toolchain.drs import Clause, is_box
from toolchain.semantics.signature import PRESUPPOSITION, PROPOSITION, REFERENT


def aligned_graph(
    clauses: Sequence[Clause], sentences: Sequence[tuple[Sentence, str]]
) -> list[Edge]:
    """Turn clauses into tuples, and put each token of the sentences on exactly one of them.

    Each sentence comes with the name of its main box.
    """
    return _Aligner(clauses, [sentence for sentence, _ in sentences]).edges(sentences)


class _Waiting(NamedTuple):
    """A word with its place in a phrase, which gets its tuple once all phrases have theirs."""

    word: Loose
    referent: str
    edge: Edge


class _Aligner:
    """Builds one graph. It places the phrases first, noting which tuples they use, and then writes
    out the clauses with those notes.
    """

    def __init__(self, clauses: Sequence[Clause], sentences: Sequence[Sentence]) -> None:
        self._clauses = clauses
        self._between: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        """The numbers of the clauses that relate each pair of arguments."""
        self._propositions: defaultdict[str, list[int]] = defaultdict(list)
        """The numbers of the clauses that give each referent a box as its content."""
        self._homes = {c.arguments[0]: c.box for c in clauses if c.operator == REFERENT}
        self._outer = {
            inner: c.box
            for c in clauses
            if c.operator[0].isupper() and c.operator != PRESUPPOSITION
            for inner in c.arguments
            if is_box(inner)
        }
        """The box around each box."""
        for number, clause in enumerate(clauses):
            if clause.operator == PROPOSITION:
                self._propositions[clause.arguments[0]].append(number)
            elif len(clause.arguments) == 2:
                self._between[clause.arguments[0], clause.arguments[1]].append(number)
        self._phraser = Phraser(clauses, _by_start(clauses, sentences))
        self._spoken: dict[Slot, Edge] = {}
        """The target, order and words of each tuple that has been given any."""
        self._inverted: set[int] = set()
        self._mentions: Counter[str] = Counter()
        self._surface: list[Edge] = []
        self._words: list[AlignedWord] = []
        self._waiting: list[_Waiting] = []
        self._entrances: dict[str, Slot] = {}
        """For each phrase's node, its end of the role or proposition that places it."""
        self._declarations = {
            c.arguments[0]: Slot(n, 0) for n, c in enumerate(clauses) if c.operator == REFERENT
        }

    def edges(self, sentences: Sequence[tuple[Sentence, str]]) -> list[Edge]:
        """All the tuples: those of the meaning, then those that only place words and phrases."""
        previous: tuple[str, int] | None = None
        end = None
        for sentence, box in sentences:
            self._words = []
            for token in sentence.tokens:
                self._words.append(
                    AlignedWord(token.form, token.start == end, (token.start, token.end))
                )
                end = token.end
            items = self._phraser.items(sentence)
            for order, item in enumerate(items, start=1):
                if isinstance(item, Phrase):
                    self._surface.append(Edge(self._place(item), MAIN, box, order))
                else:
                    self._surface.append(Edge(box, SURFACE, box, order, (self._words[item.index],)))
            if previous:
                self._surface.append(Edge(box, MAIN, *previous))
            previous = box, len(items) + 1
        for waiting in self._waiting:
            self._align(*waiting)
        return [*self._meaning(), *self._surface]

    def _place(self, phrase: Phrase) -> str:
        """Give a phrase's parts their tuples and local order. Returns the phrase's node."""
        referent = node = phrase.referent
        self._mentions[referent] += 1
        if self._mentions[referent] > 1:
            node = f"{referent}.{self._mentions[referent]}"
            self._surface.append(Edge(node, MENTION, referent))
        for order, part in enumerate(phrase.parts, start=1):
            if isinstance(part, Phrase):
                self._link(node, referent, order, self._place(part), part.referent)
                continue
            edge = Edge("", "", node, order, (self._words[part.index],))
            slot = part.slot if part.referent == referent else None
            if slot and slot not in self._spoken:
                self._spoken[slot] = edge
            elif not (slot and self._extend(slot, edge)):
                self._waiting.append(_Waiting(part, referent, edge))
        return node

    def _extend(self, slot: Slot, edge: Edge) -> bool:
        """Put a word on the tuple of the word before it, as in "New York", if it can go there."""
        spoken = self._spoken[slot]
        follows = spoken.target == edge.target and spoken.order + len(spoken.words) == edge.order
        if not (spoken.words and follows) or edge.words[0].glued:
            return False
        self._spoken[slot] = spoken._replace(words=spoken.words + edge.words)
        return True

    def _align(self, word: Loose, referent: str, edge: Edge) -> None:
        """Put a word on a tuple of what it expresses, or else on a surface tuple."""
        slot = self._expressed(word, referent, edge.target)
        if slot and self._clauses[slot.clause].arguments[slot.place] == referent:
            spoken = self._spoken.get(slot)
            if not spoken or (spoken.target == edge.target and not spoken.order):
                self._spoken[slot] = edge
                return
            if self._extend(slot, edge):
                return
        if slot and self._clauses[slot.clause].operator != REFERENT:
            self._surface.append(edge._replace(source=self._node(slot.clause), label=EXPRESSION))
        else:
            home = self._homes.get(referent, referent)
            self._surface.append(edge._replace(source=home, label=SURFACE))

    def _expressed(self, word: Loose, referent: str, node: str) -> Slot | None:
        """The argument of a clause that a word in a referent's phrase stands for."""
        if word.clause is not None:
            arguments = self._clauses[word.clause].arguments
            return Slot(word.clause, arguments.index(referent) if referent in arguments else 0)
        if word.marks is Marker.LINK:
            return self._entrances.get(node)
        kind = Marker.EVENT if referent[0] in "es" else Marker.THING
        return self._declarations.get(referent) if word.marks is kind else None

    def _node(self, number: int) -> str:
        """The name of a condition's node."""
        inverted = INVERTED if number in self._inverted else ""
        return f"c{number + 1}:{self._clauses[number].operator}{inverted}"

    def _link(self, node: str, referent: str, order: int, other_node: str, other: str) -> None:
        """Put one phrase inside another, at the given place in its order.

        It goes along a free role between their referents, which may have to be inverted. Failing
        that it goes along a proposition, and failing that on a surface tuple.
        """
        roles = [
            *(Slot(n, 0) for n in self._between[referent, other]),
            *(Slot(n, 1) for n in self._between[other, referent]),
        ]
        for near in roles:
            far = Slot(near.clause, 1 - near.place)
            far_is_usable = far not in self._spoken or self._spoken[far].target == other_node
            if near not in self._spoken and far_is_usable:
                self._spoken[near] = Edge("", "", node, order)
                self._spoken.setdefault(far, Edge("", "", other_node))
                self._entrances[other_node] = far
                if near.place == 1:  # The outer phrase is the role's second argument.
                    self._inverted.add(near.clause)
                return
        for number in self._propositions[referent]:
            content = self._clauses[number].arguments[1]
            if Slot(number, 0) not in self._spoken and content in self._enclosing(other):
                self._spoken[Slot(number, 0)] = Edge("", "", node, order)
                self._surface.append(Edge(other_node, MAIN, content, 1))
                self._entrances[other_node] = Slot(number, 1)
                return
        self._surface.append(Edge(other_node, SURFACE, node, order))

    def _enclosing(self, referent: str) -> Iterator[str]:
        """The box that declares a referent and those around it, innermost first."""
        box = self._homes.get(referent)
        while box:
            yield box
            box = self._outer.get(box)

    def _meaning(self) -> Iterator[Edge]:
        """The tuples of every clause, with the words and orders that they have been given."""
        for number, clause in enumerate(self._clauses):
            inverted = number in self._inverted
            source, labels = self._node(number), argument_labels(clause)
            if clause.operator == REFERENT:
                source, labels = clause.box, ("referent",)
            else:
                yield Edge(clause.box, condition_type(clause), source)
            for place, label in enumerate((EXTERNAL, INTERNAL) if inverted else labels):
                spoken = self._spoken.get(
                    Slot(number, place), Edge("", "", clause.arguments[place])
                )
                yield spoken._replace(source=source, label=label)


def _by_start(clauses: Sequence[Clause], sentences: Sequence[Sentence]) -> dict[int, list[int]]:
    """The numbers of the clauses that each token gave rise to, by the token's offset.

    A clause of a name belongs to each of the name's tokens.
    """
    starts = [token.start for sentence in sentences for token in sentence.tokens]
    found = defaultdict(list)
    for number, clause in enumerate(clauses):
        for start, end in clause.spans:
            for offset in starts[bisect_left(starts, start) : bisect_left(starts, end)]:
                found[offset].append(number)
    return found
