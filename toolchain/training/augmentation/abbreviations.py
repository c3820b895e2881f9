"""Puts common abbreviations into sentences, since a small treebank shows too few."""

import random

from toolchain.corpora.words import Word, Words
from toolchain.text.languages import TRAINED

_CHANCE_BEFORE_NAME = 0.08
_CHANCE_BEFORE_NUMBER = 0.15
_CHANCE_BEFORE_OTHER = 0.002


def with_abbreviations(sentences: list[Words], language: str, rng: random.Random) -> list[Words]:
    """The sentences with the language's abbreviations put in before some words, at random."""
    abbreviations = TRAINED[language].abbreviations
    longer = []
    for sentence in sentences:
        words: Words = []
        for word in sentence:
            if word.upos == "PROPN":
                stock, chance = abbreviations.before_names, _CHANCE_BEFORE_NAME
            elif word.form[0].isdigit():
                stock, chance = abbreviations.before_numbers, _CHANCE_BEFORE_NUMBER
            else:
                stock, chance = abbreviations.before_others, _CHANCE_BEFORE_OTHER
            if stock and _has_room(words, word) and rng.random() < chance:
                words.append(Word(rng.choice(stock.split())))
            words.append(word)
        longer.append(words)
    return longer


def _has_room(before: Words, word: Word) -> bool:
    """Whether an abbreviation fits in front of a word. Only a name's may open a sentence."""
    if not word.form[0].isalnum():
        return False
    if not before:
        return word.upos == "PROPN"
    return before[-1].space_after and before[-1].upos != "PROPN"
