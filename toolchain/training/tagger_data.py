"""What the English tagger learns from."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise, product
from pathlib import Path

from toolchain.corpora.entities import names
from toolchain.corpora.entities.gazetteer import with_known_names
from toolchain.corpora.gmb import gmb_news
from toolchain.corpora.treebanks import in_both_conventions
from toolchain.corpora.words import Word, Words
from toolchain.tag.tagsets import may_follow
from toolchain.training.augmentation.quantities import with_quantities

_LINKING_WORDS = ("of", "and", "&", "-", "'s", "for", "the")
_BRITISH_TITLES = ("Mr", "Mrs", "Ms", "Dr")
_RESTYLED_SHARE = 0.08
_SHUNNED_BY = 60
"""A sequence is shunned if chance would make it this many times commoner than it is."""


def tagged_corpora(data: Path) -> dict[str, list[Words]]:
    """The sentences of each corpus, with entities in our conventions."""
    corpora = {
        "ewt": [list(map(_outside_names, words)) for words in in_both_conventions(data, "ewt")],
        "gum": in_both_conventions(data, "gum"),
        "wikigold": names.wikigold(data),
        "crossner": names.crossner(data),
        "semcor": names.semcor_names(data),
        "gmb": gmb_news(data),
        "pmb": names.pmb_names(data),
        "tweets": names.wnut(data) + names.broad_twitter_corpus(data),
    }
    corpora = {
        name: [_in_our_conventions(words) for words in sentences if _is_well_formed(words)]
        for name, sentences in corpora.items()
    }
    return corpora | {"restyled": _restyled(corpora["wikigold"] + corpora["gum"] + corpora["gmb"])}


def shunned_sequences(sentences: list[Words]) -> set[tuple[str, str]]:
    """The pairs of Penn tags that all but never follow each other, such as PRP$ and VB."""
    pairs = Counter(pair for words in sentences for pair in pairwise(str(w.pos) for w in words))
    firsts, seconds = (Counter(pair[side] for pair in pairs.elements()) for side in (0, 1))
    total = pairs.total()
    return {
        (first, second)
        for first, second in product(firsts, seconds)
        if firsts[first] * seconds[second] / total > _SHUNNED_BY * (pairs[first, second] + 1)
    }


def _in_our_conventions(words: Words) -> Words:
    return with_known_names(names.without_titles(with_quantities(words)))


def _outside_names(word: Word) -> Word:
    """EWT marks no entities, but most of its words are plainly outside any."""
    capitalised = word.form[0].isupper() and word.upos not in ("PRON", "VERB", "AUX", "ADV")
    may_be_in_name = capitalised or word.form in _LINKING_WORDS or word.upos == "PROPN"
    return word if may_be_in_name else replace(word, entity="O")


def _is_well_formed(words: Words) -> bool:
    """Whether each `I-` tag continues an entity, which joining hyphens can spoil."""
    tags = [word.entity or "O" for word in words]
    return all(may_follow(a, b) for a, b in zip(["O", *tags], tags, strict=False))


def _restyled(sentences: list[Words]) -> list[Words]:
    """Some sentences with persons' names, in styles that the corpora hardly show.

    These are titles with no full stop, and surnames in capitals.
    """
    rng, restyled = random.Random(0), []
    for words in sentences:
        starts = [index for index, word in enumerate(words) if word.entity == "B-PER"]
        if not starts or rng.random() > 2 * _RESTYLED_SHARE:
            continue
        first = starts[0]
        if rng.random() < 1 / 2:
            restyled.append(
                [replace(w, form=w.form.upper()) if w.entity == "I-PER" else w for w in words]
            )
        elif first == 0 or words[first - 1].form.islower():
            title = Word(rng.choice(_BRITISH_TITLES), pos="NNP", upos="PROPN", entity="O")
            restyled.append([*words[:first], title, *words[first:]])
    return restyled
