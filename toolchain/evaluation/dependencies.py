"""Scores dependency trees and morphological features."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from toolchain.analysis import Sentence
from toolchain.constraints import Constraint
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import Words
from toolchain.dependencies.features import NO_FEATURES
from toolchain.dependencies.relations import ROOT_RELATION, UNSPECIFIED, without_subtype
from toolchain.dependencies.trees import ROOT, head_indices, heads_of
from toolchain.evaluation.measures import Score, percentage
from toolchain.pipeline import analyze_words

_CORPUS = "ud-en-ewt"

Guess = tuple[int | None, str, str | None]
"""A word's head, its relation and its features."""


def dependencies(data: Path) -> Iterator[Score]:
    """Score EWT's development set on gold words, punctuation included, with predicted tags."""
    gold = sentences_of(ewt(data, "dev"))
    parsed = [_parsed(words) for words in gold]
    yield from _accuracies(gold, [guess for each in parsed for guess in _guesses(each)], "")
    yield from _accuracies(gold, _baseline(sentences_of(ewt(data, "train")), gold), ", baseline")
    yield from _repairs(gold, parsed)


def _parsed(words: Words, constraints: Sequence[Constraint] = ()) -> Sentence:
    return analyze_words([word.form for word in words], constraints, layers=["head"])


def _guesses(sentence: Sentence) -> list[Guess]:
    pairs = zip(heads_of(sentence), sentence.tokens, strict=True)
    return [(head, token.value("deprel") or "", token.value("feats")) for head, token in pairs]


def _accuracies(gold: Sequence[Words], guesses: Sequence[Guess], suffix: str) -> Iterator[Score]:
    """The shares of right heads, of right heads with their relations, and of right features."""
    right = defaultdict(list)
    words = (word for sentence in gold for word in sentence)
    for word, (head, relation, features) in zip(words, guesses, strict=True):
        same_relation = without_subtype(relation) == without_subtype(word.relation or "")
        right["UAS"].append(head == word.head)
        right["LAS without subtypes"].append(head == word.head and same_relation)
        right["features accuracy"].append(features == word.features)
    for measure, outcomes in right.items():
        yield Score(_CORPUS, measure + suffix, percentage(outcomes))


def _baseline(training: Sequence[Words], gold: Sequence[Words]) -> list[Guess]:
    """Attach each word to the next, with the relation and the features that its form most has."""
    relations: defaultdict[str, Counter[str]] = defaultdict(Counter)
    features: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in training for word in sentence):
        relations[word.form.lower()][word.relation or UNSPECIFIED] += 1
        features[word.form.lower()][word.features or NO_FEATURES] += 1
    guesses: list[Guess] = []
    for sentence in gold:
        for following, word in enumerate(sentence, start=1):
            bundle = _commonest(features[word.form.lower()], NO_FEATURES)
            relation = _commonest(relations[word.form.lower()], UNSPECIFIED)
            is_last = following == len(sentence)
            guesses.append(
                (ROOT, ROOT_RELATION, bundle) if is_last else (following, relation, bundle)
            )
    return guesses


def _commonest(counts: Counter[str], otherwise: str) -> str:
    return counts.most_common(1)[0][0] if counts else otherwise


def _repairs(gold: Sequence[Words], parsed: Sequence[Sentence]) -> Iterator[Score]:
    """Correct the first wrong head of each sentence, and count what else changes.

    Writing the correction over the tree would change nothing else, and might leave no tree.
    """
    counts = defaultdict(list)
    for words, before in zip(gold, parsed, strict=True):
        if not (wrong := _wrong_heads(words, before)):
            continue
        first = min(wrong)
        values = {index: value for value, index in head_indices(before.tokens).items()}
        token, head = before.tokens[first], words[first].head
        assert head is not None
        after = _parsed(words, [Constraint("head", token.start, token.end, values[head])])
        still_wrong = _wrong_heads(words, after)
        counts["other heads repaired"].append(len(wrong - still_wrong - {first}))
        counts["other heads spoiled"].append(len(still_wrong - wrong))
        was, now = (_has_its_relation(words, each, first) for each in (before, after))
        counts["own relations repaired, net"].append(int(now) - int(was))
    for measure, each in counts.items():
        yield Score(_CORPUS, f"{measure}, per 100 corrected heads", 100 * mean(each))


def _wrong_heads(words: Words, sentence: Sentence) -> set[int]:
    return {index for index, head in enumerate(heads_of(sentence)) if head != words[index].head}


def _has_its_relation(words: Words, sentence: Sentence, index: int) -> bool:
    relation = sentence.tokens[index].value("deprel") or ""
    return without_subtype(relation) == without_subtype(words[index].relation or "")
