"""What the supertagger learns from."""

import logging
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import regex

from toolchain.ccg.supertagger import Supertagger
from toolchain.corpora import pmb
from toolchain.corpora.bitexts import bitext
from toolchain.corpora.gmb_mapping import mapped_gmb
from toolchain.corpora.pmb import Parsed
from toolchain.corpora.rederiving import rederived
from toolchain.corpora.words import Words
from toolchain.inference.encoders import remember
from toolchain.inference.model_sets import ACCURATE, ROBERTA, using
from toolchain.pipeline import analyze_words
from toolchain.training.augmentation.story_style import story_sentences
from toolchain.training.derivations import labelling
from toolchain.training.derivations.treebank_limits import Limited, limited_treebanks
from toolchain.training.stored_vectors import StoredVectors

log = logging.getLogger(__name__)

_LEAST_IN_CORPORA, _LEAST_IN_LIMITS = 2, 3
"""How often a category must occur to be learned."""
_LONGEST_EVERYDAY = 30
_STORY_SEED = 1


class Sources(NamedTuple):
    """The corpora as they are read."""

    derivations: dict[str, list[Parsed]]
    treebanks: list[Limited]


class Material(NamedTuple):
    """Sentences to learn from, by corpus, and the categories to learn."""

    corpora: dict[str, list[Parsed]]
    categories: list[str]


def sources(data: Path) -> Sources:
    """The PMB as it is cut, and again where our segmenter differs; the GMB; EWT and GUM."""
    given = _pmb_sentences(data)
    split = [again for each in given if len(again := pmb.split_multiwords(each)) > len(each)]
    derivations = {"pmb": given, "pmb-split": split, "gmb": _gmb_sentences(data)}
    return Sources(derivations, list(limited_treebanks(data)))


def _pmb_sentences(data: Path) -> list[Parsed]:
    """With the brackets of the older release, where it has the same categories."""
    trees = {
        tuple((word.form, word.category) for word in sentence.words): sentence.brackets
        for sentence in pmb.derivations(data, "train")
    }
    return [
        Parsed(words, trees.get(tuple((word.form, word.category) for word in words)))
        for document in pmb.training_documents(data).values()
        for words in pmb.sentences(document)
    ]


def _gmb_sentences(data: Path) -> list[Parsed]:
    """Without those that the dev set repeats."""
    dev = {pmb.key_of(sentence.words) for sentence in mapped_gmb(data, "dev")}
    return [s for s in rederived(mapped_gmb(data, "train")) if pmb.key_of(s.words) not in dev]


def for_teacher(given: Sources) -> Material:
    """The CCG corpora, and what the treebanks settle. The teacher gets no tags."""
    settled = map(labelling.settled, given.treebanks)
    treebanks = [Parsed([replace(w, pos=None, entity=None) for w in s.words]) for s in settled]
    shares: dict[str, float] = {}
    for limit in (limit for sentence in given.treebanks for limit in sentence.categories):
        shares |= {category: shares.get(category, 0) + 1 / len(limit) for category in limit}
    offered = {category for category, share in shares.items() if share >= _LEAST_IN_LIMITS}
    categories = sorted(offered.union(_common_categories(given.derivations)))
    return Material(given.derivations | {"treebanks": treebanks}, categories)


def taught(given: Sources, teacher: Supertagger) -> Material:
    """The CCG corpora, the teacher's derivations for the treebanks, and stories made of both."""
    stored = StoredVectors()

    def completed(sentences: list[Parsed]) -> list[Parsed]:
        stored.add([word.form for word in each.words] for each in sentences)
        return [_completed(each, teacher, stored) for each in sentences]

    corpora = {name: completed(sentences) for name, sentences in given.derivations.items()}
    corpora["treebanks"] = list(_treebank_derivations(given.treebanks, teacher, stored))
    log.info(
        "derivations for %d of %d sentences of the treebanks",
        sum(each.brackets is not None for each in corpora["treebanks"]),
        len(corpora["treebanks"]),
    )
    stories = story_sentences(corpora["pmb"] + corpora["treebanks"], random.Random(_STORY_SEED))
    corpora["stories"] = completed(rederived(stories))
    new = [each for each in _common_categories(corpora) if each not in teacher.categories]
    return Material(corpora, teacher.categories + new)


def _treebank_derivations(
    treebanks: list[Limited], teacher: Supertagger, stored: StoredVectors
) -> Iterator[Parsed]:
    """A sentence with hyphenated words comes in both conventions."""
    cuts = (words for each in treebanks for words in (each.words, each.as_in_ud))
    stored.add([word.form for word in words] for words in cuts)
    for sentence in treebanks:
        _recall(sentence.words, stored)
        whole = labelling.derived(sentence, teacher)
        yield _completed(whole, teacher, stored)
        if in_parts := labelling.cut_as_in_ud(whole, sentence):
            yield _completed(in_parts, teacher, stored)


def _recall(words: Words, stored: StoredVectors) -> None:
    """Spare the encoder a sentence whose vectors are on disk."""
    forms = [word.form for word in words]
    remember(ROBERTA, forms, stored[forms])


def _completed(sentence: Parsed, teacher: Supertagger, stored: StoredVectors) -> Parsed:
    """With our own tagger's tags, which are what the supertagger will get, and semantic tags."""
    _recall(sentence.words, stored)
    with using(ACCURATE):
        tokens = analyze_words([word.form for word in sentence.words], layers=["pos"]).tokens
    words = [
        replace(word, pos=token.value("pos"), entity=token.value("entity"))
        for word, token in zip(sentence.words, tokens, strict=True)
    ]
    return replace(sentence, words=labelling.with_semtags(words, teacher))


def _common_categories(corpora: dict[str, list[Parsed]]) -> list[str]:
    words = (word for sentences in corpora.values() for each in sentences for word in each.words)
    counts = Counter(word.category for word in words if word.category)
    return sorted(category for category, count in counts.items() if count >= _LEAST_IN_CORPORA)


def everyday_sentences(data: Path) -> list[list[str]]:
    """The words of Tatoeba's sentences, which are like the PMB's, without any that the PMB has."""
    annotated = [*pmb.training_documents(data).values(), *pmb.layers(data, "dev").values()]
    known = pmb.held_out(data) | {
        pmb.key_of(words) for document in annotated for words in pmb.sentences(document)
    }
    found = {}
    for language in ("ro", "it", "nl", "de"):
        for english, _ in bitext(data, f"en-{language}", ["tatoeba"]):
            text = " ".join(english).replace("cannot", "can not")
            forms = regex.sub(r"(?<=\w)n't\b", " n't", text).split()
            stops = [index for index, form in enumerate(forms) if form in ".?!"]
            if stops == [len(forms) - 1] and len(forms) <= _LONGEST_EVERYDAY:
                found[pmb.text_key(text)] = forms
    return [forms for key, forms in found.items() if key not in known]
