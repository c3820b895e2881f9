"""A word aligner for one pair of languages."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from toolchain.align.lexicon.estimation import learned
from toolchain.align.lexicon.stems import Pair, Tokens
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.shipped import Languages, shipped_tuning
from toolchain.align.types import Link
from toolchain.align.words.chunks import guessed_tag
from toolchain.align.words.combination import WordAlignment, align
from toolchain.align.words.guesses import hedged, is_slight
from toolchain.align.words.link_features import Evidence, Side
from toolchain.inference.store import has_model
from toolchain.tag.tagger import tagger

LONGEST_PAIR = 400
"""Tokens a side. Time grows with the cube of the length."""
TOO_LONG = f"Words are aligned in pairs of up to {LONGEST_PAIR} tokens a side."


def tagged(words: Tokens, language: str) -> Side:
    """Tag words with the language's tagger, or guess their tags if it has none."""
    if not has_model(model := f"{language}-tagger"):
        return Side(words, [guessed_tag(word) for word in words], language)
    return Side(
        words, [tag.value for tag in tagger(model).tag(words, [{}] * len(words))["upos"]], language
    )


class Aligner:
    """Links the words of sentence pairs, with a lexicon that has learned from those very pairs."""

    def __init__(self, languages: Languages, lexicon: Lexicon, pairs: Sequence[Pair]) -> None:
        """Learn from the `pairs`, which must hold every word that is to be aligned."""
        self._turns = languages[1] == "en"  # The gold that it was tuned on has English first.
        self._guesses = is_slight(lexicon)
        self.lexicon = learned(lexicon, pairs)
        self._lexicon = self.lexicon.turned() if self._turns else self.lexicon
        self._tuning = shipped_tuning(languages[::-1] if self._turns else languages)

    def align(
        self, first: Side, second: Side, stated: Mapping[Link, bool] = MappingProxyType({})
    ) -> WordAlignment:
        """Link the words of one pair. `stated` says which links must be made and which not."""
        if not self._turns:
            return self._aligned(Evidence(first, second, self._lexicon, stated))
        turned = {(j, i): linked for (i, j), linked in stated.items()}
        found = self._aligned(Evidence(second, first, self._lexicon, turned))
        phases, passes = ([each.T for each in own] for own in (found.phases, found.passes))
        return WordAlignment(phases, passes, found.confidence.T)

    def _aligned(self, evidence: Evidence) -> WordAlignment:
        found = align(evidence, self._tuning)
        return hedged(found, evidence) if self._guesses else found
