"""Sorts a sentence's words into phrases, one for each mention of a referent.

The clauses say which referent a word belongs to, and the derivation says which of two
neighbouring phrases takes in the other. So every phrase is an unbroken stretch of words.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from itertools import chain
from typing import NamedTuple

from toolchain.analysis import Sentence, Token
from toolchain.ccg.category import is_modifier, target
from toolchain.ccg.tree import Tree, head_child, trees_of
from toolchain.drs import Clause, is_box, is_constant
from toolchain.semantics.signature import PRESUPPOSITION, REFERENT, RELATIONS


class Slot(NamedTuple):
    """An argument of a clause, by their indices: the tuple that a word is aligned to."""

    clause: int
    place: int


class Marker(Enum):
    """What a function word without a condition says of the phrase that it opens."""

    THING = auto()
    """A determiner introduces its referent."""
    EVENT = auto()
    """An auxiliary with no tense gives the voice or the aspect of its event."""
    LINK = auto()
    """A complementiser, a relative word or "to" ties it to the phrase around it."""


_MARKERS = {"DT": Marker.THING, "VB": Marker.EVENT, "MD": Marker.EVENT} | dict.fromkeys(
    ("TO", "IN", "WD", "WP", "WR"), Marker.LINK
)
"""By the first two letters of a part of speech."""
_CONNECTIVES = ("CC", "IN", "RB", "WR")


@dataclass(frozen=True)
class Loose:
    """A word, with the referent that it belongs to and its tuple, where it has them."""

    index: int
    referent: str | None = None
    slot: Slot | None = None
    clause: int | None = None
    """The number of the condition that it expresses."""
    marks: Marker | None = None
    """What it stands for, if it has no condition of its own."""


@dataclass(eq=False)
class Phrase:
    """One mention of a referent: its words and the phrases within it, in the order of the text."""

    referent: str
    parts: list["Loose | Phrase"] = field(default_factory=list)


Item = Loose | Phrase


class Built(NamedTuple):
    """A constituent's words: one phrase at most, and loose words that wait for another."""

    items: list[Item]
    headed: bool
    """Whether the phrase is what the constituent is about."""


class _Claim(IntEnum):
    """The kinds of clause that a word can be aligned to, from the most fitting to the least."""

    PLAYED_ROLE = 0
    SENSE = 1
    RESUMED_REFERENT = 2
    NEW_REFERENT = 3
    ROLE = 4
    POSSESSED = 5


