"""Scores what makes corrections count for more: confidences, and adapters learned from them."""

import random
import tarfile
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from toolchain.adaptation.lessons import Lesson, boundary_lessons, examples
from toolchain.analysis import Choice, Sentence
from toolchain.corpora.elephant import labelled_texts
from toolchain.corpora.treebanks import ewt, gum, sentences_of
from toolchain.corpora.words import Word, Words
from toolchain.evaluation.measures import Score
from toolchain.evaluation.parser import dev_sets
from toolchain.inference.adapters import adapted
from toolchain.pipeline import analyze, analyze_words
from toolchain.segment.labels import labels_of
from toolchain.tag.tagsets import PENN
from toolchain.text.decoding import decode

_CORRECTIONS = (200, 2000)
_UNSEEN_WORDS = 15_000


def confidence(data: Path) -> Iterator[Score]:
    corpora = [("ud-en-ewt", "pos", sentences_of(ewt(data, "dev")))]
    corpora += [(corpus, "category", sentences) for corpus, sentences in dev_sets(data).items()]
    for corpus, layer, sentences in corpora:
        judged = [
            (token.choices[layer].confidence, token.value(layer) != getattr(word, layer))
            for words in sentences
            for word, token in zip(words, _tagged(words, layer).tokens, strict=True)
        ]
        ranked = [wrong for _, wrong in sorted(judged, key=lambda each: each[0])]
        share = 100 * sum(ranked[: len(ranked) // 10]) / sum(ranked)
        yield Score(corpus, f"{layer} errors in the least sure tenth", share)


def _tagged(words: Words, layer: str) -> Sentence:
    return analyze_words([word.form for word in words], layers=[layer])


def learning(data: Path) -> Iterator[Score]:
    """A simulated expert reads on and corrects every error, up to so many. As on a site, a fifth
    of that is held out. The adapter is then scored on other documents of the same corpus.
    """
    for corpus, documents in (("masc", _masc(data)), ("ud-en-gum dev", _gum(data))):
        read, unseen = ([s for own in documents[half::2] for s in own] for half in (0, 1))
        yield from _tag_errors(corpus, read, _opening(unseen))
    yield from _boundary_errors(labelled_texts(data, "train"), labelled_texts(data, "dev"))


def _cuts(
    corpus: str,
    what: str,
    model: str,
    layer: str,
    lessons: Iterator[Lesson],
    errors: Callable[[], int],
) -> Iterator[Score]:
    before, taught, made = errors(), [], 0
    for wanted in _CORRECTIONS:
        for lesson in lessons:
            taught.append(lesson)
            if (made := made + len(lesson.stated)) >= wanted:
                break
        adapter = examples(model, layer, [each for each in taught if not each.held_out]).learn()
        with adapted({(model, layer): adapter}):
            cut = 100 * (1 - errors() / before)
        yield Score(corpus, f"{what} errors cut by {min(made, wanted):,} corrections", cut)
        if made < wanted:
            return


def _tag_errors(corpus: str, read: list[Words], unseen: list[Words]) -> Iterator[Score]:
    def wrong(words: Words, sentence: Sentence) -> frozenset[int]:
        pairs = enumerate(zip(words, sentence.tokens, strict=True))
        return frozenset(
            i for i, (word, token) in pairs if word.pos and word.pos != token.value("pos")
        )

    def lessons() -> Iterator[Lesson]:
        for words in read:
            sentence = _tagged(words, "pos")
            right = [
                Choice(w.pos or t.value("pos") or "")
                for w, t in zip(words, sentence.tokens, strict=True)
            ]
            text = " ".join(word.form for word in words)
            yield Lesson(text, "", sentence.with_layers(pos=right), wrong(words, sentence))

    def errors() -> int:
        return sum(len(wrong(words, _tagged(words, "pos"))) for words in unseen)

    return _cuts(corpus, "POS", "en-tagger", "pos", lessons(), errors)


def _boundary_errors(
    read: Sequence[tuple[str, str]], unseen: Sequence[tuple[str, str]]
) -> Iterator[Score]:
    """The `ud` segmenter, which has never seen this newswire or its convention."""

    def wrong(text: str, gold: str) -> set[int]:
        found = labels_of(len(text), analyze(text, convention="ud", layers=()).sentences)
        return {at for at, (a, b) in enumerate(zip(found, gold, strict=True)) if a != b}

    lessons = (
        lesson
        for text, gold in read
        for lesson in boundary_lessons(text, gold, wrong(text, gold), 0, len(text))
    )

    def errors() -> int:
        return sum(len(wrong(text, gold)) for text, gold in unseen)

    return _cuts("elephant-en", "boundary", "en-segmenter-ud", "boundary", lessons, errors)


def _opening(sentences: list[Words]) -> list[Words]:
    sizes = accumulate(map(len, sentences))
    return [words for words, size in zip(sentences, sizes, strict=True) if size <= _UNSEEN_WORDS]


def _gum(data: Path) -> list[list[Words]]:
    """In stretches of paragraphs. The tagger has seen other documents of its genres."""
    paragraphs = gum(data, "dev")
    return [sentences_of(paragraphs[at : at + 20]) for at in range(0, len(paragraphs), 20)]


def _masc(data: Path) -> list[list[Words]]:
    """The first forty sentences of each written document, in a fixed random order."""
    with tarfile.open(data / "masc/masc_tagged.tar.xz") as archive:
        files = (archive.extractfile(e) for e in archive if "/written/" in e.name and e.isfile())
        texts = [decode(file.read()) for file in files if file]
    random.Random(1).shuffle(texts)

    def word(item: str) -> Word:
        form, _, tag = item.rpartition("_")
        return Word(form or item, pos=tag if tag in PENN else None)

    lines = (
        [line.split() for line in text.splitlines() if 0 < len(line.split()) < 80] for text in texts
    )
    return [[list(map(word, items)) for items in own[:40]] for own in lines]
