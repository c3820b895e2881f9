"""The many ways in which people type the same paragraph."""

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


def retyped(paragraph: Paragraph, rng: random.Random) -> Paragraph:
    """The paragraph in another hand, with its boundaries still known."""
    habits = [habit for habit, chance in _HABITS if rng.random() < chance]
    for habit in habits:
        style = rng.random()
        paragraph = [habit(sentence, style) for sentence in paragraph]
    return paragraph


def _other_quotes(words: Words, style: float) -> Words:
    mark = "'" if style < 0.7 else "''"
    return [replace(word, form=mark) if word.form in _QUOTES else word for word in words]


def _other_dashes(words: Words, style: float) -> Words:
    dash, spaced = ("—", "--")[int(style * 4) % 2], style < 0.4
    return [
        replace(word, form=dash, space_after=spaced)
        if _is_dash(word)
        else replace(word, space_after=spaced)
        if _is_dash(following)
        else word
        for word, following in zip(words, [*words[1:], Word("")], strict=True)
    ]


def _is_dash(word: Word) -> bool:
    return word.form in _DASHES and (word.form != "–" or word.space_after)


def _dashes_for_commas(words: Words, style: float) -> Words:
    marked = [
        replace(w, form="—") if w.form == "," and 0 < i < len(words) - 2 and i % 2 else w
        for i, w in enumerate(words)
    ]
    return _other_dashes(marked, style)


def _other_stops(words: Words, style: float) -> Words:
    stop = "!" if style < 0.6 else "?"
    return [replace(word, form=stop) if word.form == "." else word for word in words]


def _space_before_punctuation(words: Words, style: float) -> Words:
    """As French typists do, or, for every token, as in text that is already tokenised."""
    return [
        replace(word, space_after=True) if style < 0.5 or following.form in _CLOSING else word
        for word, following in zip(words, [*words[1:], Word("")], strict=True)
    ]


def _no_space_after_punctuation(words: Words, style: float) -> Words:
    marks = (",", ";") if style < 0.5 else (".", "?", "!")
    return [
        replace(word, space_after=False) if word.form in marks and before.form.isalpha() else word
        for before, word in zip([Word(""), *words], words, strict=False)
    ]


def _one_case(words: Words, style: float) -> Words:
    return [replace(w, form=w.form.upper() if style < 0.4 else w.form.lower()) for w in words]


def _in_quotes(words: Words, style: float) -> Words:
    if any(word.form in _QUOTES for word in words) or int(style * 100 + len(words)) % 2:
        return words
    last = replace(words[-1], space_after=False)
    return [Word('"', space_after=False), *words[:-1], last, Word('"')]


def _abbreviations(words: Words, style: float) -> Words:
    rng = random.Random(style + len(words))
    longer = words[:1]
    for before, word in pairwise(words):
        stock = _BEFORE_NUMBERS if word.form[0].isdigit() else _BEFORE_NAMES
        if before.form.islower() and before.space_after and not word.form[0].islower():
            longer += [Word(rng.choice(stock))] * (word.form[0].isalnum() and rng.random() < 0.4)
        longer.append(word)
    return longer


def _abbreviation_as_stop(words: Words, style: float) -> Words:
    if len(words) < 4 or words[-1].form != "." or not words[-2].form.isalnum():
        return words
    ending = random.Random(style + len(words)).choice(_AT_THE_END)
    time = [Word(str(len(words) % 12 + 1))] if ending.endswith(".m.") else []
    return [*words[:-2], replace(words[-2], space_after=True), *time, Word(ending)]


def _cry_first(words: Words, style: float) -> Words:
    """As in older prose: "Oh! do not go." is one sentence."""
    if not words[0].form.istitle() or words[0].form.lower() == "i" or len(words) % 2:
        return words
    cry = Word(_CRIES[int(style * len(_CRIES))], space_after=False)
    return [cry, Word("!"), replace(words[0], form=words[0].form.lower()), *words[1:]]


def _tags_and_mentions(words: Words, style: float) -> Words:
    return [
        replace(word, form="#@"[index % 2] + word.form)
        if before.space_after and word.form.isalpha() and len(word.form) > 3 and index % 5 == 0
        else word
        for index, (before, word) in enumerate(pairwise([Word(""), *words]), int(style * 10))
    ]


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
