"""Translations of English, model-labelled with the tags that cross their surest links.

The treebanks are small and formal. These sentences add everyday words and the first person.
Where a treebank has seen a word, that limits its tags too (Täckström et al. 2013).
"""

import random
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from toolchain.align.shipped import shipped_lexicon
from toolchain.align.words.aligner import tagged
from toolchain.corpora.bitexts import MAY_SHIP, bitext
from toolchain.corpora.words import Word, Words
from toolchain.errors import InputError
from toolchain.inference.store import has_model
from toolchain.text.languages import language_of

_MOST_FROM_TATOEBA = 9000
_SURE = 0.85
"""The probability, in both directions, over which a link carries a tag."""
# The tags that the translation of an English word may have.
_MAY_BECOME = {
    "NOUN": "NOUN|PROPN",
    "PROPN": "PROPN|NOUN|ADJ",
    "VERB": "VERB|AUX",
    "AUX": "AUX|VERB",
    "ADJ": "ADJ|ADV|DET|VERB",
    "PRON": "PRON|DET",
    "PUNCT": "PUNCT",
}


def projected_sentences(
    data: Path, language: str, treebanks: Iterable[Word], rng: random.Random
) -> list[Words]:
    """Tag the translations in a language's English bitext. Without such a bitext there are none.

    A word's `upos` lists every tag that it may have, as in `NOUN|PROPN`.
    """
    if "en" not in language_of(language).bitexts_from:
        return []
    if not has_model(f"en-{language}-lexicon"):
        raise InputError(f"Tags are projected with en-{language}-lexicon. Train that first.")
    seen: defaultdict[str, set[str]] = defaultdict(set)
    for word in treebanks:
        seen[word.form].update(word.upos.split("|") if word.upos else ())
    flores, tatoeba = (bitext(data, f"en-{language}", [source]) for source in MAY_SHIP[:2])
    drawn = rng.sample(tatoeba, min(len(tatoeba), _MOST_FROM_TATOEBA))
    pairs = [pair for pair in flores + drawn if all(pair)]
    lexicon = shipped_lexicon(("en", language)).knowing(w for p in pairs for s in p for w in s)
    sentences = []
    for english, other in pairs:
        a, b, tags = lexicon.encoded(english), lexicon.encoded(other), tagged(english, "en").tags
        sureness = lexicon.posteriors(a, b, lexicon.probabilities(a, b), hmm=True).min(axis=0)
        partners = zip(other, np.argmax(sureness, axis=0), np.max(sureness, axis=0), strict=True)
        words = []
        for form, i, sure in partners:
            crossing = set(_MAY_BECOME.get(tags[i], "").split("|")) if sure > _SURE else set()
            crossing.discard("")
            if form.islower():
                crossing.discard("PROPN")
            # Where the link and the treebanks disagree, the treebanks win.
            allowed = (crossing & seen[form]) or seen[form] or crossing
            words.append(Word(form, upos="|".join(sorted(allowed)) or None))
        sentences.append(words)
    return sentences
