"""Scores who does what to whom: the roles of a DRS against PropBank's numbered arguments.

A verb's event is a referent whose concept comes from that verb. A tie is a role, of any name, from
the event to a referent, or a `Proposition` from it to a box. The time of a tense is no tie.

A tie reaches an argument if a word of the argument gave rise to the referent, or to a clause of the
box. So a preposition's object stands for its phrase, a group for its conjuncts, and an infinitive's
event for its clause. The words of a phrase that follows a noun and modifies it do not count, so the
park is not "the man in the park". An of-phrase does, since the money is "a lot of money". The parts
of a split argument count as one, and a relative pronoun as none.

Auxiliaries and *be* are left out, since a DRS gives them no event before a verb or an adjective. So
are light verbs, whose arguments PropBank gives to their noun. Any other verb that has no event
misses all its arguments.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import regex

from toolchain.analysis import Sentence
from toolchain.corpora.propositions.propbank import Predicate, Propositions, propbank
from toolchain.drs import Clause
from toolchain.evaluation.measures import Score, percentage
from toolchain.pipeline import analyze_words
from toolchain.semantics.signature import PROPOSITION, REFERENT, ROLES, word_class_of

FEWEST_WORDS = 10
_LEFT_OUT = regex.compile(r"be\.\w+|have\.0[12]|do\.01|\w+\.LV")
_MODIFIERS = ("PP", "SBAR", "S", "VP")
_NUMBERED = regex.compile(r"(?:C-)?(ARG\d)(?:-DSP)?")
_VERB_TAGS, _NOUN_TAGS = ("VB", "MD"), ("NN", "PRP")
_TIME = "time.n.08"

Words = frozenset[int]
"""Some of a sentence's words, by index."""
Ties = Callable[[int], list[Words]]
"""For the verb at an index, the words behind each thing that it is tied to."""


class Outcome(NamedTuple):
    """How one verb fared."""

    verb: Predicate
    reached: dict[str, bool]
    """For each numbered argument, whether a tie reaches it."""
    right: dict[Words, bool]
    """For each tie, whether it reaches a numbered argument. Ties to a modifier are not judged."""


def arguments(data: Path) -> Iterator[Score]:
    """Score the DRSs of PropBank's longer sentences, from their gold tokens.

    The control ties each verb to the nearest noun or pronoun on either side, by our own tags.
    """
    pairs = [
        (gold, analyze_words([word.form for word in gold.words]))
        for gold in propbank(data, "dev").values()
        if sum(any(map(str.isalnum, word.form)) for word in gold.words) >= FEWEST_WORDS
    ]
    for run, ties in (("", drs_ties), (", by the nearest nouns", nearest_nouns)):
        found = [each for gold, sentence in pairs for each in outcomes(gold, ties(sentence))]
        reached = (each for outcome in found for each in outcome.reached.values())
        right = (each for outcome in found for each in outcome.right.values())
        yield Score("propbank-ewt", f"arguments tied to their verb{run}", percentage(reached))
        yield Score("propbank-ewt", f"ties that reach an argument{run}", percentage(right))


def outcomes(gold: Propositions, ties: Ties) -> Iterator[Outcome]:
    """Judge the ties of each of a sentence's verbs."""
    for verb in gold.predicates:
        is_verb = (gold.words[verb.index].pos or "").startswith(_VERB_TAGS)
        if not is_verb or _LEFT_OUT.fullmatch(verb.roleset):
            continue
        numbered: defaultdict[str, set[int]] = defaultdict(set)
        others: set[int] = set()
        for label, first, end in verb.arguments:
            if match := _NUMBERED.fullmatch(label):
                numbered[match[1]] |= _core(gold, first, end)
            else:
                others.update(range(first, end))
        own, inside = ties(verb.index), set[int]().union(*numbered.values())
        yield Outcome(
            verb,
            {label: any(tie & words for tie in own) for label, words in numbered.items()},
            {tie: bool(tie & inside) for tie in own if tie & inside or not tie & others},
        )


def _core(gold: Propositions, first: int, end: int) -> set[int]:
    """The words of an argument, without the phrases that modify its nouns from behind."""
    inside = [phrase for phrase in gold.phrases if first <= phrase.first and phrase.end <= end]
    nominal = [phrase for phrase in inside if phrase.label == "NP"]
    words = set(range(first, end))
    for label, start, stop in inside:
        modifies = label in _MODIFIERS and any(n.first < start and stop <= n.end for n in nominal)
        if modifies and gold.words[start].form.lower() != "of":
            words.difference_update(range(start, stop))
    return words


def drs_ties(sentence: Sentence) -> Ties:
    """The ties of a sentence's own DRS, in which no pronoun has been resolved."""
    clauses = sentence.drs.clauses if sentence.drs else ()
    behind: defaultdict[str, set[int]] = defaultdict(set)
    events: defaultdict[int, set[str]] = defaultdict(set)
    tenses = set()
    for clause in clauses:
        words = _words_of(clause, sentence)
        behind[clause.box] |= words
        if clause.operator == REFERENT or word_class_of(clause.operator):
            behind[clause.arguments[0]] |= words
        if clause.operator == _TIME and _has_tag(sentence, words, _VERB_TAGS):
            tenses.add(clause.arguments[0])
        elif word_class_of(clause.operator):
            for index in words:
                events[index].add(clause.arguments[0])
    roles = [c.arguments for c in clauses if c.operator in ROLES or c.operator == PROPOSITION]

    def ties(verb: int) -> list[Words]:
        others = {other for event, other in roles if event in events[verb]} - tenses
        return [words for other in sorted(others) if (words := frozenset(behind[other] - {verb}))]

    return ties


def nearest_nouns(sentence: Sentence) -> Ties:
    """The control's ties."""
    nouns = [i for i in range(len(sentence.tokens)) if _has_tag(sentence, {i}, _NOUN_TAGS)]

    def ties(verb: int) -> list[Words]:
        before, after = [i for i in nouns if i < verb], [i for i in nouns if i > verb]
        return [frozenset([index]) for index in before[-1:] + after[:1]]

    return ties


def _words_of(clause: Clause, sentence: Sentence) -> set[int]:
    return {index for span in clause.spans for index in range(*sentence.token_range(*span))}


def _has_tag(sentence: Sentence, words: set[int], tags: Sequence[str]) -> bool:
    return any((sentence.tokens[i].value("pos") or "").startswith(tuple(tags)) for i in words)
