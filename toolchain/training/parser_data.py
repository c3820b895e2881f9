"""What the supertagger learns from."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import regex

from toolchain.ccg.category import target
from toolchain.ccg.search import BEAMS, Search
from toolchain.ccg.supertagger import Prediction, Supertagger
from toolchain.corpora import pmb
from toolchain.corpora.bitexts import bitext
from toolchain.corpora.gmb_mapping import mapped_gmb
from toolchain.corpora.pmb import Parsed
from toolchain.corpora.rederiving import rederived
from toolchain.corpora.treebanks import ewt, gum, sentences_of
from toolchain.corpora.words import Word, Words
from toolchain.pipeline import analyze_words
from toolchain.training.augmentation.story_style import personified, quoted, witnessed

_PHRASES = {
    "nsubj",
    "obj",
    "iobj",
    "obl",
    "nmod",
    "advcl",
    "ccomp",
    "xcomp",
    "acl",
    "conj",
    "csubj",
}
_CROSSING_COST = 4.0
_LEAST_MEAN_SCORE = -0.3


def tagged(words: Words) -> Words:
    """With the tags that our own tagger gives, since those are what the supertagger will get."""
    tokens = analyze_words([word.form for word in words], layers=["pos"]).tokens
    return [
        replace(w, pos=t.value("pos"), entity=t.value("entity"))
        for w, t in zip(words, tokens, strict=True)
    ]


def _all_tagged(sentences: Iterable[Parsed]) -> list[Parsed]:
    return [replace(sentence, words=tagged(sentence.words)) for sentence in sentences]


def pmb_sentences(data: Path) -> tuple[list[Parsed], list[Parsed]]:
    """As the PMB cuts them, and again, where that differs, as our segmenter does."""
    trees = {
        tuple((w.form, w.category) for w in p.words): p.brackets
        for p in pmb.derivations(data, "train")
    }
    given = [
        Parsed(words, trees.get(tuple((w.form, w.category) for w in words)))
        for document in pmb.training_documents(data).values()
        for words in pmb.sentences(document)
    ]
    split = [
        again for sentence in given if len(again := pmb.split_multiwords(sentence)) > len(sentence)
    ]
    return _all_tagged(given), _all_tagged(split)


def gmb_sentences(data: Path) -> list[Parsed]:
    """Without those that the dev set repeats."""
    dev = {pmb.key_of(sentence.words) for sentence in mapped_gmb(data, "dev")}
    sentences = rederived(mapped_gmb(data, "train"))
    return _all_tagged(s for s in sentences if pmb.key_of(s.words) not in dev)


def treebank_sentences(data: Path) -> list[Parsed]:
    """Edited sentences with dependencies, and no hyphens on which conventions could differ."""
    return _all_tagged(
        Parsed(words)
        for words in sentences_of(gum(data, "train") + ewt(data, "train"))
        if 4 <= len(words) <= 50
        and words[-1].upos == "PUNCT"
        and all(w.pos != "HYPH" for w in words)
    )


def everyday_sentences(data: Path) -> list[Parsed]:
    """Tatoeba's, which are like the PMB's, without any text that the PMB has."""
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
            if stops == [len(forms) - 1] and len(forms) <= 30:
                found[pmb.text_key(text)] = Parsed([Word(form) for form in forms])
    return _all_tagged(sentence for key, sentence in found.items() if key not in known)


def story_sentences(sentences: list[Parsed], seed: int) -> list[Parsed]:
    rng = random.Random(seed)
    derived = [sentence for sentence in sentences if sentence.brackets]
    speech = filter(
        None, (quoted(sentence, rng) for sentence in rng.sample(derived, len(derived) // 6))
    )
    scenes = filter(None, (witnessed(sentence, rng) for sentence in derived[::2]))
    return _all_tagged([*speech, *scenes, *filter(None, map(personified, derived))])


def seen_with_pos(
    sentences: Iterable[Parsed], layer: str, labels: list[str]
) -> dict[str, list[int]]:
    """For each part of speech, the labels that it has had more than by accident."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence.words):
        if word.pos and getattr(word, layer):
            counts[word.pos][getattr(word, layer)] += 1
    totals = sum(counts.values(), Counter[str]())
    return {
        pos: [
            n
            for n, label in enumerate(labels)
            if seen[label] > 0.02 * min(totals[label], seen.total())
        ]
        for pos, seen in counts.items()
    }


def _averaged(words: Words, teachers: Sequence[Supertagger]) -> Prediction:
    """Networks that differ only in their seed err apart, so together they err less."""
    forms, known = [w.form for w in words], [{"pos": w.pos, "entity": w.entity} for w in words]
    each = [teacher.predict(forms, known, [False] * len(words)) for teacher in teachers]
    return Prediction(*(np.mean(scores, axis=0) for scores in zip(*each, strict=True)))


def self_labelled(sentence: Parsed, teachers: Sequence[Supertagger]) -> Parsed:
    """With the teachers' derivation, if that is sure and fits any phrases that a treebank gives."""
    words = sentence.words
    prediction = _averaged(words, teachers)
    scores = prediction.scores({})
    phrases = _phrases(words)
    for first, end in phrases:
        scores.spans[:first, first + 1 : end] -= _CROSSING_COST
        scores.spans[first + 1 : end, end + 1 : len(words)] -= _CROSSING_COST
    grammar = teachers[0].grammar([])
    tree = Search(grammar, scores).spanning(BEAMS[:2])
    if tree is None or str(tree.category) not in ("s:dcl", "s:q", "s:wq", r"s:b\np"):
        return sentence
    leaves, brackets = tree.leaves(), tree.brackets()
    score = sum(
        prediction.categories[i, grammar.ids[leaf.category]] for i, leaf in enumerate(leaves)
    )
    crossed = sum(
        any(a < c < b < d < len(words) or c < a < d < b for c, d in brackets) for a, b in phrases
    )
    # Teachers that know too few bare infinitives would pass that on: "He made her cry."
    misread = any(
        word.pos == "VB" and target(leaf.category).base != "s"
        for word, leaf in zip(words, leaves, strict=True)
    )
    if misread or score / len(words) < _LEAST_MEAN_SCORE or crossed > len(phrases) / 8:
        return sentence
    labelled = [
        replace(w, category=str(leaf.category)) for w, leaf in zip(words, leaves, strict=True)
    ]
    return Parsed(labelled, frozenset(brackets))


def _phrases(words: Words) -> list[tuple[int, int]]:
    """The spans of the dependents that are constituents in CCG too, without outer punctuation."""
    below: list[list[int]] = [[] for _ in words]
    for index, word in enumerate(words):
        above: int | None = index
        while word.upos != "PUNCT" and above is not None and above >= 0:
            below[above].append(index)
            above = words[above].head
    return [
        (min(span), max(span) + 1)
        for word, span in zip(words, below, strict=True)
        if len(span) > 1
        and (word.relation or "").partition(":")[0] in _PHRASES
        and word.relation != "nmod:poss"
    ]
