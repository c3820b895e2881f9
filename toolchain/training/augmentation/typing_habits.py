"""The many ways in which people type the same paragraph.

A habit rewrites one sentence. Its `style`, from 0 to 1, is drawn once for a paragraph and chooses
among the habit's variants, so that a paragraph is typed in one way throughout.
"""

import random
from dataclasses import replace
from itertools import pairwise

from toolchain.corpora.words import Paragraph, Word, Words

_QUOTES = {'"', "“", "”", "``", "''"}
_DASHES = {"--", "—", "–"}
_CLOSING = {",", ".", ";", ":", "?", "!", ")"}
_BEFORE_NUMBERS = (
    "approx. ca. c. No. no. pp. p. Fig. vol. ch. Art. est. Sept. Oct. Nov. Aug.".split()
)
_BEFORE_NAMES = (
    "Gen. Sen. Rep. Gov. Prof. Dr. St. Mt. Lt. Sgt. Capt. Rev. Messrs. cf. e.g. vs.".split()
)
_AT_THE_END = "p.m. a.m. U.S. U.K. U.N. D.C. B.C. etc. Inc. Ltd. Jr.".split()
_CRIES = "Oh Ah Alas What Well Ha Why Hush".split()

# The share of the styles that get a habit's first variant.
_SINGLE_QUOTES = 0.7
_SPACED_DASHES = 0.4
_EXCLAMATIONS = 0.6
_ALL_TOKENS_SPACED = 0.5
_TIGHT_COMMAS = 0.5
_UPPER_CASE = 0.4

_CHANCE_OF_ABBREVIATION = 0.4
_FEWEST_WORDS_TO_ABBREVIATE = 4
_HOURS = 12
_SHORTEST_TAG, _TAGGED_ONE_IN = 4, 5


def retyped(paragraph: Paragraph, rng: random.Random) -> Paragraph:
    """Rewrite a paragraph with a few habits drawn at random. Its boundaries stay known."""
    habits = [habit for habit, chance in _HABITS if rng.random() < chance]
    for habit in habits:
        style = rng.random()
        paragraph = [habit(sentence, style) for sentence in paragraph]
    return paragraph


def _other_quotes(words: Words, style: float) -> Words:
    """Write quotation marks as one apostrophe or as two."""
    mark = "'" if style < _SINGLE_QUOTES else "''"
    return [replace(word, form=mark) if word.form in _QUOTES else word for word in words]


def _other_dashes(words: Words, style: float) -> Words:
    """Write every dash as one character or as two hyphens, with or without spaces around it."""
    # The dash changes with each quarter of the styles, so that both come with either spacing.
    dash = "--" if int(style * 4) % 2 else "—"
    spaced = style < _SPACED_DASHES
    typed = []
    for word, following in pairwise([*words, Word("")]):
        if _is_dash(word):
            typed.append(replace(word, form=dash, space_after=spaced))
        elif _is_dash(following):
            typed.append(replace(word, space_after=spaced))
        else:
            typed.append(word)
    return typed


def _is_dash(word: Word) -> bool:
    """Whether a word is a dash. An en dash with no space after it marks a range instead."""
    return word.form in _DASHES and (word.form != "–" or word.space_after)


def _dashes_for_commas(words: Words, style: float) -> Words:
    """Turn about half of the commas inside a sentence into dashes."""
    marked = [
        replace(w, form="—") if w.form == "," and 0 < i < len(words) - 2 and i % 2 else w
        for i, w in enumerate(words)
    ]
    return _other_dashes(marked, style)


def _other_stops(words: Words, style: float) -> Words:
    """Turn full stops into exclamation marks or question marks."""
    stop = "!" if style < _EXCLAMATIONS else "?"
    return [replace(word, form=stop) if word.form == "." else word for word in words]


