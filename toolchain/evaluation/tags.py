"""Scores the tagger and the lemmatiser, on gold words."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path

from toolchain.corpora.entities.gazetteer import with_known_names
from toolchain.corpora.entities.names import uner_ewt, uner_pud
from toolchain.corpora.treebanks import ewt, sentences_of
from toolchain.corpora.words import Word, Words, name_spans
from toolchain.evaluation.measures import Score, f1, percentage
from toolchain.pipeline import analyze_words

_LAYERS = {"pos": "XPOS", "upos": "UPOS", "lemma": "lemma"}


def tags(data: Path) -> Iterator[Score]:
    """Score tags and lemmas on EWT, beside giving each word what it had most often in training.

    Lemmas follow from the predicted tags.
    """
    sentences = sentences_of(ewt(data, "dev"))
    words = [word for sentence in sentences for word in sentence]
    analysed = (analyze_words([word.form for word in s], layers=_LAYERS) for s in sentences)
    tokens = [token for sentence in analysed for token in sentence.tokens]
    training = [word for sentence in sentences_of(ewt(data, "train")) for word in sentence]
    for layer, name in _LAYERS.items():
        right = (getattr(w, layer) == t.value(layer) for w, t in zip(words, tokens, strict=True))
        yield Score("ud-en-ewt", f"{name} accuracy", percentage(right))
        usual = _commonest(training, layer)
        right = (getattr(word, layer) == usual.get(word.form, word.form) for word in words)
        yield Score("ud-en-ewt", f"each word's commonest {name}", percentage(right))


def _commonest(words: Words, layer: str) -> dict[str, str]:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in words:
        counts[word.form][getattr(word, layer)] += 1
    return {form: own.most_common(1)[0][0] for form, own in counts.items()}


def entities(data: Path) -> Iterator[Score]:
    """Score PER, ORG and LOC on Universal NER, beside looking names up in WordNet."""
    for corpus, sentences in (("uner-pud", uner_pud(data)), ("uner-ewt", uner_ewt(data))):
        gold = _names([[word.entity for word in words] for words in sentences])
        analysed = (analyze_words([w.form for w in s], layers=["entity"]) for s in sentences)
        found = _names([[token.value("entity") for token in s.tokens] for s in analysed])
        yield Score(corpus, "entity F1", f1(found, gold))
        looked_up = (with_known_names([Word(word.form) for word in words]) for words in sentences)
        listed = _names([[word.entity for word in words] for words in looked_up])
        yield Score(corpus, "the names that WordNet lists", f1(listed, gold))


def _names(sentences: Sequence[Sequence[str | None]]) -> set[Hashable]:
    """Each name with its class and the number of its sentence."""
    return {(number, name) for number, own in enumerate(sentences) for name in name_spans(own)}