class Phraser:
    """Groups the words of sentences into phrases, by the clauses of their DRS."""

    def __init__(self, clauses: Sequence[Clause], by_start: Mapping[int, Sequence[int]]) -> None:
        """`by_start` gives the clauses that arose from each word, by the word's offset."""
        self._clauses, self._by_start = clauses, by_start
        self._bearers = {c.arguments[1]: c.arguments[0] for c in clauses if c.operator == "Role"}
        """For each role that a person plays, such as being a mother, that person."""
        self._related = {frozenset(c.arguments) for c in clauses if len(c.arguments) == 2}

    def items(self, sentence: Sentence) -> list[Item]:
        """One phrase for each fragment of the derivation, or else its loose words."""
        result = []
        for tree in trees_of(sentence):
            built: dict[int, Built] = {}
            for node in tree.nodes():
                built[id(node)] = self._reduced(
                    node, [built.pop(id(c)) for c in node.children], sentence
                )
            result += _absorbing(built[id(tree)].items, everything=True)
        return result

    def _reduced(self, node: Tree, children: list[Built], sentence: Sentence) -> Built:
        """The phrase and loose words of a constituent, from those of its children."""
        if not children:
            item = self._word(sentence.tokens[node.first], node.first)
            return Built([item], headed=isinstance(item, Phrase))
        if len(children) == 1:
            return children[0]
        side = _leading_side(node, children)
        items = children[0].items + children[1].items
        places = [place for place, item in enumerate(items) if isinstance(item, Phrase)]
        if len(places) == 2:
            first, last = places
            items[first : last + 1] = [self._joined(items[first : last + 1], head_first=side == 0)]
        # "Did he" has a phrase, but still waits for the verb that will head it.
        clausal = target(node.children[side].category).base == "s"
        own = children[side].headed and (node.children[side] is head_child(node) or clausal)
        if node.rule == "conj":  # "and Bo" is about the pair only if "and" introduces one.
            own = side == 0
        return Built(_absorbing(items), headed=own)

    def _joined(self, items: list[Item], *, head_first: bool) -> Phrase:
        """Make one phrase of the two at the ends of `items` and the loose words between them."""
        head, other = (items[0], items[-1]) if head_first else (items[-1], items[0])
        assert isinstance(head, Phrase)
        assert isinstance(other, Phrase)
        if head.referent == other.referent:  # New York
            return Phrase(head.referent, [part for item in items for part in _opened(item)])
        # The role may be that of a phrase at the head's edge: "mother" within the person.
        host: Item = head
        while (
            isinstance(host, Phrase)
            and frozenset((host.referent, other.referent)) not in self._related
        ):
            host = host.parts[-1 if head_first else 0]
        host = host if isinstance(host, Phrase) else head
        host.parts = host.parts + items[1:] if head_first else items[:-1] + host.parts
        return head

    def _word(self, token: Token, index: int) -> Item:
        """Align a word to its most fitting clause. A concept or a pronoun starts a phrase."""
        own = {number: self._clauses[number] for number in self._by_start.get(token.start, ())}
        events_by_time = {
            c.arguments[1]: c.arguments[0] for c in own.values() if c.operator == "Time"
        }
        tenses = {
            argument
            for clause in own.values()
            if '"now"' in clause.arguments
            for argument in clause.arguments
            if argument in events_by_time
        }
        claims = {
            number: self._claim(clause, token)
            for number, clause in own.items()
            if not any(argument in tenses or is_box(argument) for argument in clause.arguments)
        }
        if not claims:  # An auxiliary that only gives a tense waits for its event.
            event, pos = next(iter(events_by_time.values()), None), (token.value("pos") or "")[:2]
            return Loose(index, event, None, _operator_or_tense(own, pos), _MARKERS.get(pos))
        number = min(claims, key=claims.__getitem__)
        arguments = own[number].arguments
        # A preposition goes with its object, which is the role's second argument.
        place = 1 if claims[number] == _Claim.ROLE and not is_constant(arguments[1]) else 0
        word = Loose(index, arguments[place], Slot(number, place), number)
        if claims[number] >= _Claim.NEW_REFERENT:
            return word
        phrase, bearer = Phrase(arguments[0], [word]), self._bearers.get(arguments[0])
        return Phrase(bearer, [phrase]) if bearer else phrase

    def _claim(self, clause: Clause, token: Token) -> _Claim:
        if clause.operator == REFERENT:
            if token.value("pos") == "POS":  # An "'s" goes with its owner, as a preposition would.
                return _Claim.POSSESSED
            is_pronoun = (token.value("pos") or "").startswith("PRP")
            resumes = is_pronoun and clause.spans[0][0] < token.start
            return _Claim.RESUMED_REFERENT if resumes else _Claim.NEW_REFERENT
        if len(clause.arguments) == 2:
            return _Claim.ROLE
        return _Claim.PLAYED_ROLE if clause.arguments[0] in self._bearers else _Claim.SENSE


def _operator_or_tense(own: Mapping[int, Clause], pos: str) -> int | None:
    """Which of a word's clauses it expresses: an operator such as a modal's, or else its tense."""
    # A sentence's first word carries its relation, even if it is no connective.
    silent = {PRESUPPOSITION} if pos in _CONNECTIVES else {PRESUPPOSITION, *RELATIONS}
    operators = (n for n, c in own.items() if is_box(c.arguments[0]) and c.operator not in silent)
    tenses = (number for number, clause in own.items() if clause.operator == "Time")
    return next(chain(operators, tenses), None)


def _leading_side(node: Tree, children: list[Built]) -> int:
    """Which child's phrase takes in the other's: 0 for the left, 1 for the right."""
    left, right = node.children
    if "conj" in (node.rule, right.rule):  # "Al and Bo" is about the pair, if there is one.
        with_conjunction = 0 if node.rule == "conj" else 1
        return with_conjunction if children[with_conjunction].headed else 1 - with_conjunction
    side = 0 if head_child(node) is left else 1
    passed_through = is_modifier(node.children[1 - side].category) or node.rule in ("rp", "lp")
    return side if children[side].headed or passed_through else 1 - side


def _opened(item: Item) -> list[Item]:
    """A phrase's parts, or the loose word itself."""
    return item.parts if isinstance(item, Phrase) else [item]


def _absorbing(items: list[Item], *, everything: bool = False) -> list[Item]:
    """Let the phrase take the words beside it, unless they wait for another: "did (he) go"."""
    place = next((place for place, item in enumerate(items) if isinstance(item, Phrase)), None)
    if place is None:
        return items
    phrase = items[place]
    assert isinstance(phrase, Phrase)

    def belongs(item: Item) -> bool:
        waits = (
            isinstance(item, Loose)
            and item.referent not in (None, phrase.referent)
            and item.slot is None
        )
        return everything or not waits

    before, after = items[:place], items[place + 1 :]
    if all(map(belongs, before)):
        phrase.parts, before = before + phrase.parts, []
    if all(map(belongs, after)):
        phrase.parts, after = phrase.parts + after, []
    return [*before, phrase, *after]
