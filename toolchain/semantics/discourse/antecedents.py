"""Which earlier mentions an anaphor might refer to, and the features of each such pair."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

import numpy as np

from toolchain.drs import Mention
from toolchain.inference.words import Ints
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.discourse.table import (
    NO_ONE,
    OUTSIDE,
    YES_OR_NO,
    MentionTable,
    Pairs,
    Scales,
    classified,
    column,
    numbered,
)

PRONOUN_KINDS = ("pronoun", "reflexive")

_RECENT = {"pronoun": 40, "reflexive": 12, "definite": 16, "name": 0}
"""How many of the latest mentions each kind of anaphor tries, besides those that share a word."""
_ALIKE = 3
"""How many mentions it tries for each word that they share."""
_FARTHEST_DESCRIPTION = 400
"""How many mentions back a description looks for them. A name looks through the whole text."""

_AGREEING = {
    ("male", False): {"male", "person", "animal"},
    ("female", False): {"female", "person", "animal"},
    ("", False): {"thing", "group", "animal", ""},
}
"""For he, she and it: the genders that a singular antecedent usually has."""
_GENDERS = ("", "male", "female", "person", "animal", "group", "thing")
_DETERMINERS = frozenset("the a an this that these those his her its their my your our 's".split())
_SUBJECT = 2

_COUNTS = (1, 2, 3, 4, 6, 9)
SCALES: Scales = {
    "sentences back": (1, 2, 3, 4, 6, 10, 20),
    "mentions back": (2, 3, 4, 5, 7, 10, 14, 20, 30, 60, 150),
    "characters back": (8, 16, 30, 60, 120, 240, 480),
    "agrees": YES_OR_NO,
    "agreeing between": _COUNTS,
    "agreeing subjects between": (1, 2, 3),
    "agreeing pronouns between": (1, 2, 3),
    "its like between": YES_OR_NO,
    "its like before": _COUNTS,
    "place in its sentence": (1, 2, 4),
    "agreeing before the anaphor in its sentence": (1, 2),
    "same key": YES_OR_NO,
    "same number": YES_OR_NO,
    "same gender": YES_OR_NO,
    "same phrase": YES_OR_NO,
    "same first word": YES_OR_NO,
    "same predicate": YES_OR_NO,
    "same prominence": YES_OR_NO,
    "argument of the anaphor's clause": YES_OR_NO,
    "complements": (1, 2, 3, 4),
    "wording": (1, 2, 3, 4, 5, 6, 7),
    "kinship": (1, 2, 3),
    "quoted": (1, 2, 3, 4),
}


def agrees(pronoun: Mention, other: Mention) -> bool:
    """Whether a mention has a number and gender that a pronoun usually refers to."""
    return _agrees(pronoun.gender, pronoun.plural, other.gender, other.plural)


def _agrees(gender: str, plural: bool, other_gender: str, other_plural: bool) -> bool:
    if plural:
        return other_plural or other_gender == "group"
    return not other_plural and other_gender in _AGREEING.get((gender, plural), {gender})


_FORMS = [(gender, plural) for gender in _GENDERS for plural in (False, True)]
_AGREEMENT = np.array([[_agrees(*one, *other) for other in _FORMS] for one in _FORMS])


def antecedent_pairs(table: MentionTable) -> Pairs:
    """A question for each anaphor of a text, with its candidates from the nearest on."""
    questions = dict(_questions(table.mentions[: table.thing_count]))
    sizes = column(map(len, questions.values()))
    starts = np.cumsum(sizes) - sizes
    anaphors = np.repeat(column(questions), sizes)
    candidates = column(chain.from_iterable(questions.values()))
    values = _values(table, anaphors, candidates, np.repeat(starts, sizes))
    return Pairs(starts, anaphors, candidates, classified(SCALES, values, candidates))


def _questions(mentions: Sequence[Mention]) -> Iterator[tuple[int, list[int]]]:
    """Each anaphor that has candidates, with their numbers."""
    by_clue: defaultdict[str, list[int]] = defaultdict(list)
    for number, mention in enumerate(mentions):
        clues = () if mention.kind in PRONOUN_KINDS else _clues(mention.key, mention.words)
        if mention.kind in _RECENT:
            farthest = 0 if mention.kind == "name" else number - _FARTHEST_DESCRIPTION
            found = {n for clue in clues for n in by_clue[clue][-_ALIKE:] if n >= farthest}
            found.update(range(max(0, number - _RECENT[mention.kind]), number))
            if found:
                yield number, [*sorted(found, reverse=True), NO_ONE]
        for clue in clues:
            by_clue[clue].append(number)


@lru_cache(20_000)
def _clues(key: str, words: str) -> frozenset[str]:
    """What another mention of the same thing may share: key, head, a name's parts and initials."""
    parts = key.split("~")
    return frozenset([key, words.rpartition(" ")[2], parts[0], parts[-1], _initials(key)])


def _initials(name: str) -> str:
    """
    >>> _initials("bank~of~england"), _initials("u.s.")
    ('be', 'us')
    """
    parts = [part for part in name.split("~") if part and part not in ("of", "the", "and", "for")]
    return "".join(part[0] for part in parts) if len(parts) > 1 else name.replace(".", "")


