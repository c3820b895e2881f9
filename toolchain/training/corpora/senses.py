"""Corpora with WordNet 3.0 senses."""

from pathlib import Path
from xml.etree import ElementTree

import regex

from toolchain.lexicon.wordnet import sense_keys
from toolchain.training.corpora.words import Word, Words, read_corpus_file

_TOKEN = regex.compile(r"<(?:wf|punc)([^>]*)>([^<]+)<")
_KEY = regex.compile(r"lemma=(\S+) wnsn=\S+ lexsn=([^\s;]+)")


def _sense(key: str) -> str | None:
    sense, _ = sense_keys(key.partition("%")[0]).get(key, (None, 0))
    return sense


def semcor(data: Path, part: str) -> list[Words]:
    """Every word of a multiword has its sense. Names and keys that do not resolve have none."""
    sentences = []
    for sentence in read_corpus_file(data / f"semcor/{part}.sgml.xz").split("</s>"):
        words = []
        for attributes, joined in _TOKEN.findall(sentence):
            key = None if " pn=" in attributes else _KEY.search(attributes)
            sense = _sense(f"{key[1]}%{key[2]}") if key else None
            words += [Word(form, sense=sense) for form in joined.split("_") if form]
        if any(word.sense for word in words):
            sentences.append(words)
    return sentences


def semeval2007(data: Path) -> list[Words]:
    """An instance has a lemma, a word class as `upos`, and its senses joined by spaces."""
    folder = data / "wsd-semeval2007"
    rows = map(str.split, read_corpus_file(folder / "semeval2007.gold.key.txt").splitlines())
    gold = {name: " ".join(filter(None, map(_sense, keys))) for name, *keys in rows}
    corpus = ElementTree.fromstring(read_corpus_file(folder / "semeval2007.data.xml"))
    return [
        [
            Word(
                word.text or "",
                lemma=word.get("lemma"),
                upos=word.get("pos"),
                sense=gold.get(word.get("id", "")),
            )
            for word in sentence
        ]
        for sentence in corpus.iter("sentence")
    ]
