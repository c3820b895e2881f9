"""Which words, or parts of words, signal a negation."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import regex

from toolchain.analysis import Token
from toolchain.drs import Span
from toolchain.lexicon import wordnet
from toolchain.text.typography import plain

NEGATIVE_WORDS = frozenset(
    "not n't no never nothing nobody none nor neither without nowhere cannot".split()
)
_PREFIXES = ("un", "in", "im", "il", "ir", "dis", "non-", "non")
_PHRASES = [
    tuple(phrase.split())
    for phrase in (
        "by no means",
        "on the contrary",
        "rather than",
        "nothing at all",
        "not for the world",
    )
]
_NOT_PRIVATIVE = frozenset(
    """nevertheless nonetheless regardless unless doubtless bless immediate immediately infinite
    infinitely invalid disappearance invaluable inflammable united unified""".split()
)
_LOOKS_NEGATIVE = regex.compile(
    r"un(?!der|i[^mn])\w{2,}(ed|en|ing|like|ful|ness|ical|[ai]bl[ey])|i[nr]\w{4,}[ai]bl[ey]"
)
_SHORTEST_STEM = 3
_NOUNS_AND_MODIFIERS = "nar"
"""WordNet's letters for nouns, adjectives and adverbs."""
_ANTONYM = "!"
"""WordNet's symbol for that pointer."""


class Cue(NamedTuple):
    """What signals one negation: the indices of its tokens, or an affix of one token."""

    tokens: tuple[int, ...]
    affix: Span | None = None
    """Within the first token, if the cue is only a part of it."""


def form_of(token: Token) -> str:
    """A token as the rules match it: as it is meant to be read, plain and in lower case."""
    return plain(token.reading).lower()


@lru_cache(20_000)
def negative_affix(word: str, *, strict: bool) -> Span | None:
    """The span of a word's negative affix, such as "in" or "less", if it has one.

    A prefix counts where WordNet has the rest as the word's antonym, and "less" where WordNet knows
    the word. Unless `strict`, it is also enough that the word looks negative.

    >>> negative_affix("injustice", strict=True), negative_affix("inside", strict=True)
    ((0, 2), None)
    """
    if word in _NOT_PRIVATIVE:
        return None
    stem, suffix, ending = word.rpartition("less")
    if suffix and ending in ("", "ly", "ness") and len(stem) >= _SHORTEST_STEM:
        known = any(wordnet.synsets(word, word_class) for word_class in _NOUNS_AND_MODIFIERS)
        return (len(stem), len(stem) + len(suffix)) if known or not strict else None
    for prefix in (prefix for prefix in _PREFIXES if word.startswith(prefix)):
        for form in (word, word.removesuffix("ly")):
            rest = form[len(prefix) :]
            synsets = (
                synset
                for word_class in _NOUNS_AND_MODIFIERS
                for synset in wordnet.synsets(form, word_class)
            )
            if any(
                rest in antonym.lemmas for synset in synsets for antonym in synset.related(_ANTONYM)
            ):
                return 0, len(prefix)
        if not strict and _LOOKS_NEGATIVE.fullmatch(word):
            return 0, len(prefix)
    return None


def affixal_cues(tokens: Sequence[Token], *, strict: bool) -> Iterator[Cue]:
    """The cues that are affixes of nouns, adjectives, adverbs and past participles."""
    for index, token in enumerate(tokens):
        tag = token.value("pos") or ""
        open_class = tag.startswith(("JJ", "RB", "NN")) or tag == "VBN"
        if (
            open_class
            and token.text.isascii()
            and (affix := negative_affix(token.text.lower(), strict=strict))
        ):
            yield Cue((index,), affix)


def word_cues(tokens: Sequence[Token]) -> Iterator[Cue]:
    """Every negative word, with phrases and "neither ... nor" as one cue each."""
    forms = tuple(map(form_of, tokens))
    taken: set[int] = set()
    for index, form in enumerate(forms):
        if index in taken:
            continue
        phrase = next(
            (p for p in _PHRASES if p[0] == form and forms[index : index + len(p)] == p), ()
        )
        if not phrase and form not in NEGATIVE_WORDS:
            continue
        parts = list(range(index, index + len(phrase))) if phrase else [index]
        if form == "neither":
            parts += [later for later in range(index + 1, len(forms)) if forms[later] == "nor"]
        if not _is_idle(forms, index):
            taken.update(parts)
            yield Cue(tuple(parts))


def _is_idle(forms: tuple[str, ...], index: int) -> bool:
    """Whether a negative word negates nothing, as in "no doubt", "not only" or "is it not?"."""
    # The three words before it and the two after it, padded at the ends of the sentence.
    before = ("", "", "", *forms[:index])[-3:]
    after = (*forms[index + 1 :], "", "")[:2]
    if forms[index] == "no":
        stated = "there" in before or before[-1] in ("have", "had", "be")
        return after[0] == "doubt" and not stated
    if forms[index] in ("not", "n't"):
        tag_question = "," in before and ("?" in after or after[0] == ",")
        inviting = after[0] == "you" and after[1] in ("think", "see")
        return tag_question or inviting or after[0] in ("only", "but")
    return (forms[index], after[0]) in (("none", "the"), ("none", "other"), ("nothing", "but"))
