"""Polarities from -1 to 1: those of a user's file, or a stand-in spread over WordNet."""

import csv
import math
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import regex

from toolchain.errors import InputError
from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset

_SEEDS = {
    1: """good.a.01 nice.a.01 happy.a.01 glad.a.01 beautiful.a.01 pleasant.a.01 kind.a.01 brave.a.01
    wise.a.01 honest.a.01 friendly.a.01 excellent.a.01 fortunate.a.01 successful.a.01 safe.a.01
    healthy.a.01 cheerful.a.01 lovable.a.01 attractive.a.01 joyous.a.01 hopeful.a.01 peaceful.a.01
    noble.a.02 glorious.a.01 useful.a.01 virtuous.a.01 sweet.a.04 generous.a.01 intelligent.a.01
    joy.n.01 love.n.01 happiness.n.01 happiness.n.02 pleasure.n.01 beauty.n.01 virtue.n.01
    success.n.01 hope.n.02 kindness.n.01 praise.n.01 peace.n.02 benefit.n.02 friend.n.01 smile.n.01
    love.v.01 please.v.01 praise.v.01 admire.v.01 enjoy.v.01 help.v.01 thank.v.01 bless.v.01
    like.v.02 like.v.03""",
    -1: """bad.a.01 nasty.a.01 unhappy.a.01 sad.a.01 ugly.a.01 unpleasant.a.01 cruel.a.01 evil.a.01
    stupid.a.01 foolish.a.01 dishonest.a.01 hostile.a.01 unfortunate.a.01 dangerous.a.01 ill.a.01
    afraid.a.01 angry.a.01 alarming.a.01 painful.a.01 hateful.a.01 sorrowful.a.01 hopeless.a.01
    dead.a.01 wicked.a.01 harmful.a.01 offensive.a.02 depressing.a.01 lonely.a.02 violent.a.01
    sadness.n.01 hate.n.01 fear.n.01 anger.n.01 pain.n.01 pain.n.02 misfortune.n.01 evil.n.01
    failure.n.01 crime.n.01 death.n.01 war.n.01 danger.n.01 despair.n.02 shame.n.01 enemy.n.01
    hate.v.01 kill.v.01 hurt.v.04 suffer.v.01 destroy.v.01 frighten.v.01 cry.v.02 die.v.01
    lie.v.05 lie.n.01""",
}
_PASSED_ON = {"&": 0.75, "^": 0.6, "+": 0.7, "=": 0.4, "~": 0.6, "$": 0.6, "!": -0.7}
"""How much of a synset's polarity each relation carries over."""
_FAINTEST = 0.2
"""A polarity that is no stronger than this spreads no further."""
_LARGEST_SCORE = 100
_SYNSET = regex.compile(r"\d{8}-[nvars]")


class Polarities(NamedTuple):
    """Scores by synset id, and scores by word. A lexicon may have either or both."""

    of_synsets: dict[str, float]
    of_words: dict[str, float]


@cache
def polar_words() -> dict[tuple[str, str], float]:
    """The scores of plainly polar English words, by spelling and word class."""
    table = Path(__file__).with_name("polar_words.txt").read_text("utf-8")
    rows = (line.split() for line in table.splitlines() if line and not line.startswith("#"))
    return {(word, word_class): float(score) for score, word_class, *own in rows for word in own}


@cache
def wordnet_polarities() -> Polarities:
    """Spread the seeds' polarity along WordNet's relations.

    Each synset gets the sum of the strongest positive and the strongest negative value that reach
    it. A seed keeps its own value.
    """
    strongest: dict[tuple[Synset, bool], float] = {}
    seeds = [
        (seed, float(sign))
        for sign, senses in _SEEDS.items()
        for sense in senses.split()
        if (seed := wordnet.synset_of(sense))
    ]
    queue = list(seeds)
    for synset, value in queue:
        if abs(value) > max(_FAINTEST, abs(strongest.get((synset, value > 0), 0))):
            strongest[synset, value > 0] = value
            queue += [
                (s, value * share)
                for symbol, share in _PASSED_ON.items()
                for s in synset.related(symbol)
            ]
    scores: defaultdict[str, float] = defaultdict(float)
    for (synset, _), value in strongest.items():
        scores[synset.id] += value
    return Polarities(dict(scores) | {seed.id: value for seed, value in seeds}, {})


def read_polarities(content: str) -> Polarities:
    """Read SentiWordNet, or a table of synset, pos_score and neg_score, or of lemma and score."""
    lines = [line for line in content.split("\n") if line.strip() and line[0] != "#"]
    found = Polarities({}, {})
    if lines and regex.match(r"[nvar]\t\d{8}\t", lines[0]):
        lines.insert(0, "pos\tid\tpos_score\tneg_score")
    separator = max("\t;,", key="".join(lines[:1]).count)
    quoting: Any = csv.QUOTE_NONE if separator == "\t" else csv.QUOTE_MINIMAL
    rows = csv.DictReader(
        [line.lower() for line in lines], delimiter=separator, quoting=quoting, restval=""
    )
    try:
        rows.fieldnames = [name.strip() for name in rows.fieldnames or ()]
        for row in rows:
            synset = row.get("synset") or f"{row.get('id')}-{row.get('pos')}"
            if _SYNSET.fullmatch(synset):
                score = _number(row["pos_score"]) - _number(row["neg_score"])
                found.of_synsets[synset.replace("s", "a")] = score
            elif word := row.get("lemma") or row.get("word"):
                found.of_words[word.strip()] = _number(row["score"])
    except (KeyError, ValueError, csv.Error) as error:
        raise InputError(f"Row {rows.line_num} lacks a score that can be read: {error}") from None
    if not any(found):
        raise InputError("It is not SentiWordNet, nor a table with the columns lemma and score.")
    return found


def _number(text: str) -> float:
    """Read a score, which may have a decimal comma. An empty cell is zero."""
    value = float(text.replace(",", ".") or 0)
    if math.isnan(value) or abs(value) > _LARGEST_SCORE:
        raise ValueError(text)
    return value