def _space_before_punctuation(words: Words, style: float) -> Words:
    """Put a space before closing marks, as in French, or after every token."""
    return [
        replace(word, space_after=True)
        if style < _ALL_TOKENS_SPACED or following.form in _CLOSING
        else word
        for word, following in zip(words, [*words[1:], Word("")], strict=True)
    ]


def _no_space_after_punctuation(words: Words, style: float) -> Words:
    """Leave out the space after commas, or that after stops."""
    marks = (",", ";") if style < _TIGHT_COMMAS else (".", "?", "!")
    return [
        replace(word, space_after=False) if word.form in marks and before.form.isalpha() else word
        for before, word in zip([Word(""), *words], words, strict=False)
    ]


def _one_case(words: Words, style: float) -> Words:
    """Write everything in capitals, or everything in lower case."""
    return [
        replace(w, form=w.form.upper() if style < _UPPER_CASE else w.form.lower()) for w in words
    ]


def _in_quotes(words: Words, style: float) -> Words:
    """Put about half of the sentences that have no quotation marks between them."""
    if any(word.form in _QUOTES for word in words) or int(style * 100 + len(words)) % 2:
        return words
    last = replace(words[-1], space_after=False)
    return [Word('"', space_after=False), *words[:-1], last, Word('"')]


def _abbreviations(words: Words, style: float) -> Words:
    """Put abbreviations before some names and numbers, where their stops end no sentence."""
    rng = random.Random(style + len(words))
    longer = words[:1]
    for before, word in pairwise(words):
        if before.form.islower() and before.space_after and not word.form[0].islower():
            abbreviation = rng.choice(_BEFORE_NUMBERS if word.form[0].isdigit() else _BEFORE_NAMES)
            if word.form[0].isalnum() and rng.random() < _CHANCE_OF_ABBREVIATION:
                longer.append(Word(abbreviation))
        longer.append(word)
    return longer


def _abbreviation_as_stop(words: Words, style: float) -> Words:
    """End a sentence with an abbreviation, whose stop is also the sentence's."""
    if (
        len(words) < _FEWEST_WORDS_TO_ABBREVIATE
        or words[-1].form != "."
        or not words[-2].form.isalnum()
    ):
        return words
    ending = random.Random(style + len(words)).choice(_AT_THE_END)
    time = [Word(str(len(words) % _HOURS + 1))] if ending.endswith(".m.") else []
    return [*words[:-2], replace(words[-2], space_after=True), *time, Word(ending)]


def _cry_first(words: Words, style: float) -> Words:
    """Open with an exclamation, as older prose does: "Oh! do not go." is one sentence."""
    if not words[0].form.istitle() or words[0].form.lower() == "i" or len(words) % 2:
        return words
    cry = Word(_CRIES[int(style * len(_CRIES))], space_after=False)
    return [cry, Word("!"), replace(words[0], form=words[0].form.lower()), *words[1:]]


def _tags_and_mentions(words: Words, style: float) -> Words:
    """Turn some words into #tags and @mentions. The style shifts which ones."""
    typed = []
    for index, (before, word) in enumerate(pairwise([Word(""), *words]), start=int(style * 10)):
        fits = before.space_after and word.form.isalpha() and len(word.form) >= _SHORTEST_TAG
        if fits and index % _TAGGED_ONE_IN == 0:
            typed.append(replace(word, form=("@" if index % 2 else "#") + word.form))
        else:
            typed.append(word)
    return typed


# Each habit with the chance that a paragraph has it.
_HABITS = [
    (_abbreviations, 0.05),
    (_abbreviation_as_stop, 0.015),
    (_cry_first, 0.02),
    (_tags_and_mentions, 0.02),
    (_in_quotes, 0.06),
    (_other_quotes, 0.15),
    (_other_dashes, 0.5),
    (_dashes_for_commas, 0.03),
    (_other_stops, 0.04),
    (_space_before_punctuation, 0.04),
    (_no_space_after_punctuation, 0.02),
    (_one_case, 0.04),
]