def _values(table: MentionTable, anaphors: Ints, others: Ints, firsts: Ints) -> dict[str, Ints]:
    """The value of each feature for each pair. `firsts` has the first row of its question."""
    mentions, sentences = table.mentions, table.sentences

    def between(marked: Ints) -> Ints:
        """How many of the nearer candidates are marked."""
        before = np.cumsum(marked) - marked
        return before - before[firsts]

    def same(values: Ints) -> Ints:
        return np.equal(values[anaphors], values[others]).astype(np.int64)

    genders = column(_GENDERS.index(mention.gender) for mention in mentions)
    plurals = column(mention.plural for mention in mentions)
    prominences = column(mention.prominence for mention in mentions)
    pronouns = column(mention.kind in PRONOUN_KINDS for mention in mentions)
    predicates = numbered(mention.predicate for mention in mentions)
    keys, forms = numbered(mention.key for mention in mentions), 2 * genders + plurals
    agreeing = _AGREEMENT[forms[anaphors], forms[others]].astype(np.int64)
    in_sentence = same(sentences)
    rivals = np.bincount(firsts, agreeing & in_sentence & (others != NO_ONE)).astype(np.int64)
    likes_before, next_like = _likes(keys)
    events, clauses, complements = _attachments(table)
    wording, kinship = _likeness(mentions, anaphors, others, pronouns)
    own, other = table.quoted[anaphors] != OUTSIDE, table.quoted[others] != OUTSIDE
    has, other_has = complements[anaphors] > 0, complements[others] > 0
    places = np.arange(len(mentions)) - np.searchsorted(sentences[: table.thing_count], sentences)
    return {
        "sentences back": sentences[anaphors] - sentences[others],
        "mentions back": anaphors - others,
        "characters back": table.starts[anaphors] - table.starts[others],
        "agrees": agreeing,
        "agreeing between": between(agreeing),
        "agreeing subjects between": between(agreeing & (prominences[others] == _SUBJECT)),
        "agreeing pronouns between": between(agreeing & pronouns[others]),
        "its like between": (next_like[others] < anaphors).astype(np.int64),
        "its like before": likes_before[others],
        "place in its sentence": places[others],
        "agreeing before the anaphor in its sentence": rivals[firsts],
        "same key": same(keys),
        "same number": same(plurals),
        "same gender": same(genders),
        "same phrase": same(numbered(mention.words for mention in mentions)),
        "same first word": same(numbered(m.words.partition(" ")[0] for m in mentions)),
        "same predicate": same(predicates) & (predicates[others] > 0),
        "same prominence": same(prominences),
        "argument of the anaphor's clause": in_sentence
        & (events[others] > 0)
        & (clauses[anaphors] == events[others]),
        "complements": np.where(has & (same(complements) > 0), 4, 2 * has + other_has),
        "wording": wording,
        "kinship": kinship,
        "quoted": np.where(own & (same(table.quoted) > 0), 4, 2 * own + other),
    }


def _likes(keys: Ints) -> tuple[Ints, Ints]:
    """For each mention: how many before it have its key, and the number of the next that has."""
    counts, latest = Counter[int](), dict[int, int]()
    before, following = [], [len(keys)] * len(keys)
    for number, key in enumerate(keys.tolist()):
        before.append(counts[key])
        counts[key] += 1
        if key in latest:
            following[latest[key]] = number
        latest[key] = number
    return column(before), column(following)


def _attachments(table: MentionTable) -> tuple[Ints, Ints, Ints]:
    """For each mention: its own event, the event that it or its host is in, and its complement.

    The complement is the key of what modifies it, as France does the capital of France.
    """
    placed = list(zip(table.sentences.tolist(), table.mentions, strict=True))
    by_referent = {(sentence, mention.referent): mention for sentence, mention in placed}
    modifiers = {(sentence, mention.host): mention.key for sentence, mention in placed}
    clauses = []
    for sentence, mention in placed:
        host = by_referent.get((sentence, mention.host), mention) if mention.host else mention
        clauses.append(mention.event or host.event or host.host)
    events = numbered([*(mention.event for _, mention in placed), *clauses])
    complements = numbered(modifiers.get((n, mention.referent), "") for n, mention in placed)
    return events[: len(placed)], events[len(placed) :], complements


def _likeness(
    mentions: Sequence[Mention], anaphors: Ints, others: Ints, pronouns: Ints
) -> tuple[Ints, Ints]:
    """The wording and the kinship of each pair of nouns, and 0 for other pairs."""
    wording, kinship = np.zeros((2, len(anaphors)), np.int64)
    rows = np.flatnonzero((pronouns[anaphors] + pronouns[others] == 0) & (others != NO_ONE))
    numbers = zip(anaphors[rows].tolist(), others[rows].tolist(), strict=True)
    pairs = [(mentions[one], mentions[other]) for one, other in numbers]
    wording[rows] = [_wording(one, other) for one, other in pairs]
    kinship[rows] = [_kinship(one.concept, other.concept) for one, other in pairs]
    return wording, kinship


@lru_cache(20_000)
def _content(words: str) -> frozenset[str]:
    return frozenset(words.split()) - _DETERMINERS


def _wording(anaphor: Mention, other: Mention) -> int:
    """How the words of two phrases compare, as one of eight classes."""
    own, others = _content(anaphor.words), _content(other.words)
    if own.isdisjoint(others):
        return int(anaphor.kind == "name" and _initials(anaphor.key) == _initials(other.key))
    same_head = anaphor.words.rpartition(" ")[2] == other.words.rpartition(" ")[2]
    if own <= others:
        return 2 if same_head else 3
    if own > others:
        return 4 if same_head else 5
    return 6 if same_head else 7


@lru_cache(50_000)
def _kinship(concept: str, other: str) -> int:
    """1 if the anaphor's concept is the wider, 2 if the narrower, 3 if they are one, else 0."""
    return is_a(other, concept) + 2 * is_a(concept, other)
